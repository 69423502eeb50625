/** Finding one run of bytes in another. */
import { commonLength, indexOfByte } from "../data/bytes.js";
import type { Item } from "../data/item.js";
import type { Span } from "../data/span.js";

/** Whether a pattern stands at a position and ends by `end`. An empty one stands nowhere. */
export function matchesAt(view: DataView, at: number, end: number, { storage, start, length }: Span): boolean {
  return length > 0 && at + length <= end && commonLength(view, at, storage.view, start, length) === length;
}

/** Where a pattern first stands between two positions, or `end`. Characters are `width` bytes apart. */
export function find(view: DataView, start: number, end: number, pattern: Span, width: number): number {
  if (pattern.length === 0) return end;
  const first = pattern.storage.view.getUint8(pattern.start);
  for (let at = start; ; at++) {
    at = indexOfByte(view, at, end, first);
    if (at >= end) return end;
    if (((at - start) & (width - 1)) === 0 && (pattern.length === 1 || matchesAt(view, at, end, pattern))) return at;
  }
}

/** The value of a POINTER or TALLYING item. */
export function wholeValue(item: Item): number {
  const value = item.value as number | string | { toInteger(): number };
  return typeof value === "number" ? value : typeof value === "string" ? Number(value) : value.toInteger();
}
