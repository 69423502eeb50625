import { dec, type Decimal, type Numeric } from "../numbers/decimal.js";
import { wholeArgument } from "./arguments.js";
import { firstWeekStart, isIntegerDate, weekdayOf, yearOf } from "./calendar.js";
import { dateOfInteger, dayOfInteger, integerOfDate, secondsPastMidnight } from "./dates.js";
import { parseIsoFormat, type IsoFormat } from "./iso-format.js";

const secondsInDay = 86400;

function fill(fields: readonly string[], values: Partial<Record<string, number | string>>): string {
  return fields.map((field) => String(values[field] ?? field).padStart(field.length, "0")).join("");
}

function writeDate(fields: readonly string[], date: number): string {
  if (fields.includes("ww")) {
    // A week belongs to the year of its Thursday.
    const year = yearOf(date - weekdayOf(date) + 4);
    return fill(fields, { YYYY: year, ww: Math.floor((date - firstWeekStart(year)) / 7) + 1, D: weekdayOf(date) });
  }
  const yyyymmdd = dateOfInteger(date);
  const MM = Math.floor(yyyymmdd / 100) % 100;
  return fill(fields, { YYYY: yearOf(date), MM, DD: yyyymmdd % 100, DDD: dayOfInteger(date) % 1000 });
}

function writeTime(fields: readonly string[], seconds: number, fraction: Decimal, offset: number): string {
  const filled = fields.map((field) =>
    /^[.,]/.test(field)
      ? field[0] +
        fraction
          .truncate(field.length - 1)
          .toFixed(field.length - 1)
          .slice(2)
      : field,
  );
  return fill(filled, {
    hh: Math.floor(seconds / 3600),
    mm: Math.floor(seconds / 60) % 60,
    ss: seconds % 60,
    "+": offset < 0 ? "-" : "+",
    oh: Math.floor(Math.abs(offset) / 60),
    om: Math.abs(offset) % 60,
  });
}

/** Undefined when an argument is out of range. */
function write(format: IsoFormat, integerDate: Numeric, time: Numeric, offsetMinutes: Numeric): string | undefined {
  const offset = wholeArgument(offsetMinutes);
  let date = wholeArgument(integerDate);
  let seconds = wholeArgument(time);
  if (!(isIntegerDate(date) && seconds >= 0 && seconds <= secondsInDay && Math.abs(offset) < 1440)) return undefined;
  if (format.time.includes("Z") && offset !== 0) {
    const days = Math.floor((seconds - offset * 60) / secondsInDay);
    seconds -= offset * 60 + days * secondsInDay;
    if (format.date.length > 0) date += days;
    if (!isIntegerDate(date)) return undefined;
  }
  return writeDate(format.date, date) + writeTime(format.time, seconds, dec(time).mod(1).abs(), offset);
}

function formatted(format: string, date: Numeric | undefined, time: Numeric | undefined, offset: Numeric): string {
  const fields = parseIsoFormat(format);
  const fits =
    fields && fields.date.length > 0 === (date !== undefined) && fields.time.length > 0 === (time !== undefined);
  return (fits ? write(fields, date ?? 1, time ?? 0, offset) : undefined) ?? " ".repeat(format.trimEnd().length);
}

/** FORMATTED-DATE: a day's number in an ISO 8601 format such as "YYYY-MM-DD"; spaces when an argument is wrong. */
export function formattedDate(format: string, integerDate: Numeric): string {
  return formatted(format, integerDate, undefined, 0);
}

/** FORMATTED-TIME: local seconds past midnight in a format such as "hh:mm:ssZ"; spaces when an argument is wrong. */
export function formattedTime(format: string, seconds: Numeric, offsetMinutes: Numeric = 0): string {
  return formatted(format, undefined, seconds, offsetMinutes);
}

/** FORMATTED-DATETIME: both, in a format such as "YYYYMMDDThhmmss+hhmm"; spaces when an argument is wrong. */
export function formattedDatetime(
  format: string,
  integerDate: Numeric,
  seconds: Numeric,
  offsetMinutes: Numeric = 0,
): string {
  return formatted(format, integerDate, seconds, offsetMinutes);
}

/** FORMATTED-CURRENT-DATE: what CURRENT-DATE gave, in a combined format. */
export function formattedCurrentDate(format: string, currentDate: string): string {
  const part = (start: number, end: number): number => Number(currentDate.slice(start, end));
  const seconds = dec(part(14, 16)).div(100).plus(secondsPastMidnight(currentDate));
  const offset = (part(17, 19) * 60 + part(19, 21)) * (currentDate[16] === "-" ? -1 : 1);
  return formatted(format, integerOfDate(part(0, 8)), seconds, offset);
}
