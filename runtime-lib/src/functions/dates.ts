import { dec, type Decimal, type Numeric } from "../numbers/decimal.js";
import { wholeArgument } from "./arguments.js";
import {
  daysBeforeMonth,
  daysBeforeYear,
  daysInMonth,
  daysInYear,
  isIntegerDate,
  isYear,
  lastYear,
  monthOf,
  yearOf,
} from "./calendar.js";

/** TEST-DATE-YYYYMMDD: 0 for a real date; 1, 2 or 3 when its year, month or day is wrong. */
export function testDateYyyymmdd(yyyymmdd: Numeric): number {
  const date = wholeArgument(yyyymmdd);
  const year = Math.floor(date / 10000);
  if (!isYear(year)) return 1;
  const month = ((date / 100) | 0) % 100;
  if (month < 1 || month > 12) return 2;
  const day = (date | 0) % 100;
  return day < 1 || day > daysInMonth(year, month) ? 3 : 0;
}

/** TEST-DAY-YYYYDDD: 0 for a real date; 1 or 2 when its year or day is wrong. */
export function testDayYyyyddd(yyyyddd: Numeric): number {
  const date = wholeArgument(yyyyddd);
  const year = Math.floor(date / 1000);
  if (!isYear(year)) return 1;
  const day = date - year * 1000;
  return day < 1 || day > daysInYear(year) ? 2 : 0;
}

/** INTEGER-OF-DATE: the day's number, where 1 January 1601 is 1; 0 for a date that does not exist. */
export function integerOfDate(yyyymmdd: Numeric): number {
  if (testDateYyyymmdd(yyyymmdd) !== 0) return 0;
  const date = wholeArgument(yyyymmdd) | 0;
  const year = (date / 10000) | 0;
  return daysBeforeYear(year) + daysBeforeMonth(year, ((date / 100) | 0) % 100) + (date % 100);
}

/** INTEGER-OF-DAY: the day's number, where 1 January 1601 is 1; 0 for a date that does not exist. */
export function integerOfDay(yyyyddd: Numeric): number {
  if (testDayYyyyddd(yyyyddd) !== 0) return 0;
  const date = wholeArgument(yyyyddd) | 0;
  return daysBeforeYear((date / 1000) | 0) + (date % 1000);
}

/** DATE-OF-INTEGER: a day's number as YYYYMMDD; 0 outside the years 1601 to 9999. */
export function dateOfInteger(integerDate: Numeric): number {
  const date = wholeArgument(integerDate);
  if (!isIntegerDate(date)) return 0;
  const year = yearOf(date);
  const day = date - daysBeforeYear(year);
  const month = monthOf(year, day);
  return year * 10000 + month * 100 + day - daysBeforeMonth(year, month);
}

/** DAY-OF-INTEGER: a day's number as YYYYDDD; 0 outside the years 1601 to 9999. */
export function dayOfInteger(integerDate: Numeric): number {
  const date = wholeArgument(integerDate);
  if (!isIntegerDate(date)) return 0;
  const year = yearOf(date);
  return year * 1000 + date - daysBeforeYear(year);
}

/**
 * YEAR-TO-YYYY: the year that ends in two digits, among the hundred that end `yearsAhead` after `currentYear`
 * (COBOL's default is 50 years). It is 0 when an argument is out of range.
 */
export function yearToYyyy(yy: Numeric, yearsAhead: Numeric, currentYear: Numeric): number {
  const digits = wholeArgument(yy);
  const now = wholeArgument(currentYear);
  const latest = now + wholeArgument(yearsAhead);
  if (!(digits >= 0 && digits <= 99 && isYear(now) && latest >= 1700 && latest <= lastYear)) return 0;
  return latest - ((latest - digits) % 100);
}

function withCentury(date: number, yearUnit: number, yearsAhead: Numeric, currentYear: Numeric): number {
  const year = yearToYyyy(Math.floor(date / yearUnit), yearsAhead, currentYear);
  return year === 0 ? 0 : year * yearUnit + (date % yearUnit);
}

/** DATE-TO-YYYYMMDD: a date with the century that `yearToYyyy` gives it. */
export function dateToYyyymmdd(yymmdd: Numeric, yearsAhead: Numeric, currentYear: Numeric): number {
  return withCentury(wholeArgument(yymmdd), 10000, yearsAhead, currentYear);
}

/** DAY-TO-YYYYDDD: a date with the century that `yearToYyyy` gives it. */
export function dayToYyyyddd(yyddd: Numeric, yearsAhead: Numeric, currentYear: Numeric): number {
  return withCentury(wholeArgument(yyddd), 1000, yearsAhead, currentYear);
}

/** COMBINED-DATETIME: a day's number plus the seconds past midnight over 100,000; 0 when either is out of range. */
export function combinedDatetime(integerDate: Numeric, seconds: Numeric): Decimal {
  const date = wholeArgument(integerDate);
  const whole = wholeArgument(seconds);
  return isIntegerDate(date) && whole >= 0 && whole <= 86400 ? dec(seconds).div(100_000).plus(date) : dec(0);
}

/** SECONDS-PAST-MIDNIGHT, in whole seconds, at the time that CURRENT-DATE gave. */
export function secondsPastMidnight(currentDate: string): number {
  const [hours, minutes, seconds] = [8, 10, 12].map((at) => Number(currentDate.slice(at, at + 2)));
  return hours * 3600 + minutes * 60 + seconds;
}
