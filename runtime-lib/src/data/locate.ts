import { outsideStorage } from "./faults.js";
import type { Format } from "./format.js";
import type { Place } from "./item.js";

/** Where a field that lies `offset` bytes into a place starts in memory. All its bytes must be there. */
export function locate(place: Place, offset: number, format: Format): number {
  const { storage } = place;
  const at = storage.base + place.offset + offset;
  if (at + format.size > storage.limit) throw outsideStorage(format, storage);
  return at;
}

/** Where a place starts in memory. All its bytes must be there. */
export function startOf(place: Place): number {
  const { storage } = place;
  const at = storage.base + place.offset;
  if (at + place.size > storage.limit) throw outsideStorage(place.format, storage);
  return at;
}
