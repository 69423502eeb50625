import type { Item } from "../data/item.js";
import type { Encoding } from "../encoding/encoding.js";

/** FUNCTION NATIONAL-OF: the characters of an alphanumeric item, read in its own encoding or in another. */
export function nationalOf(source: Item | string, encoding?: Encoding): string {
  if (typeof source === "string") return source;
  if (encoding === undefined) return source.text;
  const { $bytes: bytes, $offset: start } = source;
  return encoding.decode(bytes, start, start + source.length);
}

/** FUNCTION DISPLAY-OF: the characters of a national item. They take the encoding of the item that receives them. */
export function displayOf(source: Item | string): string {
  return typeof source === "string" ? source : source.text;
}
