import type { Item } from "../data/index.js";

/** A view of an item's storage, not a copy. */
export function bytesOf(item: Item): Uint8Array {
  return item.$bytes.subarray(item.$offset, item.$offset + item.length);
}
