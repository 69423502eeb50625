/** COMP-3 and COMP-6: a digit in each half-byte. */
import type { Memory } from "../bytes.js";
import type { Format } from "../format.js";

/** The unscaled value. Past 2^53 it is only close. */
export function readPacked(view: DataView, at: number, format: Format): number {
  const { size, digits } = format;
  if (size > 8 || !format.hasSignNibble) return readByNibble(view, at, format);
  const low = size >= 4 ? view.getInt32(at + size - 4) : shortWord(view, at, size);
  let value = eightDigits(digits < 7 ? (low >> 4) & ((1 << (4 * digits)) - 1) : (low >> 4) & 0x0fffffff);
  if (digits > 7) value += eightDigits((view.getInt32(at) >> (64 - 8 * size)) & (-1 >>> (60 - 4 * digits))) * 1e7;
  return isNegativeNibble(low & 15, format) ? 0 - value : value;
}

function shortWord(view: DataView, at: number, size: number): number {
  if (size === 1) return view.getUint8(at);
  return size === 2 ? view.getUint16(at) : (view.getUint16(at) << 8) | view.getUint8(at + 2);
}

/** Joins the half-bytes of a word into pairs, then fours, then all eight. */
function eightDigits(word: number): number {
  const pairs = (word - ((word >> 4) & 0x0f0f0f0f) * 6) | 0;
  const fours = (pairs - Math.imul((pairs >> 8) & 0x00ff00ff, 156)) | 0;
  return (fours >>> 16) * 10_000 + (fours & 0xffff);
}

function readByNibble(view: DataView, at: number, format: Format): number {
  let value = 0;
  for (let nibble = hasPadding(format) ? 1 : 0, end = nibble + format.digits; nibble < end; nibble++) {
    value = value * 10 + ((view.getUint8(at + (nibble >> 1)) >> (nibble & 1 ? 0 : 4)) & 15);
  }
  return isNegativeNibble(view.getUint8(at + format.size - 1) & 15, format) ? 0 - value : value;
}

/** Stores the low digits of a safe integer, a word at a time from the right. */
export function writePacked(view: DataView, at: number, format: Format, units: number): void {
  let rest = Math.abs(units);
  for (let end = at + format.size, hasSign = format.hasSignNibble; end > at; end -= 4, hasSign = false) {
    const room = hasSign ? 1e7 : 1e8;
    const higher = rest < room ? 0 : Math.floor(rest / room);
    let word = toNibbles((rest - higher * room) | 0);
    if (hasSign) word = (word << 4) | signNibble(format, units < 0);
    if (end - 4 >= at) view.setInt32(end - 4, word);
    else for (let i = end - 1; i >= at; i--, word >>= 8) view.setUint8(i, word);
    rest = higher;
  }
  if (hasPadding(format)) view.setUint8(at, view.getUint8(at) & 15);
}

/** Eight digits as half-bytes. */
function toNibbles(value: number): number {
  const high = (value / 10_000) | 0;
  return (fourNibbles(high) << 16) | fourNibbles(value - high * 10_000);
}

/** A ten is worth 6 more as a half-byte, a hundred a further 96, and a thousand a further 1536. */
function fourNibbles(value: number): number {
  return value + ((value / 10) | 0) * 6 + ((value / 100) | 0) * 96 + ((value / 1000) | 0) * 1536;
}

/** Whether the first half-byte holds no digit. */
export function hasPadding(format: Format): boolean {
  return ((format.digits & 1) === 0) === format.hasSignNibble;
}

export function signNibble(format: Format, negative: boolean): number {
  return !format.signed ? 0xf : negative ? 0xd : 0xc;
}

/** Only a mainframe knows B as a second minus. */
export function isNegativeNibble(nibble: number, format: Format): boolean {
  return format.signed && (nibble === 0xd || (nibble === 0xb && !format.encoding.isAscii));
}

/** The class condition NUMERIC. */
export function isValidPacked({ bytes }: Memory, at: number, format: Format): boolean {
  const last = at + format.size - 1;
  for (; at < last; at++) if (bytes[at] >= 0xa0 || (bytes[at] & 15) > 9) return false;
  const nibble = bytes[last] & 15;
  if (bytes[last] >= 0xa0) return false;
  if (!format.hasSignNibble) return nibble <= 9;
  if (!format.signed) return nibble === 0xf;
  return nibble === 0xc || nibble === 0xd || (nibble === 0xf && !format.encoding.isAscii);
}
