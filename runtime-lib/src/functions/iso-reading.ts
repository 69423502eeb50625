import { dec, type Decimal } from "../numbers/decimal.js";
import {
  daysBeforeMonth,
  daysBeforeYear,
  daysInMonth,
  daysInYear,
  firstWeekStart,
  firstYear,
  lastYear,
} from "./calendar.js";
import { parseIsoFormat } from "./iso-format.js";

/** The fields read so far, by name. The sign of the offset is 0 when the text says that the offset is not known. */
type Values = Record<string, number>;

/** The least and greatest value of a field; undefined for a separator. */
function limits(field: string, values: Values): [number, number] | undefined {
  const year = values.YYYY;
  switch (field) {
    case "YYYY":
      return [firstYear, lastYear];
    case "MM":
      return [1, 12];
    case "DD":
      return [1, daysInMonth(year, values.MM)];
    case "DDD":
      return [1, daysInYear(year)];
    case "ww":
      return [1, (firstWeekStart(year + 1) - firstWeekStart(year)) / 7];
    case "D":
      return [1, 7];
    case "hh":
      return [0, 23];
    case "mm":
    case "ss":
      return [0, 59];
    case "oh":
      return [0, 23 * values.sign];
    case "om":
      return [0, 59 * values.sign];
    default:
      return undefined;
  }
}

/** Reads the start of a text. `error` is the position, from 1, of the first character that cannot be right, or 0. */
function read(fields: readonly string[], text: string): { values: Values; error: number } {
  const values: Values = { fraction: 0 };
  let at = 0;
  for (const field of fields) {
    const isFraction = /^[.,]/.test(field);
    const range = isFraction ? [0, Infinity] : limits(field, values);
    if (range === undefined || isFraction) {
      const found = text[at++];
      if (field === "+" ? !["+", "-", "0"].includes(found) : found !== field[0]) return { values, error: at };
      if (field === "+") values.sign = found === "0" ? 0 : 1;
    }
    if (range === undefined) continue;
    const width = isFraction ? field.length - 1 : field.length;
    let value = 0;
    for (let unit = 10 ** (width - 1); unit >= 1; unit /= 10) {
      const digit = text.charCodeAt(at++) - 48;
      value += digit * unit;
      if (!(digit >= 0 && digit <= 9) || value > range[1] || value + unit <= range[0]) return { values, error: at };
    }
    if (isFraction) values.fraction = value / 10 ** width;
    else values[field] = value;
  }
  return { values, error: 0 };
}

/**
 * TEST-FORMATTED-DATETIME: 0 when the text is a date or time in the ISO 8601 format, else the position of its first
 * wrong character. As in GnuCOBOL, a format that does not exist gives 0.
 */
export function testFormattedDatetime(format: string, text: string): number {
  const parsed = parseIsoFormat(format);
  if (parsed === undefined) return 0;
  const { length } = format.trimEnd();
  return read([...parsed.date, ...parsed.time], text).error || (/[^ ]/.test(text.slice(length)) ? length + 1 : 0);
}

/** INTEGER-OF-FORMATTED-DATE: the number of the day that the text names; 0 when an argument is wrong. */
export function integerOfFormattedDate(format: string, text: string): number {
  const fields = parseIsoFormat(format)?.date ?? [];
  const { values, error } = read(fields, text);
  if (fields.length === 0 || error !== 0) return 0;
  const year = values.YYYY;
  if ("ww" in values) return firstWeekStart(year) + (values.ww - 1) * 7 + values.D - 1;
  return daysBeforeYear(year) + ("DDD" in values ? values.DDD : daysBeforeMonth(year, values.MM) + values.DD);
}

/** SECONDS-FROM-FORMATTED-TIME: the seconds past midnight that the text shows; 0 when an argument is wrong. */
export function secondsFromFormattedTime(format: string, text: string): Decimal {
  const parsed = parseIsoFormat(format);
  if (parsed === undefined || parsed.time.length === 0) return dec(0);
  const { values, error } = read(parsed.time, text.slice(parsed.date.join("").length));
  return error === 0 ? dec(values.fraction).plus(values.hh * 3600 + values.mm * 60 + values.ss) : dec(0);
}
