import type { Direction } from "../keyed-driver.js";

/** Sets a key's value, or removes the key if there is none. */
export interface Change {
  readonly key: Uint8Array;
  readonly value: Uint8Array | undefined;
}

/**
 * Where an indexed file lives: an ordered map from bytes to bytes that knows nothing of COBOL. The first byte of a key
 * names a table, whose keys all have one length. Tables from {@link FIRST_RESERVED_TABLE} on are the store's own.
 */
export interface Store {
  /** The description of the file that it was created with. */
  readonly layout: string;
  /** A key's value, which is valid until the store's next call. */
  get(key: Uint8Array): Uint8Array | undefined;
  /** The nearest key of the same table in a direction; with `inclusive`, `key` itself if it is there. Read-only. */
  seek(key: Uint8Array, direction: Direction, inclusive: boolean): Uint8Array | undefined;
  /** Makes all of the changes or none. After a crash, the store holds those of the calls up to some point. */
  apply(changes: readonly Change[]): void;
  /** Runs `action` while no other program can write, and then shows its changes to all of them. */
  transact<T>(action: () => T): T;
  /** Lets the next read see what other programs have changed. */
  refresh(): void;
  /** Returns once all changes are on disk. */
  commit(): void;
  /** Commits, and gives up the store even if that fails. */
  close(): void;
}

export const FIRST_RESERVED_TABLE = 0xff;
