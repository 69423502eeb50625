import { describe, test } from "@jest/globals";
import type { Big } from "big.js";
import { decimal, literal } from "../../src/data/index.js";
import { sqrt } from "../../src/functions/transcendental.js";
import { truncatedNumber } from "../../src/numbers/floats.js";
import { dec, Decimal } from "../../src/numbers/index.js";
import { Exact, forSamples, modes, nonZero, plain, rounded } from "./oracle.js";
import type { Samples } from "./samples.js";

/** A value of 14 to 26 digits that lies on a step of rounding at `places`, or on a tie, or a hair off either. */
function borderline(samples: Samples, places: number): Big {
  const hair = Exact(`${samples.below(3) - 1}e-${1 + samples.below(22)}`);
  const units = Exact(`1${samples.digits(13 + samples.below(13))}.${samples.pick(["0", "5"])}`).plus(hair);
  return units.times(`${samples.pick(["1", "-1"])}e${-places}`);
}

describe.each(modes)("a result of more digits than a number has, rounded %s", (mode) => {
  const seed = 100 * (1 + modes.indexOf(mode));

  test("is right for a quotient on the border", () => {
    forSamples(seed, 400, (samples) => {
      const [places, divisor] = [samples.below(16) - 1, nonZero(samples, 9)];
      const quotient = borderline(samples, places);
      const dividend = quotient.times(divisor);
      const actual = dec(dividend).div(dec(divisor)).round(places, mode);
      return [`${plain(dividend)} / ${divisor} at ${places}`, actual.toString(), rounded(quotient, places, mode)];
    });
  });

  test("is right for a sum with a product that is on the border", () => {
    forSamples(seed + 1, 400, (samples) => {
      const [places, left, right] = [samples.below(16), samples.decimal(18), samples.decimal(10)];
      const sum = borderline(samples, places);
      const addend = sum.minus(Exact(left).times(right));
      const actual = dec(left).times(dec(right)).plus(dec(addend)).round(places, mode);
      return [`${left} * ${right} + ${plain(addend)} at ${places}`, actual.toString(), rounded(sum, places, mode)];
    });
  });

  test("is right for a square root on the border", () => {
    forSamples(seed + 2, 200, (samples) => {
      const places = samples.below(20);
      const root = borderline(samples, places).abs();
      const square = dec(root.times(root));
      const actual = (samples.below(2) ? sqrt(square) : square.pow(0.5)).round(places, mode);
      return [`${plain(root)} at ${places}`, actual.toString(), rounded(root, places, mode)];
    });
  });

  test("is right for compound interest", () => {
    forSamples(seed + 3, 100, (samples) => {
      const [amount, growth] = [samples.decimal(11), `1.0${samples.digits(1 + samples.below(5))}`];
      const [periods, places] = [samples.below(samples.pick([6, 60])) - 3, 8 + samples.below(14)];
      const actual = dec(amount).times(dec(growth).pow(periods)).round(places, mode);
      const power = Exact(growth).pow(Math.abs(periods));
      // The reciprocal is cut off at 38 places.
      const factor = periods < 0 ? Exact(1).div(power).round(38, Exact.roundDown) : power;
      const expected = rounded(factor.times(amount), places, mode);
      return [`${amount} * ${growth} ** ${periods} at ${places}`, actual.toString(), expected];
    });
  });
});

describe("binary fractions", () => {
  function float(samples: Samples): number {
    return Number(samples.decimal(samples.pick([2, 9, 17]))) / samples.pick([1, 4, 7, 1024]);
  }

  function digitsOf(value: number): Big {
    let halvings = 0;
    for (; !Number.isInteger(value); value *= 2) halvings++;
    return Exact(String(BigInt(value) * 5n ** BigInt(halvings))).times(`1e-${halvings}`);
  }

  function towardZero(value: Big): number {
    const near = new Float64Array([value.toNumber() + 0]);
    if (digitsOf(near[0]).abs().gt(value.abs())) new BigUint64Array(near.buffer)[0]--;
    return near[0];
  }

  test.each(["plus", "minus", "times"] as const)("lose no digit in %s", (operation) => {
    forSamples(31, 600, (samples) => {
      const [left, right, factor] = [float(samples), float(samples), samples.pick(["1", "1.5", "0.1", "-3"])];
      const [places, mode] = [samples.below(20), samples.pick(modes)];
      const value = Decimal.ofFloat(left)[operation](Decimal.ofFloat(right).times(dec(factor)));
      const exact = digitsOf(left)[operation](digitsOf(right).times(factor));
      const actual = [truncatedNumber(value), value.toNumber(), value.sign(), value.round(places, mode)];
      const expected = [towardZero(exact), exact.toNumber(), exact.cmp(0), rounded(exact, places, mode)];
      return [`${left} ${right} * ${factor} ${mode} at ${places}`, actual.join(), expected.join()];
    });
  });

  test("are the decimal value cut off", () => {
    forSamples(32, 1500, (samples) => {
      const text = samples.decimal();
      return [text, truncatedNumber(dec(text)) + 0, towardZero(Exact(text))];
    });
  });
});

test.each(["packed", "zoned"] as const)("a long %s item keeps the low digits of a value", (kind) => {
  forSamples(33, 1500, (samples) => {
    const [count, signed, value] = [15 + samples.below(18), samples.below(3) > 0, samples.decimal(34).replace(".", "")];
    const item = literal(0, decimal(`${signed ? "S" : ""}9(${count})`, kind === "packed" ? kind : undefined));
    item.value = dec(value);
    const kept = Exact(value).mod(`1e${count}`);
    const expected = plain(signed ? kept : kept.abs());
    return [`${value} in ${count} digits`, `${item.value.toString()} ${item.isNumeric()}`, `${expected} true`];
  });
});
