/** COMP, COMP-5 and COMP-X: two's complement, in either byte order. */
import type { Format } from "../format.js";

const WORD = 2 ** 32;

/** The unscaled value. Past 2^53 it is only close. */
export function readBinary(view: DataView, at: number, format: Format): number {
  const { size, signed, littleEndian } = format;
  if (size === 4) return signed ? view.getInt32(at, littleEndian) : view.getUint32(at, littleEndian);
  if (size === 2) return signed ? view.getInt16(at, littleEndian) : view.getUint16(at, littleEndian);
  return readOtherSize(view, at, format);
}

function readOtherSize(view: DataView, at: number, { size, signed, littleEndian }: Format): number {
  if (size === 8) {
    const highAt = littleEndian ? at + 4 : at;
    const high = signed ? view.getInt32(highAt, littleEndian) : view.getUint32(highAt, littleEndian);
    return high * WORD + view.getUint32(littleEndian ? at : at + 4, littleEndian);
  }
  const step = littleEndian ? -1 : 1;
  if (littleEndian) at += size - 1;
  let value = signed ? view.getInt8(at) : view.getUint8(at);
  for (let i = 1; i < size; i++) value = value * 256 + view.getUint8(at + i * step);
  return value;
}

/** Stores a safe integer, cut to the PICTURE or to the bytes. */
export function writeBinary(view: DataView, at: number, format: Format, units: number): void {
  const { size, littleEndian, limit } = format;
  if (units < 0 && !format.signed) units = -units;
  if (format.truncates && Math.abs(units) >= limit) units -= Math.trunc(units / limit) * limit;
  if (size === 4) view.setInt32(at, units, littleEndian);
  else if (size === 2) view.setInt16(at, units, littleEndian);
  else writeOtherSize(view, at, format, units);
}

function writeOtherSize(view: DataView, at: number, { size, littleEndian }: Format, units: number): void {
  if (size === 8) {
    view.setInt32(littleEndian ? at + 4 : at, Math.floor(units / WORD), littleEndian);
    view.setInt32(littleEndian ? at : at + 4, units, littleEndian);
    return;
  }
  for (let i = 0; i < size; i++, units = Math.floor(units / 256)) {
    view.setUint8(littleEndian ? at + i : at + size - 1 - i, units);
  }
}

export function readWideBinary(view: DataView, at: number, { size, signed, littleEndian }: Format): bigint {
  if (size === 8) return signed ? view.getBigInt64(at, littleEndian) : view.getBigUint64(at, littleEndian);
  let value = 0n;
  for (let i = 0; i < size; i++) value = (value << 8n) | BigInt(view.getUint8(at + (littleEndian ? size - 1 - i : i)));
  return signed ? BigInt.asIntN(size * 8, value) : value;
}

/** Stores as many low bytes of a value as there is room for. */
export function writeWideBinary(view: DataView, at: number, { size, littleEndian }: Format, units: bigint): void {
  if (size === 8) return view.setBigInt64(at, units, littleEndian);
  for (let i = 0; i < size; i++, units >>= 8n) {
    view.setUint8(littleEndian ? at + i : at + size - 1 - i, Number(units & 0xffn));
  }
}
