/** The Gregorian calendar in COBOL's integer dates, which count days from 1 on Monday, 1 January 1601. */

export const firstYear = 1601;
export const lastYear = 9999;
const lastDate = 3_067_671;

/** The days before each month of a common year, and the year's length. */
const monthStarts = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

/** Whether an integer date lies in the years 1601 to 9999. */
export function isIntegerDate(date: number): boolean {
  return date >= 1 && date <= lastDate;
}

/** Whether COBOL's calendar has the year. */
export function isYear(year: number): boolean {
  return year >= firstYear && year <= lastYear;
}

/** The days of a year that come before a month; month 13 gives the year's length. */
export function daysBeforeMonth(year: number, month: number): number {
  const leapDay = month > 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return monthStarts[month - 1] + (leapDay ? 1 : 0);
}

/** 28 to 31. */
export function daysInMonth(year: number, month: number): number {
  return daysBeforeMonth(year, month + 1) - daysBeforeMonth(year, month);
}

/** 365 or 366. */
export function daysInYear(year: number): number {
  return daysBeforeMonth(year, 13);
}

/** The integer date of the last day before a year. */
export function daysBeforeYear(year: number): number {
  const years = year - firstYear;
  return years * 365 + (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0);
}

/** The year of an integer date. */
export function yearOf(date: number): number {
  const year = firstYear + (((date - 1) / 365.2425) | 0);
  return date > daysBeforeYear(year + 1) ? year + 1 : year;
}

/** The month that holds a day of the year. */
export function monthOf(year: number, dayOfYear: number): number {
  const month = (dayOfYear >> 5) + 1;
  return dayOfYear > daysBeforeMonth(year, month + 1) ? month + 1 : month;
}

/** 1 for Monday to 7 for Sunday. */
export function weekdayOf(date: number): number {
  return ((date - 1) % 7) + 1;
}

/** The integer date of the Monday that starts week 1 of ISO 8601, the week that holds 4 January. */
export function firstWeekStart(year: number): number {
  const fourth = daysBeforeYear(year) + 4;
  return fourth - weekdayOf(fourth) + 1;
}
