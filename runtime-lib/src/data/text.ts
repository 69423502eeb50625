/** Alphanumeric and national items as strings, and the alphanumeric MOVE. */
import { copyBytes, fillBytes, trimmedEnd, type Memory } from "./bytes.js";
import type { Format } from "./format.js";
import type { Place } from "./item.js";
import { locate, startOf } from "./locate.js";
import { storageOver, type Storage } from "./storage.js";

/** The characters of some bytes of an item. */
export function decodeText({ bytes }: Memory, at: number, end: number, format: Format): string {
  return format.wide === undefined
    ? format.encoding.decode(bytes, at, end)
    : format.wide.decode(bytes.subarray(at, end));
}

/** The characters of a whole item. */
export function textOf(place: Place): string {
  const at = startOf(place);
  return decodeText(place.storage, at, at + place.size, place.format);
}

/** The characters of some bytes of an item, without the spaces at their end. */
export function trimmedText(storage: Storage, at: number, end: number, format: Format): string {
  const { wide, encoding } = format;
  if (wide === undefined) return encoding.decode(storage.bytes, at, trimmedEnd(storage.view, at, end, encoding.space));
  while (end > at && storage.view.getUint16(end - 2) === wide.space) end -= 2;
  return decodeText(storage, at, end, format);
}

/** The getter of a text field. */
export function readText(place: Place, offset: number, format: Format): string {
  const at = locate(place, offset, format);
  return trimmedText(place.storage, at, at + format.size, format);
}

/** The setter of a text field that is neither justified, edited nor national. */
export function writePlainText(place: Place, offset: number, format: Format, value: string): void {
  storePlainText(place.storage, locate(place, offset, format), format.size, format, value);
}

/** The setter of any other text field. */
export function writeText(place: Place, offset: number, format: Format, value: string): void {
  storeText(place.storage, locate(place, offset, format), format.size, format, value);
}

/** Stores a string from the left, whatever the PICTURE. */
export function storePlainText(storage: Storage, at: number, size: number, format: Format, value: string): void {
  const { encoding } = format;
  fillBytes(storage, at + encoding.write(value, storage.bytes, at, size), at + size, encoding.space);
}

/** Moves a string to a text item. */
export function storeText(storage: Storage, at: number, size: number, format: Format, value: string): void {
  const { wide, textEditor } = format;
  if (wide !== undefined) {
    const bytes = wide.encode(textEditor === undefined ? value : textEditor.edit(value));
    storeBytes(storageOver(bytes), 0, bytes.length, storage, at, size, format);
  } else if (textEditor !== undefined) {
    const bytes = format.encoding.encode(value);
    textEditor.write(storage.bytes, at, bytes, 0, bytes.length);
  } else if (format.justified) {
    const bytes = format.encoding.encode(value);
    storeBytes(storageOver(bytes), 0, bytes.length, storage, at, size, format);
  } else {
    storePlainText(storage, at, size, format, value);
  }
}

/** Copies bytes to an item, cut or padded with spaces: on the right, or on the left if it is JUSTIFIED. */
export function storeBytes(
  source: Memory,
  from: number,
  length: number,
  target: Memory,
  at: number,
  size: number,
  format: Format,
): void {
  const { justified } = format;
  if (length >= size) return copyBytes(source, justified ? from + length - size : from, target, at, size);
  const padding = size - length;
  copyBytes(source, from, target, justified ? at + padding : at, length);
  fillSpaces(target, justified ? at : at + length, justified ? at + padding : at + size, format);
}

/** Fills with the spaces of an item. */
export function fillSpaces(target: Memory, at: number, end: number, { wide, encoding }: Format): void {
  if (wide === undefined) return fillBytes(target, at, end, encoding.space);
  for (let i = at; i < end; i++) target.bytes[i] = (end - i) & 1 ? wide.space : wide.space >> 8;
}
