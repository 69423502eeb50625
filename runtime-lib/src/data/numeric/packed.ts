/** COMP-3 and COMP-6: a digit in each half-byte. */
import type { Memory } from "../bytes.js";
import type { Format } from "../format.js";

/** The unscaled value. Past 2^53 it is only close. */
export function readPacked(view: DataView, at: number, format: Format): number {
  const last = at + format.size - 1;
  const final = view.getUint8(last);
  let value = 0;
  if (at < last) {
    const first = view.getUint8(at++);
    value = hasPadding(format) ? first & 15 : first - (first >> 4) * 6;
  }
  for (; at + 2 <= last; at += 2) {
    const four = view.getUint16(at);
    const pairs = four - ((four >> 4) & 0x0f0f) * 6;
    value = value * 10_000 + ((pairs >> 8) * 100 + (pairs & 0xff));
  }
  if (at < last) {
    const two = view.getUint8(at);
    value = value * 100 + (two - (two >> 4) * 6);
  }
  if (!format.hasSignNibble) return format.digits === 1 ? final & 15 : value * 100 + (final - (final >> 4) * 6);
  value = value * 10 + (final >> 4);
  return isNegativeNibble(final & 15, format) ? 0 - value : value;
}

/** Stores the low digits of a safe integer. */
export function writePacked(view: DataView, at: number, format: Format, units: number): void {
  let end = at + format.size;
  let rest = Math.abs(units);
  if (format.hasSignNibble) {
    const higher = Math.floor(rest / 10);
    view.setUint8(--end, ((rest - higher * 10) << 4) | signNibble(format, units < 0));
    rest = higher;
  }
  while (end > at) {
    const higher = Math.floor(rest / 10_000);
    const four = (rest - higher * 10_000) | 0;
    const hundreds = (four / 100) | 0;
    const low = four - hundreds * 100;
    // Times 103 over 1024 divides a pair of digits by ten.
    view.setUint8(--end, low + ((low * 103) >> 10) * 6);
    if (end > at) view.setUint8(--end, hundreds + ((hundreds * 103) >> 10) * 6);
    rest = higher;
  }
  if (hasPadding(format)) view.setUint8(at, view.getUint8(at) & 15);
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
