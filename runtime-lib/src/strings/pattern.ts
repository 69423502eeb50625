/** Finding one run of bytes in another. */
import type { Item } from "../data/item.js";
import type { Span } from "../data/span.js";

/** Whether a pattern, which must not be empty, stands at a position and ends by `end`. */
export function matchesAt(bytes: Uint8Array, at: number, end: number, pattern: Span): boolean {
  const { start, length } = pattern;
  const wanted = pattern.storage.bytes;
  if (at + length > end) return false;
  for (let i = 0; i < length; i++) if (bytes[at + i] !== wanted[start + i]) return false;
  return length > 0;
}

/** Where a pattern first stands between two positions, or `end`. Characters are `width` bytes apart. */
export function find(bytes: Uint8Array, at: number, end: number, pattern: Span, width: number): number {
  if (pattern.length === 0) return end;
  const first = pattern.storage.bytes[pattern.start];
  for (; at < end; at += width) {
    if (bytes[at] === first && (pattern.length === 1 || matchesAt(bytes, at, end, pattern))) return at;
  }
  return end;
}

/** The value of a POINTER or TALLYING item. */
export function wholeValue(item: Item): number {
  const value = item.value as number | string | { toInteger(): number };
  return typeof value === "number" ? value : typeof value === "string" ? Number(value) : value.toInteger();
}
