// A Lilian day counts from 1 on 15 October 1582. Lilian seconds count from the start of day 0.

export const SECONDS_IN_DAY = 86_400;
const LAST_DAY = 3_074_324;
const DAY_ZERO_MS = Date.UTC(1582, 9, 14);

export function isLilianDay(day: number): boolean {
  return day >= 1 && day <= LAST_DAY;
}

/** A date whose UTC fields show the time. */
export function dateOfSeconds(seconds: number): Date {
  return new Date(DAY_ZERO_MS + Math.round(seconds * 1000));
}

export function secondsOfDate(date: Date): number {
  return (date.getTime() - DAY_ZERO_MS) / 1000;
}

export function dayOfSeconds(seconds: number): number {
  return Math.floor(seconds / SECONDS_IN_DAY);
}
