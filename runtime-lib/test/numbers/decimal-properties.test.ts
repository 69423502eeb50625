import { describe, test } from "@jest/globals";
import { dec, type Decimal } from "../../src/numbers/index.js";
import { Exact, forSamples, modes, nonZero, plain, rounded } from "./oracle.js";
import type { Samples } from "./samples.js";

describe("Decimal agrees with big.js", () => {
  test.each(["plus", "minus", "times", "mod"] as const)("on %s", (operation) => {
    forSamples(1, 3000, (samples) => {
      const [left, right] = [samples.decimal(), nonZero(samples)];
      return [`${left} ${right}`, dec(left)[operation](dec(right)).toString(), plain(Exact(left)[operation](right))];
    });
  });

  test("on order", () => {
    forSamples(2, 5000, (samples) => {
      const left = samples.decimal();
      const right = samples.below(2) ? samples.decimal() : left.includes(".") ? left + samples.digits(2) : `${left}.0`;
      return [`${left} ${right}`, dec(left).cmp(dec(right)), Exact(left).cmp(right)];
    });
  });

  test.each(modes)("on rounding %s", (mode) => {
    forSamples(3, 2000, (samples) => {
      const [text, places] = [samples.decimal(), samples.below(12) - 3];
      return [`${text} ${places}`, dec(text).round(places, mode).toString(), rounded(Exact(text), places, mode)];
    });
  });

  test.each(modes)("on a product over a divisor, rounded %s", (mode) => {
    forSamples(4, 800, (samples) => {
      const [left, right, divisor] = [
        samples.decimal(12),
        samples.decimal(12),
        nonZero(samples, samples.pick([1, 3, 12])),
      ];
      const places = samples.below(9) - 1;
      const actual = dec(left).times(dec(right)).div(dec(divisor)).round(places, mode);
      const expected = rounded(Exact(left).times(right).div(divisor), places, mode);
      return [`${left} * ${right} / ${divisor} at ${places}`, actual.toString(), expected];
    });
  });

  test.each(modes)("on a quotient of long numbers, rounded %s", (mode) => {
    forSamples(21, 300, (samples) => {
      const [left, right, places] = [samples.decimal(20), nonZero(samples, 16), samples.below(20) - 2];
      const expected = rounded(Exact(left).div(right), places, mode);
      return [`${left} / ${right} at ${places}`, dec(left).div(dec(right)).round(places, mode).toString(), expected];
    });
  });

  test("on the digits of a number", () => {
    forSamples(22, 3000, (samples) => {
      const value = Number(samples.decimal()) / samples.pick([1, 1, 3, 1e10]);
      return [String(value), dec(value).toString(), plain(Exact(value))];
    });
  });

  test("on whole powers", () => {
    forSamples(5, 300, (samples) => {
      const [base, exponent, places] = [nonZero(samples, 5), samples.below(30) - 6, samples.below(12)];
      const expected = rounded(Exact(base).pow(exponent), places, "half-up");
      return [`${base} ** ${exponent} at ${places}`, dec(base).pow(exponent).round(places).toString(), expected];
    });
  });

  test("on square roots", () => {
    forSamples(6, 30, (samples) => {
      const [text, places] = [samples.decimal().replace("-", ""), samples.below(30)];
      const expected = rounded(Exact(text).sqrt(), places, "down");
      return [`${text} at ${places}`, dec(text).pow(0.5).truncate(places).toString(), expected];
    });
  });

  test("on conversions", () => {
    forSamples(7, 2000, (samples) => {
      const [text, places] = [samples.decimal(), samples.below(8)];
      const value = dec(text);
      const unscaled = Exact(text).times(Exact(10).pow(places)).round(0, Exact.roundDown);
      const actual = [value.toNumber(), value.toBig().eq(text), String(value.unscaledAt(places)), value.toInteger()];
      const expected = [Number(text) + 0, true, plain(unscaled), Number(Exact(text).round(0, 0).mod(1e15)) + 0];
      return [text, actual.join(), expected.join()];
    });
  });
});

describe("deferring a result never changes a digit", () => {
  type Pair = { deferred: Decimal; settled: Decimal; text: string };

  /** `settled` is worked out in full after every step, by way of its digits. */
  function expression(samples: Samples, depth: number): Pair {
    if (depth === 0) {
      const text = samples.decimal(samples.pick([1, 1, 2, 4, 9, 17]));
      return { deferred: dec(text), settled: dec(text), text };
    }
    const left = expression(samples, samples.below(depth));
    const operation = samples.pick(["plus", "minus", "times", "div", "div", "pow"] as const);
    const exponent = samples.pick(["2", "3", "12", "-2", "0.5", "1.25"]);
    const right =
      operation === "pow"
        ? { deferred: dec(exponent), settled: dec(exponent), text: exponent }
        : expression(samples, samples.below(depth));
    const result = left.settled[operation](right.settled);
    return {
      deferred: left.deferred[operation](right.deferred),
      settled: result.isValid ? dec(result.toFixed(result.scale)) : result,
      text: `(${left.text} ${operation} ${right.text})`,
    };
  }

  test.each(modes)("when it is rounded %s", (mode) => {
    forSamples(8 + modes.indexOf(mode), 1000, (samples) => {
      const { deferred, settled, text } = expression(samples, 4);
      const places = samples.below(24) - 1;
      return [`${text} at ${places}`, deferred.round(places, mode).toString(), settled.round(places, mode).toString()];
    });
  });

  test("when it is compared", () => {
    forSamples(20, 2000, (samples) => {
      const { deferred, settled, text } = expression(samples, 3);
      const near = settled.round(samples.below(20));
      return [`${text} ${near.toString()}`, deferred.cmp(near), settled.cmp(near)];
    });
  });
});
