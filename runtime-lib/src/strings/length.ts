import { trimmedEnd } from "../data/bytes.js";
import type { Item } from "../data/item.js";
import { startOf } from "../data/locate.js";

/** How many bytes an item that is not national has before the spaces at its end. */
export function trimmedLength({ $place: place }: Item): number {
  const start = startOf(place);
  return trimmedEnd(place.storage.view, start, start + place.size, place.format.encoding.space) - start;
}
