/** The getters and setters of numeric and numeric-edited fields. */
import { dec, Decimal, type Numeric } from "../../numbers/decimal.js";
import { tenTo } from "../../numbers/powers-of-ten.js";
import { refuseInvalidValue } from "../faults.js";
import type { Format } from "../format.js";
import type { Place } from "../item.js";
import { locate, startOf } from "../locate.js";
import type { Storage } from "../storage.js";
import { readFloat, writeFloat } from "./float.js";
import { fits, isSafe, readNearUnits, readUnits, writeUnits, type Units } from "./units.js";

export function readInteger(storage: Storage, origin: number, format: Format): number {
  return readNearUnits(storage, locate(storage, origin, format), format) * tenTo(-format.scale);
}

export function readDecimal(storage: Storage, origin: number, format: Format): Decimal {
  return Decimal.of(readUnits(storage, locate(storage, origin, format), format), format.scale);
}

/** For any value, and any field that is not floating-point. */
export function writeDecimal(storage: Storage, origin: number, format: Format, value: Numeric): void {
  writeUnits(storage, locate(storage, origin, format), format, unitsOf(value, format.scale));
}

export function writeEdited(storage: Storage, origin: number, format: Format, value: Numeric): void {
  const units = readyUnits(value, format.scale);
  if (isSafe(units)) format.numericEditor!.write(storage.view, locate(storage, origin, format), units);
  else writeDecimal(storage, origin, format, value);
}

/** The units of a value that has just this scale, as most have, or else NaN. It is small enough to be inlined. */
export function readyUnits(value: Numeric, scale: number): number {
  if (typeof value === "number") return scale === 0 ? Math.trunc(value) : NaN;
  return value.places === scale ? value.units : NaN;
}

/** For floating-point and edited fields. */
export function readNumber(storage: Storage, origin: number, format: Format): Decimal {
  return numberAt(storage, locate(storage, origin, format), format);
}

export function writeFloating(storage: Storage, origin: number, format: Format, value: Numeric): void {
  if (!writeFloat(storage.view, locate(storage, origin, format), format, value)) refuseInvalidValue(format);
}

/** The value of any numeric or numeric-edited item. */
export function numberAt(storage: Storage, at: number, format: Format): Decimal {
  if (format.kind === "edited") return format.numericEditor!.read(storage.bytes, at);
  if (format.kind === "float") return readFloat(storage.view, at, format);
  return Decimal.of(readUnits(storage, at, format), format.scale);
}

/** Stores a value unless it is invalid or has too many whole digits. */
export function tryStore(place: Place, value: Numeric): boolean {
  const { format, storage } = place;
  const at = startOf(place);
  if (format.kind === "float") return writeFloat(storage.view, at, format, value);
  const units = unitsOf(value, format.scale);
  if (!fits(format, units)) return false;
  writeUnits(storage, at, format, units);
  return true;
}

/** The value times 10^scale, truncated. */
export function unitsOf(value: Numeric, scale: number): Units {
  return typeof value === "number" ? unitsOfNumber(value, scale) : value.unscaledAt(scale);
}

function unitsOfNumber(value: number, scale: number): Units {
  if (scale === 0 && isSafe(value)) return Math.trunc(value);
  const units = scale > 0 && Number.isInteger(value) ? value * tenTo(scale) : NaN;
  return isSafe(units) ? units : dec(value).unscaledAt(scale);
}
