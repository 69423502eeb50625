/**
 * Results that are not yet worked out.
 *
 * A quotient has 38 or more places and a power may have thousands, but nearly every such result is at once cut to the
 * few places of an item. Both forms here can do that in `number`, and say so when they cannot be sure of the answer.
 * Only then is the result worked out in bigint. So deferring changes the speed and never a digit.
 */
import type { Operation } from "./operations.js";
import { tenTo } from "./powers-of-ten.js";
import { roundInterval, roundRatio, type RoundingMode } from "./rounding.js";
import { divide, type Scaled } from "./scaled.js";

/** Bounds the relative error of a few floating-point steps, or of one function of `Math`. */
export const roundoff = 2 ** -50;

/** `left × right / divisor / 10^scale`. All are safe integers; `right` and `divisor` are positive. */
export class Ratio {
  declare readonly left: number;
  declare readonly right: number;
  declare readonly divisor: number;
  declare readonly scale: number;

  constructor(left: number, right: number, divisor: number, scale: number) {
    this.left = left;
    this.right = right;
    this.divisor = divisor;
    this.scale = scale;
  }

  /** Whether it is a plain product, which can take another factor or a divisor and stay exact. */
  get isProduct(): boolean {
    return this.divisor === 1 && this.scale >= 0;
  }

  /** Nearly the value. */
  get value(): number {
    const quotient = (this.left * this.right) / this.divisor;
    return this.scale < 0 ? quotient * tenTo(-this.scale) : quotient / tenTo(this.scale);
  }

  /** The value times 10^scale, rounded; NaN when that takes `exact`. */
  round(scale: number, mode: RoundingMode): number {
    return roundRatio(this.left, this.right, this.divisor, scale - this.scale, mode);
  }

  /** The further places after which the quotient ends, as it does for a division by 100; -1 if that is not soon. */
  placesToEnd(): number {
    let dividend = this.left * this.right;
    for (let places = 0; places <= 4 && Math.abs(dividend) <= Number.MAX_SAFE_INTEGER; places++, dividend *= 10) {
      if (Number.isInteger(dividend / this.divisor)) return places;
    }
    return -1;
  }

  /** The value. */
  exact(): Scaled {
    const product = { units: BigInt(this.left) * BigInt(this.right), scale: this.scale };
    return this.isProduct ? product : divide(product, { units: BigInt(this.divisor), scale: 0 });
  }
}

/** An operation on two operands, whose result is known to exist and to lie within `error` of `value`. */
export class Estimate<Operand> {
  declare readonly operation: Operation;
  declare readonly left: Operand;
  declare readonly right: Operand;
  declare readonly value: number;
  declare readonly error: number;
  /** The longest chain of estimates that ends here. */
  declare readonly depth: number;
  /** The result, once it has been worked out. */
  declare result: Operand | undefined;

  constructor(operation: Operation, left: Operand, right: Operand, value: number, error: number, depth: number) {
    this.operation = operation;
    this.left = left;
    this.right = right;
    this.value = value;
    this.error = error;
    this.depth = depth;
    this.result = undefined;
  }

  /** The value times 10^scale, rounded; NaN when the error leaves that open. */
  round(scale: number, mode: RoundingMode): number {
    const unit = scale < 0 ? 1 / tenTo(-scale) : tenTo(scale);
    return roundInterval(this.value * unit, (this.error + Math.abs(this.value) * roundoff) * unit, mode);
  }
}
