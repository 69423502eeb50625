/*
 * lmdb's iterators take a native object each, and its read transactions a timer each. Neither is freed until the event
 * loop turns, which it never does while a COBOL program runs. So this module keeps one cursor and one read transaction,
 * and moves them with the functions of lmdb's addon. Those are not part of its documented interface, which is why the
 * package asks for one minor version of lmdb, and why no other module imports it.
 */
import * as lmdb from "lmdb";
import { copyShort } from "../../io/bytes.js";
import type { Direction } from "../../keyed-driver.js";
import type { Change } from "../store.js";

interface Cursor {
  readonly address: number;
  close(): void;
}

interface Addon {
  readonly Cursor: new (table: unknown, transaction: number) => Cursor;
  /** Seeks the key in the key buffer, and answers the length of the one found: 0 for none, or a negative error. */
  position(cursor: number, flags: number, skip: number, keyLength: number, endKey: number): number;
  /** Gives up a snapshot. The next read takes a new one. */
  resetTxn(transaction: number): void;
  lmdbError(code: number): never;
}

const Seek = { reverse: 0x400, renew: 0x2000, exclusive: 0x10000 } as const;
/** Where the addon leaves the key that it found. */
const FOUND_AT = 32;
export const PAGE_SIZE = 4096;
/** The greatest length of a key with that page size. */
export const LONGEST_KEY = 1978;

/** One lmdb file. Reads see the open write transaction if there is one, and otherwise a snapshot. */
export class Database {
  private readonly addon = (lmdb as unknown as { nativeAddon: Addon }).nativeAddon;
  private readonly root: lmdb.RootDatabase<Uint8Array, Uint8Array> & { readonly db: unknown };
  private readonly snapshot: { readonly transaction: lmdb.Transaction & { readonly address: number } };
  private readonly readCursor: Cursor;
  private readCursorIsStale = false;
  /** The buffer through which keys pass to and from the addon. */
  private keyBuffer: Uint8Array = new Uint8Array(0);
  private writing: { readonly cursor: Cursor; finish(result: unknown): void } | undefined;

  constructor(path: string, readOnly: boolean) {
    const writeKey = (key: Uint8Array, buffer: Uint8Array, start: number): number => {
      copyShort(key, 0, (this.keyBuffer = buffer), start, key.length);
      return start + key.length;
    };
    const options = { path, readOnly, noSubdir: true, overlappingSync: false, pageSize: PAGE_SIZE };
    this.root = lmdb.open({ ...options, encoding: "binary", keyEncoder: { writeKey } } as never) as Database["root"];
    this.snapshot = { transaction: this.root.useReadTransaction() } as Database["snapshot"];
    this.readCursor = new this.addon.Cursor(this.root.db, this.snapshot.transaction.address);
    // A first read, to learn the key buffer.
    this.get(Uint8Array.of(0));
  }

  get isWriting(): boolean {
    return this.writing !== undefined;
  }

  /** A key's value, which is valid until the next read of any database. */
  get(key: Uint8Array): Uint8Array | undefined {
    const bytes = (this.root.getBinaryFast as (key: Uint8Array, options: object) => Buffer | undefined)(
      key,
      this.snapshot,
    );
    // lmdb's buffer only pretends to have the value's length.
    return bytes && new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  seek(key: Uint8Array, direction: Direction, inclusive: boolean): Uint8Array | undefined {
    const { keyBuffer, writing } = this;
    let flags = (direction < 0 ? Seek.reverse : 0) | (inclusive ? 0 : Seek.exclusive);
    if (writing === undefined && this.readCursorIsStale) {
      flags |= Seek.renew;
      this.readCursorIsStale = false;
    }
    copyShort(key, 0, keyBuffer, 0, key.length);
    const length = this.addon.position((writing?.cursor ?? this.readCursor).address, flags, 0, key.length, 0);
    if (length < 0) this.addon.lmdbError(length);
    if (length !== key.length || keyBuffer[FOUND_AT] !== key[0]) return undefined;
    const found = new Uint8Array(length);
    copyShort(keyBuffer, FOUND_AT, found, 0, length);
    return found;
  }

  /** Makes a change in the write transaction. */
  change({ key, value }: Change): void {
    if (value === undefined) this.root.removeSync(key);
    else this.root.putSync(key, value);
  }

  /** Starts a write transaction, waiting for any other process that has one. */
  begin(): void {
    this.refresh();
    // lmdb keeps a transaction open until the promise from its callback settles. This one settles synchronously.
    const then = (finish: (result: unknown) => void): void => {
      this.writing = { cursor: new this.addon.Cursor(this.root.db, 0), finish };
    };
    this.root.transactionSync(() => ({ then }));
  }

  /** Ends the write transaction, and returns once it is on disk. */
  commit(): void {
    this.finish(undefined);
  }

  abort(): void {
    this.finish(lmdb.ABORT);
  }

  /** Gives up the snapshot. */
  refresh(): void {
    this.addon.resetTxn(this.snapshot.transaction.address);
    this.readCursorIsStale = true;
  }

  close(): void {
    this.abort();
    this.readCursor.close();
    this.snapshot.transaction.done();
    // Only asynchronous writes would make it wait.
    void this.root.close();
  }

  private finish(result: unknown): void {
    const { writing } = this;
    this.writing = undefined;
    writing?.cursor.close();
    writing?.finish(result);
  }
}
