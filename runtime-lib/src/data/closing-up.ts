/** Items in a record whose OCCURS DEPENDING ON tables take up only the room that they use. */
import { CobolError } from "../program/errors.js";
import { cobolName } from "./faults.js";
import { Place, type Item } from "./item.js";

/** The item as it lies when the tables before it leave `bytes` unused. */
export function movedUp<T>(item: Item<T>, bytes: number): Item<T> {
  const { storage, offset, size, format } = checked(item, bytes, item.$place.offset);
  return new Place(storage, offset - bytes, size, format) as Item<T>;
}

/** A group without the `bytes` that the tables within it leave unused. */
export function shortened(group: Item, bytes: number): Item {
  const { storage, offset, size, format } = checked(group, bytes, group.length);
  return new Place(storage, offset, size - bytes, format);
}

function checked({ $place: place }: Item, bytes: number, most: number): Place {
  if (bytes >= 0 && bytes <= most) return place;
  throw new CobolError(
    `A DEPENDING ON count that places ${cobolName(place.format)} is outside the bounds of its table.`,
  );
}
