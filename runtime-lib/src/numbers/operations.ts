import type { Pair } from "./pair.js";
import { power } from "./power.js";
import { divide, unitsAt, type Scaled } from "./scaled.js";

/**
 * An operation in three forms: the exact one, which defines it, and two quick ones in floating point. Each of those
 * leaves its result in `x`, and in `x.error` how far that can move when each operand is off by up to its own error.
 * They must give NaN or Infinity wherever the exact one may have no result.
 */
export interface Operation {
  exact(left: Scaled, right: Scaled): Scaled | undefined;
  /** Works on the high parts alone. */
  estimate(x: Pair, y: Pair): void;
  /** Works on whole pairs, or gives NaN. */
  refine(x: Pair, y: Pair): void;
  /** Whether `refine` is exact on two plain `number`s. */
  readonly fitsPair: boolean;
}

/** left + right. */
export const addition: Operation = {
  exact(left, right) {
    const scale = Math.max(left.scale, right.scale);
    return { units: unitsAt(left, scale) + unitsAt(right, scale), scale };
  },
  estimate(x, y) {
    x.error += y.error;
    x.high += y.high;
  },
  refine(x, y) {
    x.error += y.error;
    x.add(y);
  },
  fitsPair: true,
};

/** left × right. */
export const multiplication: Operation = {
  exact: (left, right) => ({ units: left.units * right.units, scale: left.scale + right.scale }),
  estimate(x, y) {
    x.error = productSpread(x, y);
    x.high *= y.high;
  },
  refine(x, y) {
    x.error = productSpread(x, y);
    x.multiply(y);
  },
  fitsPair: true,
};

function productSpread(x: Pair, y: Pair): number {
  return Math.abs(x.high) * y.error + (Math.abs(y.high) + y.error) * x.error;
}

/** left / right. */
export const division: Operation = {
  exact: (left, right) => (right.units === 0n ? undefined : divide(left, right)),
  estimate(x, y) {
    x.high /= y.high;
    x.error = quotientSpread(x, y);
  },
  refine(x, y) {
    x.divide(y);
    x.error = quotientSpread(x, y);
  },
  fitsPair: false,
};

/** The quotient still has the error of the dividend. */
function quotientSpread(quotient: Pair, divisor: Pair): number {
  const least = Math.abs(divisor.high) - divisor.error;
  return least > divisor.error ? (quotient.error + Math.abs(quotient.high) * divisor.error) / least : NaN;
}

/** What is left of `left` after a whole number of `right`s. No estimate of it is of any use. */
export const remainder: Pick<Operation, "exact"> = {
  exact(left, right) {
    const scale = Math.max(left.scale, right.scale);
    return right.units === 0n ? undefined : { units: unitsAt(left, scale) % unitsAt(right, scale), scale };
  },
};

/** left ** right. The error of the base is never under one rounding, so the drift also covers the steps of a power. */
export const exponentiation: Operation = {
  exact: power,
  estimate(x, y) {
    const drift = powerDrift(x, y);
    x.high = isCount(y.high) ? wholePower(x.high, y.high) : x.high ** y.high;
    x.error = x.high * drift;
  },
  refine(x, y) {
    const drift = powerDrift(x, y);
    if (y.low === 0 && isCount(y.high)) x.raise(y.high);
    else if (y.low === 0 && y.high === 0.5) x.takeSquareRoot();
    else x.set(NaN);
    x.error = x.high * drift;
  },
  fitsPair: false,
};

/** How far a power can move, as a share of itself. */
function powerDrift(base: Pair, exponent: Pair): number {
  const logarithm = Math.abs(base.high - 1) < 0.6 ? 1 : Math.abs(Math.log(base.high));
  const drift = (Math.abs(exponent.high) + 1) * (base.error / base.high) + logarithm * exponent.error;
  // The bound is that of the slope, which holds only while the drift is small.
  return base.high > 0 && drift < 1e-6 ? drift : NaN;
}

function isCount(exponent: number): boolean {
  return (exponent | 0) === exponent && exponent !== 0 && Math.abs(exponent) <= 1e9;
}

/** Much quicker than `**`. */
export function wholePower(base: number, exponent: number): number {
  let result = 1;
  for (let count = Math.abs(exponent) | 0; count > 0; count >>= 1, base *= base) if (count & 1) result *= base;
  return exponent < 0 ? 1 / result : result;
}
