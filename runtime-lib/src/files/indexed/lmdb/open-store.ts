import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  linkSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import type { Opening } from "../../driver.js";
import { companionPath } from "../../file-names.js";
import { quietly, syncFolderOf } from "../../io/disk.js";
import { IdleFlusher } from "../../io/idle-flusher.js";
import { FileLock } from "../../sharing/file-lock.js";
import { FileFailure, Status } from "../../status.js";
import type { Store } from "../store.js";
import { checkFile } from "./check-file.js";
import { Database, LONGEST_KEY } from "./database.js";
import { explained, LAYOUT_KEY, LmdbStore } from "./lmdb-store.js";

/** At least the size of lmdb's table of readers. */
const READER_TABLE_SIZE = 16 * 1024;

/** Opens or creates the lmdb file of an indexed file, whose keys take up to `longestKey` bytes in the store. */
export function openLmdbStore(opening: Opening, layout: string, longestKey: number): Store {
  const { runUnit, lock, mode, create } = opening;
  if (!(lock instanceof FileLock)) throw new FileFailure(Status.denied, "an indexed file cannot be a pipe or a device");
  if (longestKey > LONGEST_KEY) throw new FileFailure(Status.unsupported, "a key is too long");
  const { path } = lock;
  if (mode !== "input" && existsSync(path)) accessSync(path, constants.W_OK);

  // A second write transaction in one thread would wait for ever.
  const stores = runUnit.shared(LmdbStore, () => new Map<string, LmdbStore>());
  const known = stores.get(path);
  if (known !== undefined) {
    if (create || (known.readOnly && mode !== "input")) throw new FileFailure(Status.fileInUse, "this run unit");
    known.users++;
    return known;
  }
  try {
    if (create) createFile(path, layout);
    const store = openFile(opening, lock, () => stores.delete(path));
    stores.set(path, store);
    return store;
  } catch (error) {
    removeReaderTable(lock);
    throw explained(error);
  }
}

/** Builds the file under another name, so that the path never leads to half of one. */
function createFile(path: string, layout: string): void {
  const draft = companionPath(path, "new");
  const discard = (): void => [draft, readerTable(draft)].forEach((file) => rmSync(file, { force: true }));
  discard();
  try {
    // lmdb would create a missing folder, and no other organization does.
    writeFileSync(draft, "");
    reserveReaderTable(draft);
    const database = new Database(draft, false);
    try {
      database.begin();
      database.change({ key: LAYOUT_KEY, value: Buffer.from(layout) });
      database.commit();
    } finally {
      database.close();
    }
    quietly(() => chmodSync(draft, statSync(path).mode));
    rmSync(readerTable(path), { force: true });
    renameSync(draft, path);
    rmSync(companionPath(path, "journal"), { force: true });
    syncFolderOf(path);
  } finally {
    discard();
  }
}

function openFile({ runUnit, mode }: Opening, lock: FileLock, forget: () => void): LmdbStore {
  const { path } = lock;
  checkFile(path);
  // A reader opens for writing if it may, so that it can replay a journal.
  const readOnly = mode === "input" && !mayWrite(path);
  if (!readOnly) reserveReaderTable(path);
  const store = new LmdbStore(path, companionPath(path, "journal"), readOnly, IdleFlusher.of(runUnit), () => {
    forget();
    removeReaderTable(lock);
  });
  try {
    if (store.layout === "") throw new FileFailure(Status.otherLayout, "it is not an indexed file of cob2ts");
    store.recover(mode === "input");
    return store;
  } catch (error) {
    store.close();
    throw error;
  }
}

function mayWrite(path: string): boolean {
  const table = readerTable(path);
  return [path, existsSync(table) ? table : dirname(path)].every(
    (each) => quietly(() => (accessSync(each, constants.W_OK), true)) === true,
  );
}

function readerTable(path: string): string {
  return `${path}-lock`;
}

/** lmdb would map a sparse file, and touching that on a full disk ends the process with SIGBUS. */
function reserveReaderTable(path: string): void {
  const table = readerTable(path);
  if (existsSync(table)) return;
  const draft = companionPath(table, `${process.pid}-${Math.random().toString(36).slice(2)}`);
  try {
    writeFileSync(draft, new Uint8Array(READER_TABLE_SIZE));
    quietly(() => chmodSync(draft, statSync(path).mode));
    quietly(() => linkSync(draft, table));
  } finally {
    rmSync(draft, { force: true });
  }
}

function removeReaderTable(lock: FileLock): void {
  lock.ifAlone(() => quietly(() => rmSync(readerTable(lock.path))));
}
