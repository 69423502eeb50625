/** Class conditions. */
import type { Place } from "./item.js";
import { startOf } from "./locate.js";
import { isValidNumber } from "./numeric/units.js";
import { textOf } from "./text.js";

export function isNumeric(place: Place): boolean {
  const { format, storage } = place;
  const start = startOf(place);
  if (format.isNumeric) return isValidNumber(storage, start, format);
  if (format.wide !== undefined) return /^[0-9]*$/.test(textOf(place));
  const { bytes } = storage;
  const { zero } = format.encoding;
  for (let at = start; at < start + place.size; at++) if ((bytes[at] ^ zero) > 9) return false;
  return true;
}

/** Whether an item holds only spaces and letters of the allowed cases. */
export function isAlphabetic(place: Place, upper: boolean, lower: boolean): boolean {
  const { format, size } = place;
  if (format.wide !== undefined) {
    return [...textOf(place)].every((character) => isLetterOrSpace(character.charCodeAt(0), upper, lower));
  }
  const { bytes } = place.storage;
  const { toAscii } = format.encoding;
  const start = startOf(place);
  for (let at = start; at < start + size; at++) if (!isLetterOrSpace(toAscii[bytes[at]], upper, lower)) return false;
  return true;
}

function isLetterOrSpace(code: number, upper: boolean, lower: boolean): boolean {
  return code === 0x20 || (upper && code >= 0x41 && code <= 0x5a) || (lower && code >= 0x61 && code <= 0x7a);
}

/** Whether every byte of an item is marked in `members`. */
export function hasOnly(place: Place, members: Uint8Array): boolean {
  const { bytes } = place.storage;
  const start = startOf(place);
  for (let at = start; at < start + place.size; at++) if (members[bytes[at]] === 0) return false;
  return true;
}
