import type { Item } from "../data/index.js";
import { bytesOf } from "../program/item-bytes.js";
import { need, numberIn, reach } from "./arguments.js";

function shiftLetters(item: Item, length: Item | undefined, first: string, shift: number): number {
  const { toAscii, fromAscii } = item.$encoding;
  const bytes = reach(item, length === undefined ? item.length : numberIn(length));
  bytes.forEach((byte, at) => {
    const letter = toAscii[byte] - first.charCodeAt(0);
    if (letter >= 0 && letter < 26) bytes[at] = fromAscii[toAscii[byte] + shift];
  });
  return 0;
}

/** Changes a to z to upper case in the first `length` bytes. */
export function CBL_TOUPPER(text: Item, length?: Item): number {
  need("CBL_TOUPPER", text);
  return shiftLetters(text, length, "a", -32);
}

/** Changes A to Z to lower case in the first `length` bytes. */
export function CBL_TOLOWER(text: Item, length?: Item): number {
  need("CBL_TOLOWER", text);
  return shiftLetters(text, length, "A", 32);
}

/** Moves the text to the left ("L"), the centre ("C") or, by default, the right of its item. */
export function C$JUSTIFY(text: Item, side?: Item): number {
  need("C$JUSTIFY", text);
  const bytes = bytesOf(text);
  const { space } = text.$encoding;
  const start = bytes.findIndex((byte) => byte !== space);
  if (start < 0) return 0;
  const content = bytes.slice(start, bytes.findLastIndex((byte) => byte !== space) + 1);
  const spare = bytes.length - content.length;
  const letter = side?.text[0];
  bytes.fill(space).set(content, letter === "L" ? 0 : letter === "C" ? spare >> 1 : spare);
  return 0;
}

/** Replaces each byte that is not a printable ASCII character, by default with a period. */
export function CBL_GC_PRINTABLE(text: Item, replacement?: Item): number {
  need("CBL_GC_PRINTABLE", text);
  const { toAscii, fromAscii } = text.$encoding;
  const mark = replacement === undefined ? fromAscii[0x2e] : bytesOf(replacement)[0];
  const bytes = bytesOf(text);
  bytes.set(bytes.map((byte) => (toAscii[byte] >= 0x20 && toAscii[byte] < 0x7f ? byte : mark)));
  return 0;
}

export { CBL_GC_PRINTABLE as C$PRINTABLE, CBL_TOLOWER as C$TOLOWER, CBL_TOUPPER as C$TOUPPER };
