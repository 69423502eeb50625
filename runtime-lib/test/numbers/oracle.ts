import { expect } from "@jest/globals";
import BigJs, { type Big } from "big.js";
import type { RoundingMode } from "../../src/numbers/index.js";
import { Samples } from "./samples.js";

/** Its quotients are cut far past any place that is compared. */
export const Exact = BigJs();
Exact.DP = 80;
Exact.RM = Exact.roundDown;

export const modes: RoundingMode[] = [
  "half-up",
  "half-even",
  "half-down",
  "up",
  "down",
  "ceiling",
  "floor",
  "prohibited",
];

export function plain(value: Big): string {
  return value.eq(0) ? "0" : value.toFixed();
}

export function rounded(value: Big, places: number, mode: RoundingMode): string {
  const down = value.round(places, Exact.roundDown);
  const up = value.round(places, Exact.roundUp);
  const nearest = value.round(places, Exact.roundHalfUp);
  if (mode === "prohibited") return down.eq(value) ? plain(value) : "NaN";
  return plain(
    {
      "half-up": nearest,
      "half-even": value.round(places, Exact.roundHalfEven),
      "half-down": value.times(2).eq(down.plus(up)) ? down : nearest,
      up,
      down,
      ceiling: value.gt(0) ? up : down,
      floor: value.gt(0) ? down : up,
    }[mode],
  );
}

/** Checks a pair of results that each sample gives, and shows the first few that differ. */
export function forSamples(seed: number, count: number, check: (samples: Samples) => [string, unknown, unknown]): void {
  const samples = new Samples(seed);
  const results = Array.from({ length: count }, () => check(samples));
  expect(results.filter(([, actual, expected]) => !Object.is(actual, expected)).slice(0, 5)).toEqual([]);
}

export function nonZero(samples: Samples, mostDigits?: number): string {
  const text = samples.decimal(mostDigits);
  return Exact(text).eq(0) ? "7" : text;
}
