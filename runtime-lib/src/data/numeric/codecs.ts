/**
 * The getter and setter of each kind of numeric field. The usual kinds have functions of their own, and not closures
 * over one, because V8 compiles a function for all that it has met: this way each is one call with no choices in it.
 */
import { Decimal, type Numeric } from "../../numbers/decimal.js";
import type { Format, Reader, Writer } from "../format.js";
import { locate } from "../locate.js";
import type { Storage } from "../storage.js";
import { readBinary, writeBinary } from "./binary.js";
import { readPacked, writePacked } from "./packed.js";
import { isSafe, readWideUnits } from "./units.js";
import { readDecimal, readInteger, readyUnits, writeDecimal } from "./values.js";
import { readZoned, writeZoned } from "./zoned.js";

const integerReaders = {
  zoned: (storage, origin, format) => readZoned(storage.view, locate(storage, origin, format), format),
  packed: (storage, origin, format) => readPacked(storage.view, locate(storage, origin, format), format),
  binary: (storage, origin, format) => readBinary(storage.view, locate(storage, origin, format), format),
} satisfies Record<string, Reader>;

type Kind = keyof typeof integerReaders;

const decimalReaders: Record<Kind, Reader> = {
  zoned: (storage, origin, format) => toDecimal(integerReaders.zoned(storage, origin, format), storage, origin, format),
  packed: (storage, origin, format) =>
    toDecimal(integerReaders.packed(storage, origin, format), storage, origin, format),
  binary: (storage, origin, format) =>
    toDecimal(integerReaders.binary(storage, origin, format), storage, origin, format),
};

function toDecimal(units: number, storage: Storage, origin: number, format: Format): Decimal {
  return isSafe(units)
    ? Decimal.of(units, format.scale)
    : Decimal.of(readWideUnits(storage, locate(storage, origin, format), format), format.scale);
}

const writers: Record<Kind, Writer> = {
  zoned(storage, origin, format, value: Numeric) {
    const units = readyUnits(value, format.scale);
    if (isSafe(units)) writeZoned(storage.view, locate(storage, origin, format), format, units);
    else writeDecimal(storage, origin, format, value);
  },
  packed(storage, origin, format, value: Numeric) {
    const units = readyUnits(value, format.scale);
    if (isSafe(units)) writePacked(storage.view, locate(storage, origin, format), format, units);
    else writeDecimal(storage, origin, format, value);
  },
  binary(storage, origin, format, value: Numeric) {
    const units = readyUnits(value, format.scale);
    if (isSafe(units)) writeBinary(storage.view, locate(storage, origin, format), format, units);
    else writeDecimal(storage, origin, format, value);
  },
};

export function numericReader(kind: Kind, isInteger: boolean, isUsual: boolean): Reader {
  if (isInteger) return isUsual ? integerReaders[kind] : readInteger;
  return isUsual ? decimalReaders[kind] : readDecimal;
}

export function numericWriter(kind: Kind): Writer {
  return writers[kind];
}
