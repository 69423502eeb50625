/*
 * How records and their keys lie in a store. Each key of the file has a table:
 *
 *   table 0, the RECORD KEY:       [0][key]                      →  [a serial for each key with duplicates][record]
 *   table n, an ALTERNATE KEY:     [n][key][record key]          →  nothing
 *   the same, WITH DUPLICATES:     [n][key][serial][record key]  →  nothing
 *
 * Serials keep records with equal keys in the order of their arrival.
 */
import type { Item, Sendable } from "../../data/index.js";
import { CobolError } from "../../program/errors.js";
import { compareBytes, copyShort } from "../io/bytes.js";
import type { AlternateKey, IndexedFileOptions, KeyItems } from "../options.js";
import type { RecordLayout } from "../record-area.js";
import { FIRST_RESERVED_TABLE } from "./store.js";

const FORMAT_VERSION = 1;
const SERIAL_SIZE = 6;

/** Where a key, or one part of a split key, lies in the record. */
interface Part {
  readonly offset: number;
  readonly length: number;
}

/** One key of a file, and the entries of its table. */
export class Key {
  readonly length: number;
  /** The size of an entry. */
  readonly size: number;
  /** Where an entry holds the record key. */
  readonly recordKeyAt: number;

  constructor(
    readonly table: number,
    readonly parts: readonly Part[],
    /** Where a stored record holds this key's serial, if the key allows duplicates. */
    readonly serialAt: number | undefined,
    /** The byte that, all through this key, keeps a record out of its table. */
    private readonly suppressed: number | undefined,
    recordKeyLength: number,
  ) {
    this.length = lengthOf(parts);
    this.recordKeyAt = table === 0 ? 1 : 1 + this.length + (this.duplicates ? SERIAL_SIZE : 0);
    this.size = this.recordKeyAt + recordKeyLength;
  }

  get duplicates(): boolean {
    return this.serialAt !== undefined;
  }

  get description(): string {
    const places = this.parts.map(({ offset, length }) => `${offset + 1}:${length}`).join("+");
    const sparse = this.suppressed === undefined ? "" : ` unless all ${this.suppressed}`;
    return `${places}${this.duplicates ? " with duplicates" : ""}${sparse}`;
  }

  /** Copies the first `length` bytes of the key of the record at `start`. */
  copy(record: Uint8Array, start: number, target: Uint8Array, at: number, length: number): void {
    for (let i = 0; length > 0; i++) {
      const part = this.parts[i];
      copyShort(record, start + part.offset, target, at, Math.min(length, part.length));
      at += part.length;
      length -= part.length;
    }
  }

  isSameIn(record: Uint8Array, other: Uint8Array, start: number): boolean {
    for (const { offset, length } of this.parts)
      if (compareBytes(record, start + offset, other, start + offset, length) !== 0) return false;
    return true;
  }

  /** Whether the record at `start` has an entry in this key's table. */
  lists(record: Uint8Array, start: number): boolean {
    const { suppressed } = this;
    if (suppressed === undefined) return true;
    return this.parts.some(({ offset, length }) =>
      record.subarray(start + offset, start + offset + length).some((byte) => byte !== suppressed),
    );
  }

  /** Makes `entry` the least (`filler` 0) or greatest (255) one that begins with `length` bytes of a record's key. */
  bound(entry: Uint8Array, record: Uint8Array, start: number, length: number, filler: number): Uint8Array {
    entry[0] = this.table;
    this.copy(record, start, entry, 1, length);
    for (let i = 1 + length; i < entry.length; i++) entry[i] = filler;
    return entry;
  }

  /** Whether there is an entry, and it begins like another for `length` bytes of the key. */
  matches(entry: Uint8Array | undefined, other: Uint8Array, length = this.length): entry is Uint8Array {
    return entry !== undefined && compareBytes(entry, 1, other, 1, length) === 0;
  }
}

/** The keys of an indexed file. */
export class Keys {
  readonly primary: Key;
  readonly alternates: readonly Key[];
  /** Where a stored record's own bytes begin. */
  readonly recordAt: number;
  /** Where the key that lies furthest into the record ends. */
  readonly end: number;
  readonly longestEntry: number;
  /** What a file must have been created with to be opened by this program. */
  readonly description: string;
  private readonly all: readonly Key[];

  constructor(
    private readonly layout: RecordLayout,
    { key: recordKey, alternateKeys = [] }: IndexedFileOptions,
  ) {
    if (alternateKeys.length >= FIRST_RESERVED_TABLE) {
      throw new CobolError(`An indexed file can have at most ${FIRST_RESERVED_TABLE - 1} alternate keys.`);
    }
    let recordAt = 0;
    this.all = [recordKey, ...alternateKeys].map((declared, table) => {
      const { key, duplicates, suppress }: AlternateKey =
        "$bytes" in declared || Array.isArray(declared) ? { key: declared } : declared;
      const serialAt = duplicates ? (recordAt += SERIAL_SIZE) - SERIAL_SIZE : undefined;
      return new Key(table, this.partsOf(key), serialAt, byteOf(suppress, [key].flat()[0]), lengthOf(recordKey));
    });
    [this.primary, ...this.alternates] = this.all;
    this.recordAt = recordAt;
    this.end = Math.max(...this.all.flatMap((key) => key.parts.map(({ offset, length }) => offset + length)));
    this.longestEntry = Math.max(...this.all.map((key) => key.size));
    const keys = this.all.map((key) => key.description);
    this.description = `format ${FORMAT_VERSION}, records of up to ${layout.max} bytes, keys ${keys.join(", ")}`;
  }

  /** The key that some items are, or are the first part of. */
  named(items: KeyItems | undefined): Key {
    if (items === undefined) return this.primary;
    const given = this.partsOf(items);
    const length = lengthOf(given);
    let best: Key | undefined;
    for (const key of this.all) {
      if (!given.every(({ offset }, index) => offset === key.parts[index]?.offset)) continue;
      if (key.length === length && key.parts.length === given.length) return key;
      if (best === undefined || best.length < length) best = key;
    }
    if (best === undefined) throw new CobolError(`No key of the indexed file begins at byte ${given[0].offset + 1}.`);
    return best;
  }

  /** Fills in the entry of table 0 that an entry of any table leads to. */
  recordEntry(entry: Uint8Array, target: Uint8Array): Uint8Array {
    if (entry[0] === 0) return entry;
    copyShort(entry, this.all[entry[0]].recordKeyAt, target, 1, this.primary.length);
    return target;
  }

  /** Fills in the entry that a stored record has for an alternate key. */
  entryOf(key: Key, stored: Uint8Array, entry: Uint8Array): Uint8Array {
    const { primary, recordAt } = this;
    key.bound(entry, stored, recordAt, key.length, 0);
    if (key.serialAt !== undefined) copyShort(stored, key.serialAt, entry, 1 + key.length, SERIAL_SIZE);
    primary.copy(stored, recordAt, entry, key.recordKeyAt, primary.length);
    return entry;
  }

  private partsOf(items: KeyItems): Part[] {
    return (Array.isArray(items) ? items : [items]).map((item) => {
      const offset = this.layout.area.offsetOf(item);
      if (offset < 0) throw new CobolError("A key of an indexed file must lie in one of its records.");
      return { offset, length: item.length };
    });
  }
}

export function lengthOf(parts: KeyItems | readonly Part[]): number {
  return "$bytes" in parts ? parts.length : parts.reduce((sum, { length }) => sum + length, 0);
}

function byteOf(character: Sendable | undefined, item: Item): number | undefined {
  if (character === undefined) return undefined;
  const trial = item.part(1, 1).copy();
  trial.set(character);
  return trial.$bytes[trial.$offset];
}

export function readSerial(bytes: Uint8Array, at: number): number {
  let serial = 0;
  for (let i = 0; i < SERIAL_SIZE; i++) serial = serial * 256 + bytes[at + i];
  return serial;
}

export function writeSerial(bytes: Uint8Array, at: number, serial: number): void {
  for (let i = SERIAL_SIZE - 1, rest = serial; i >= 0; i--, rest = Math.floor(rest / 256)) bytes[at + i] = rest % 256;
}
