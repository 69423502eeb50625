import { literal } from "cob2ts-runtime";
import { CobolFile } from "../../../../runtime-lib/src/files/cobol-file.js";
import { AbsentFile, type Driver, type Opening } from "../../../../runtime-lib/src/files/driver.js";
import { checkFile } from "../../../../runtime-lib/src/files/indexed/lmdb/check-file.js";
import { openLmdbStore } from "../../../../runtime-lib/src/files/indexed/lmdb/open-store.js";
import { FileFailure, Status } from "../../../../runtime-lib/src/files/status.js";
import type { KeyPlace } from "../../../../translator/src/index.js";
import { Unreadable } from "../faults.js";
import { DATA_FILE, FileOwner, type FileForm } from "./connection.js";

/** Opens an indexed file, under the usual locks, only for the description that it carries. */
class Probe extends CobolFile {
  description = "";

  protected get sequentialAccess(): boolean {
    return true;
  }

  protected connect(opening: Opening): Driver {
    const store = openLmdbStore(opening, "", 0);
    this.description = store.layout;
    store.close();
    return new AbsentFile();
  }
}

/** Whether a file begins as the runtime's indexed files do. */
export function isIndexed(path: string): boolean {
  try {
    checkFile(path);
    return true;
  } catch (error) {
    if (error instanceof FileFailure) return error.status !== Status.otherLayout;
    throw error;
  }
}

/** The record size and the keys with which an indexed file was created. */
export function storedForm(path: string): FileForm {
  const owner = new FileOwner(path);
  const probe = new Probe(owner, DATA_FILE, literal(" "), {});
  probe.open("input");
  owner.runUnit.close();
  const [, length, keys] = /^format 1, records of up to (\d+) bytes, keys (.+)$/.exec(probe.description) ?? [];
  if (keys === undefined) throw new Unreadable(`It is from another version of cob2ts: ${probe.description}.`);
  return {
    organization: "indexed",
    length: Number(length),
    keys: keys.split(", ").map(keyPlaceOf),
  };
}

function keyPlaceOf(description: string): KeyPlace {
  const parts = Array.from(description.matchAll(/(\d+):(\d+)/g), ([, position, size]) => {
    return { offset: Number(position) - 1, length: Number(size) };
  });
  const suppress = /unless all (\d+)/.exec(description)?.[1];
  return {
    parts,
    duplicates: description.includes("with duplicates"),
    suppress: suppress ? Number(suppress) : undefined,
  };
}
