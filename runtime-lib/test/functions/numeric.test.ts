import { describe, expect, test } from "@jest/globals";
import * as fn from "../../src/functions/intrinsics.js";
import { dec, type Decimal } from "../../src/numbers/index.js";
import { Samples } from "../numbers/samples.js";

test.each([
  ["INTEGER", fn.integer(-1.5), "-2"],
  ["INTEGER-PART", fn.integerPart(-1.5), "-1"],
  ["FRACTION-PART", fn.fractionPart(-1.25), "-0.25"],
  ["MOD of a negative dividend", fn.mod(-11, 5), "4"],
  ["MOD by a negative divisor", fn.mod(dec(11), -5), "-4"],
  ["REM", fn.rem(-11, 5), "-1"],
  ["FACTORIAL", fn.factorial(25), "15511210043330985984000000"],
  ["MEDIAN", fn.median(9, 1, 4, 2), "3"],
  ["MIDRANGE", fn.midrange(9, 1, 4, 2), "5"],
  ["RANGE", fn.range(9, -1, 4), "10"],
  ["ORD-MAX", fn.ordMax(1, 9, 9), "2"],
  ["STANDARD-DEVIATION", fn.standardDeviation(2, 4, 4, 4, 5, 5, 7, 9), "2"],
  ["ANNUITY", fn.annuity(0.25, 2).round(6), "0.694444"],
  ["ANNUITY without interest", fn.annuity(0, 4), "0.25"],
  ["PRESENT-VALUE", fn.presentValue(0.25, 100, 100), "144"],
  ["LOG10", fn.log10(1000), "3"],
  ["SQRT", fn.sqrt(2).truncate(35), "1.41421356237309504880168872420969807"],
  ["SQRT outside its domain", fn.sqrt(-1), "0"],
])("%s", (_, result, expected) => {
  expect(result.toString()).toBe(expected);
});

test("MOD of numbers agrees with bigint", () => {
  const samples = new Samples(1);
  for (let i = 0; i < 2000; i++) {
    const dividend = samples.below(2) ? Number(samples.digits(15)) : Number.MAX_SAFE_INTEGER - samples.below(99);
    const divisor = 1 + Number(samples.digits(1 + samples.below(12)));
    expect(fn.mod(dividend, divisor)).toBe(Number(BigInt(dividend) % BigInt(divisor)));
  }
});

describe("to 35 places, far past floating point", () => {
  const identities: [string, (x: Decimal) => Decimal][] = [
    ["EXP undoes LOG", (x) => fn.exp(fn.log(x))],
    ["EXP10 undoes LOG10", (x) => fn.exp10(fn.log10(x))],
    ["ASIN undoes SIN", (x) => fn.asin(fn.sin(x))],
    ["ACOS undoes COS", (x) => fn.acos(fn.cos(x))],
    ["ATAN undoes TAN, a turn on", (x) => fn.atan(fn.tan(x.plus(fn.pi())))],
    ["LOG of a power of E is the exponent", (x) => fn.log(fn.e().pow(x))],
  ];
  test.each(identities)("%s", (_, roundTrip) => {
    const samples = new Samples(2);
    for (let i = 0; i < 20; i++) {
      const x = dec(`0.${samples.digits(1 + samples.below(20))}1`);
      expect(roundTrip(x).round(35).toString()).toBe(x.toString());
    }
  });
});

test.each(["sqrt", "exp", "log", "log10", "sin", "cos", "tan", "asin", "acos", "atan"] as const)(
  "the quick estimate of %s rounds as its exact value does",
  (name) => {
    const samples = new Samples(3);
    for (let i = 0; i < 100; i++) {
      const x = dec(samples.decimal(6)).mod(samples.pick([1, 1, 30]));
      const [places, mode] = [samples.below(16), samples.pick(["down", "half-up"] as const)];
      const exact = dec(fn[name](x).toString());
      expect(fn[name](x).round(places, mode).toString()).toBe(exact.round(places, mode).toString());
    }
  },
);
