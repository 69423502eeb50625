import type { Item } from "../data/index.js";
import { Decimal } from "../numbers/decimal.js";
import { CobolError } from "../program/errors.js";
import { bytesOf } from "../program/item-bytes.js";

/** Checks the arguments that a routine cannot do without, since a CALL may leave any of them out. */
export function need(routine: string, ...items: (Item | undefined)[]): void {
  const missing = items.indexOf(undefined);
  if (missing >= 0) throw new CobolError(`The CALL of ${routine} lacks argument ${missing + 1}.`);
}

/** The value of a numeric item. The bytes of any other are read as COMP-X, which is how flags are often declared. */
export function numberIn(item: Item): number {
  const { value } = item;
  if (typeof value === "number") return value;
  return value instanceof Decimal ? value.toNumber() : readUnsigned(bytesOf(item));
}

/** Big-endian bytes as a number. */
export function readUnsigned(bytes: Uint8Array): number {
  return bytes.reduce((sum, byte) => sum * 256 + byte, 0);
}

/** Stores numbers one after the other, each big-endian in the number of bytes that follows it. */
export function writeUnsigned(target: Uint8Array, ...fields: (readonly [value: number, size: number])[]): void {
  let start = 0;
  for (const [value, size] of fields) {
    for (let i = 0; i < size; i++) target[start + i] = Math.floor(value / 256 ** (size - 1 - i)) % 256;
    start += size;
  }
}

/** The bytes from an item's start. They may run past the item, as with the first entry of a table, but not its record. */
export function reach(item: Item, length: number): Uint8Array {
  return item.$bytes.subarray(item.$offset, Math.min(item.$offset + Math.max(length, 0), item.$place.storage.limit));
}
