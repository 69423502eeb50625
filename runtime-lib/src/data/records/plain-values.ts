/** MOVE to a variable that is a plain value: each setter keeps just what the bytes would have given back. */
import { Decimal, type Numeric } from "../../numbers/decimal.js";
import type { Format } from "../format.js";
import { latestText } from "../known-texts.js";
import { readPlace, writePlace } from "../locate.js";
import { fits } from "../numeric/units.js";
import { unitsOf } from "../numeric/values.js";
import { freshPlace } from "./record.js";
import { valueSlot, writeStored, type Slots } from "./slots.js";

export type VariableWriter = (slots: Slots, format: Format, value: never) => void;

export function plainWriter(format: Format): VariableWriter {
  if (format.kind === "text") return format.justified ? writeOnTrial : writeText;
  if (!format.isInteger)
    return decimalWriter(valueSlot(format), format.scale, format.signed ? -format.limit : -1, format.limit);
  if (format.scale !== 0) return writeOnTrial;
  // V8 keeps 31 bits of an integer unboxed everywhere.
  const most = Math.min(format.limit, 2 ** 30) - 1;
  return integerWriter(valueSlot(format), format.signed ? -most : 0, most);
}

/** The usual case, a small value that fits, is short enough to be inlined. */
function integerWriter(slot: number, least: number, most: number): VariableWriter {
  return (slots, format, value: number) => {
    if (slots[slot] !== undefined && (value | 0) === value && value >= least && value <= most) slots[slot] = value | 0;
    else writeInteger(slots, format, value);
  };
}

function writeInteger(slots: Slots, format: Format, value: number): void {
  const slot = valueSlot(format);
  if (slots[slot] === undefined) return writeStored(slots, format, value);
  const isSmall = typeof value === "number" && (value | 0) === value;
  if (isSmall && isKept(value, format)) slots[slot] = value | 0;
  else writeOtherInteger(slots, format, value);
}

function writeOtherInteger(slots: Slots, format: Format, value: Numeric): void {
  let units = typeof value === "number" ? Math.trunc(value) : value.unscaledAt(0);
  if (typeof units !== "number") return writeOnTrial(slots, format, value);
  if (units >= format.limit && units < 2 ** 53 && format.truncates)
    units -= Math.floor(units / format.limit) * format.limit;
  if (isKept(units, format)) slots[valueSlot(format)] = units + 0;
  else writeOnTrial(slots, format, value);
}

/** The usual case is a value that has the variable's own scale and lies between its bounds. */
function decimalWriter(slot: number, scale: number, below: number, above: number): VariableWriter {
  return (slots, format, value: Decimal) => {
    if (value.places === scale && value.units > below && value.units < above && slots[slot] !== undefined) {
      slots[slot] = value;
    } else writeDecimal(slots, format, value);
  };
}

function writeDecimal(slots: Slots, format: Format, value: Numeric): void {
  const slot = valueSlot(format);
  if (slots[slot] === undefined) return writeStored(slots, format, value);
  const { scale } = format;
  const units = unitsOf(value, scale);
  if (typeof units === "number" ? !isKept(units, format) : !isKeptWide(units, format))
    writeOnTrial(slots, format, value);
  else slots[slot] = typeof value === "object" && value.isHeldAt(scale) ? value : Decimal.of(units, scale);
}

/** Whether an item keeps these units as they are. A binary item that is not truncated may keep others too. */
function isKept(units: number, { limit, signed }: Format): boolean {
  return units < limit && (units >= 0 || (signed && units > -limit));
}

function isKeptWide(units: bigint, format: Format): boolean {
  return (format.signed || units > 0n) && fits(format, units);
}

function writeText(slots: Slots, format: Format, value: string): void {
  const slot = valueSlot(format);
  if (slots[slot] === undefined) return writeStored(slots, format, value);
  const known = latestText();
  if (known.text === value && known.length <= format.size && known.encoding === format.encoding) {
    slots[slot] = value;
    return;
  }
  if (slots[slot] === value) return;
  let end = Math.min(value.length, format.size);
  let seen = 0;
  for (let at = 0; at < end; at++) seen |= value.charCodeAt(at);
  if (seen >= 0x80) return writeOnTrial(slots, format, value);
  while (end > 0 && value.charCodeAt(end - 1) === 0x20) end--;
  slots[slot] = end === value.length ? value : value.slice(0, end);
}

/** Moves the value to real bytes, and keeps what they then hold. */
function writeOnTrial(slots: Slots, format: Format, value: Numeric | string): void {
  if (slots[valueSlot(format)] === undefined) return writeStored(slots, format, value);
  const trial = (format.trial ??= freshPlace(format));
  writePlace(trial, value);
  if (typeof value !== "string") {
    const units = unitsOf(value, format.scale);
    if (Number.isNaN(units)) return;
    // Only bytes can hold a negative zero.
    if (units < 0 && format.signed && trial.equals(0)) return writeStored(slots, format, value);
  }
  slots[valueSlot(format)] = readPlace(trial);
}
