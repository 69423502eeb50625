import { tenTo } from "./powers-of-ten.js";

/** Whether a whole `number` is exact. False for NaN. */
export function isSafe(whole: number): boolean {
  return Math.abs(whole) <= 9007199254740991;
}

/** The decimal places that a fraction prints with, or -1 when it has more than 15 digits. */
export function placesOf(value: number): number {
  for (let places = 1; Math.abs(value * tenTo(places)) < 1e15; places++) {
    if (Math.round(value * tenTo(places)) / tenTo(places) === value) return places;
  }
  return -1;
}
