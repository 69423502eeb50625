import { outsideStorage } from "./faults.js";
import type { Format } from "./format.js";
import type { Place } from "./item.js";
import type { Storage } from "./storage.js";

/** Where a field starts in memory, if its group starts `origin` bytes into the record. All its bytes must be there. */
export function locate(storage: Storage, origin: number, format: Format): number {
  const at = storage.base + origin + format.offset;
  if (at + format.size > storage.limit) throw outsideStorage(format, storage);
  return at;
}

/** Calls the getter of a whole field. */
export function readPlace({ storage, offset, format }: Place): unknown {
  return format.read(storage, offset - format.offset, format);
}

/** Calls the setter of a whole field. */
export function writePlace({ storage, offset, format }: Place, value: unknown): void {
  format.write(storage, offset - format.offset, format, value as never);
}

/** Where a place starts in memory. All its bytes must be there. */
export function startOf(place: Place): number {
  const { storage } = place;
  const at = storage.base + place.offset;
  if (at + place.size > storage.limit) throw outsideStorage(place.format, storage);
  return at;
}
