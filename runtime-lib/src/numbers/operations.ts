import { power } from "./power.js";
import { divide, unitsAt, type Scaled } from "./scaled.js";

/**
 * An operation in two forms: the exact one, which defines it, and a quick one in floating point with a bound on its
 * error. The quick form must give NaN or Infinity wherever the exact one may have no result.
 */
export interface Operation {
  exact(left: Scaled, right: Scaled): Scaled | undefined;
  estimate(left: number, right: number): number;
  /** How far the result can move when each operand is off by up to its error. */
  spread(left: number, leftError: number, right: number, rightError: number, result: number): number;
}

function add(left: Scaled, right: Scaled): Scaled {
  const scale = Math.max(left.scale, right.scale);
  return { units: unitsAt(left, scale) + unitsAt(right, scale), scale };
}

/** left + right. */
export const addition: Operation = {
  exact: add,
  estimate: (left, right) => left + right,
  spread: (_left, leftError, _right, rightError) => leftError + rightError,
};

/** left × right. */
export const multiplication: Operation = {
  exact: (left, right) => ({ units: left.units * right.units, scale: left.scale + right.scale }),
  estimate: (left, right) => left * right,
  spread: (left, leftError, right, rightError) =>
    Math.abs(left) * rightError + (Math.abs(right) + rightError) * leftError,
};

/** left / right. */
export const division: Operation = {
  exact: (left, right) => (right.units === 0n ? undefined : divide(left, right)),
  estimate: (left, right) => left / right,
  spread: (_left, leftError, right, rightError, result) =>
    (leftError + Math.abs(result) * rightError) / Math.max(Math.abs(right) - rightError, 0),
};

/** What is left of `left` after a whole number of `right`s. No estimate of it is of any use. */
export const remainder: Pick<Operation, "exact"> = {
  exact(left, right) {
    const scale = Math.max(left.scale, right.scale);
    return right.units === 0n ? undefined : { units: unitsAt(left, scale) % unitsAt(right, scale), scale };
  },
};

/** left ** right. */
export const exponentiation: Operation = {
  exact: power,
  estimate: (base, exponent) => (base > 0 ? base ** exponent : NaN),
  spread(base, baseError, exponent, exponentError, result) {
    const drift = (Math.abs(exponent) + 1) * (baseError / base) + Math.abs(Math.log(base)) * exponentError;
    // The bound is that of the slope, which holds only while the drift is small.
    return drift < 1e-6 ? result * drift : NaN;
  },
};
