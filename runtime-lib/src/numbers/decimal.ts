import Big from "big.js";
import { memoize } from "../data/memoize.js";
import { CobolError } from "../program/errors.js";
import { BinaryFraction, defer, Estimate, Ratio } from "./deferred.js";
import {
  addition,
  division,
  exponentiation,
  multiplication,
  remainder,
  wholePower,
  type Operation,
} from "./operations.js";
import { isSafe, placesOf } from "./limits.js";
import { narrowed, toNear, toWide } from "./long.js";
import { tenTo, wideTenTo } from "./powers-of-ten.js";
import { refinedNumber, refinedSign, roundRefined } from "./refine.js";
import { roundRatio, type RoundingMode } from "./rounding.js";
import { formatScaled, nearestNumber, parseScaled, rescale, rescaleQuotient, shortest, type Scaled } from "./scaled.js";

/** An operand of decimal arithmetic. A `number` with a fraction stands for the digits that it prints as. */
export type Numeric = Decimal | number;

type Rest = bigint | Ratio | BinaryFraction | Estimate<Decimal> | undefined;

/**
 * An exact, immutable decimal number, with the method names of big.js. Make one with `dec`.
 *
 * Division by zero and the like give an invalid value, which spreads like NaN and is never stored in an item.
 */
export class Decimal {
  /** @internal `Parts` explains these three. */
  declare readonly units: number;
  /** @internal */
  declare readonly places: number;
  /** @internal */
  declare readonly rest: Rest;

  private constructor(units: number, places: number, rest: Rest) {
    this.units = units;
    this.places = places;
    this.rest = rest;
  }

  /** The value `unscaled / 10^scale`. A `number` must be a safe integer, or NaN for the invalid value. */
  static of(unscaled: number | bigint, scale: number): Decimal {
    return typeof unscaled === "number" && scale >= 0
      ? new Decimal(unscaled + 0, scale, undefined)
      : Decimal.ofWide(unscaled, scale);
  }

  /** @internal The same for a safe integer that is not -0, and a scale that is not negative. */
  static ofSafe(units: number, scale: number): Decimal {
    return new Decimal(units, scale, undefined);
  }

  private static ofWide(unscaled: number | bigint, scale: number): Decimal {
    if (typeof unscaled === "number")
      return Number.isNaN(unscaled) ? invalid() : Decimal.ofWide(BigInt(unscaled), scale);
    if (scale < 0) return Decimal.ofWide(unscaled * wideTenTo(-scale), 0);
    const near = toNear(unscaled);
    return isSafe(near) ? new Decimal(near, scale, undefined) : new Decimal(NaN, scale, unscaled);
  }

  /** @internal All the digits of a binary fraction, where `dec` takes those that it prints as. */
  static ofFloat(value: number): Decimal {
    if (Number.isSafeInteger(value)) return Decimal.of(value, 0);
    return Number.isFinite(value) ? new Decimal(NaN, 0, new BinaryFraction(value)) : invalid();
  }

  /** @internal Applies an operation, deferred if its estimate is of any use. */
  static calculate(operation: Operation, left: Decimal, right: Decimal): Decimal {
    const estimate = defer(operation, left, right);
    return estimate ? new Decimal(NaN, 0, estimate) : Decimal.calculateExactly(operation, left, right);
  }

  private static calculateExactly(operation: Pick<Operation, "exact">, left: Decimal, right: Decimal): Decimal {
    return left.isValid && right.isValid ? fromScaled(operation.exact(left.toScaled(), right.toScaled())) : invalid();
  }

  /** False after a division by zero, a power that does not exist or a prohibited rounding. */
  get isValid(): boolean {
    return this.rest !== undefined || !Number.isNaN(this.units);
  }

  /** The number of decimal places that it holds, zeros at the end included. */
  get scale(): number {
    return this.settled().places;
  }

  /** The sum. */
  plus(addend: Numeric): Decimal {
    const other = operand(addend);
    const units = this.units + other.units;
    return this.places === other.places && isSafe(units)
      ? new Decimal(units, this.places, undefined)
      : this.add(other, 1);
  }

  /** The difference. */
  minus(subtrahend: Numeric): Decimal {
    const other = operand(subtrahend);
    const units = this.units - other.units;
    return this.places === other.places && isSafe(units)
      ? new Decimal(units, this.places, undefined)
      : this.add(other, -1);
  }

  /** The product, with all its digits. */
  times(multiplier: Numeric): Decimal {
    const other = operand(multiplier);
    const units = this.units * other.units + 0;
    return isSafe(units) ? new Decimal(units, this.places + other.places, undefined) : this.multiply(other);
  }

  /** The quotient, truncated 38 digits past those of the dividend; invalid when the divisor is zero. */
  div(divisor: Numeric): Decimal {
    const other = operand(divisor);
    return other.units > 0 && isSafe(this.units)
      ? new Decimal(NaN, 0, new Ratio(this.units, 1, other.units, this.places - other.places))
      : this.divide(other);
  }

  /** What a whole quotient leaves over, with the sign of the dividend; invalid when the divisor is zero. */
  mod(divisor: Numeric): Decimal {
    const other = operand(divisor);
    const units = this.places === other.places ? (this.units % other.units) + 0 : NaN;
    return isSafe(units)
      ? new Decimal(units, this.places, undefined)
      : Decimal.calculateExactly(remainder, this, other);
  }

  /** The power; invalid for zero to a power that is not positive, and for a negative number to a fractional one. */
  pow(exponent: Numeric): Decimal {
    const other = operand(exponent);
    if (other.places === 0 && other.units >= 1 && other.units <= 53) {
      const units = wholePower(this.units, other.units);
      if (isSafe(units)) return new Decimal(units, this.places * other.units, undefined);
    }
    return Decimal.calculate(exponentiation, this, other);
  }

  /** The same magnitude with the other sign. */
  neg(): Decimal {
    const { rest } = this;
    if (rest instanceof Ratio)
      return new Decimal(NaN, 0, new Ratio(0 - rest.left, rest.right, rest.divisor, rest.scale));
    if (rest instanceof BinaryFraction) return Decimal.ofFloat(-rest.value);
    if (rest instanceof Estimate) return Decimal.calculate(multiplication, this, Decimal.of(-1, 0));
    return new Decimal(0 - this.units, this.places, rest === undefined ? rest : -rest);
  }

  /** The magnitude. */
  abs(): Decimal {
    return this.sign() < 0 ? this.neg() : this;
  }

  /** -1, 0 or 1 as this is less than, equal to or greater than the other; NaN when either is invalid. */
  cmp(other: Numeric): number {
    const that = operand(other);
    const gap = this.places === that.places ? this.units - that.units : NaN;
    return gap > 0 ? 1 : gap < 0 ? -1 : gap === 0 ? 0 : this.cmpUnlike(that);
  }

  private cmpUnlike(that: Decimal): number {
    const places = Math.max(this.places, that.places);
    const gap = this.units * tenTo(places - this.places) - that.units * tenTo(places - that.places);
    // One side is not scaled, so it is exact, and rounding the other cannot change their order.
    return gap > 0 ? 1 : gap < 0 ? -1 : gap === 0 ? 0 : this.add(that, -1).sign();
  }

  /** Whether the values are equal, whatever their scales. */
  eq(other: Numeric): boolean {
    return this.cmp(other) === 0;
  }

  /** Whether this is less than the other. */
  lt(other: Numeric): boolean {
    return this.cmp(other) < 0;
  }

  /** Whether this is at most the other. */
  lte(other: Numeric): boolean {
    return this.cmp(other) <= 0;
  }

  /** Whether this is greater than the other. */
  gt(other: Numeric): boolean {
    return this.cmp(other) > 0;
  }

  /** Whether this is at least the other. */
  gte(other: Numeric): boolean {
    return this.cmp(other) >= 0;
  }

  /** Whether this is zero. */
  isZero(): boolean {
    return this.sign() === 0;
  }

  /** -1, 0 or 1; NaN when invalid. */
  sign(): number {
    const { rest } = this;
    if (rest === undefined) return Math.sign(this.units);
    if (typeof rest === "bigint") return rest < 0n ? -1 : 1;
    if (rest instanceof Ratio) return Math.sign(rest.left);
    if (rest instanceof BinaryFraction || Math.abs(rest.value) > rest.error) return Math.sign(rest.value);
    const sign = refinedSign(this);
    return Number.isNaN(sign) ? this.settled().sign() : sign;
  }

  /** Rounds to a number of decimal places; -2 rounds to hundreds. */
  round(places = 0, mode: RoundingMode = "half-up"): Decimal {
    if (this.places <= places && typeof this.rest !== "object") return this;
    return Decimal.of(this.rescale(places, mode), places);
  }

  /** Drops the digits after a number of decimal places. */
  truncate(places = 0): Decimal {
    return this.round(places, "down");
  }

  /** The value times 10^scale, truncated: a `number` whenever that is safe, and NaN when invalid. */
  unscaledAt(scale: number): number | bigint {
    return scale === this.places && this.rest === undefined ? this.units : this.rescale(scale, "down");
  }

  /** @internal Whether it is worked out, with exactly `scale` decimal places. */
  isHeldAt(scale: number): boolean {
    return scale === this.places && typeof this.rest !== "object";
  }

  /** The nearest `number`. */
  toNumber(): number {
    const value = this.rest === undefined ? this.units / tenTo(this.places) : refinedNumber(this);
    return Number.isNaN(value) && this.isValid ? nearestNumber(this.toScaled()) : value;
  }

  /** The whole part. Like a MOVE to an item of 15 digits, it keeps the low ones. NaN when invalid. */
  toInteger(): number {
    const whole = this.unscaledAt(0);
    if (typeof whole === "bigint") return Number(whole % wideTenTo(15));
    return Math.abs(whole) < 1e15 ? whole : (whole % 1e15) + 0;
  }

  /** Plain notation without zeros at the end of the fraction; "NaN" when invalid. */
  toString(): string {
    return this.isValid ? shortest(this.toScaled()) : "NaN";
  }

  /** Plain notation, rounded half up or padded to a number of decimal places; without one, as `toString`. */
  toFixed(places?: number): string {
    if (places === undefined) return this.toString();
    return this.isValid ? formatScaled(this.round(places).unscaledAt(Math.max(places, 0)), Math.max(places, 0)) : "NaN";
  }

  /** A string, so that JSON loses no digit. */
  toJSON(): string {
    return this.toString();
  }

  /** The same value for big.js, which throws when it is invalid. */
  toBig(): Big {
    return new Big(this.toString());
  }

  /** What `console.log` shows. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `dec("${this.toFixed(this.scale)}")`;
  }

  private add(other: Decimal, sign: 1 | -1): Decimal {
    const left = this.rest === undefined ? this : this.ended();
    const right = other.rest === undefined ? other : other.ended();
    const places = Math.max(left.places, right.places);
    const augend = left.units * tenTo(places - left.places);
    const addend = right.units * tenTo(places - right.places);
    if (isSafe(Math.abs(augend) + Math.abs(addend))) return new Decimal(augend + sign * addend, places, undefined);
    if (typeof left.rest === "object" || typeof right.rest === "object") {
      return Decimal.calculate(addition, left, sign > 0 ? right : right.neg());
    }
    if (!left.isValid || !right.isValid) return invalid();
    const x = left.wideAt(places);
    const y = right.wideAt(places);
    return Decimal.ofWide(sign > 0 ? x + y : x - y, places);
  }

  /** The units of a valid value that is worked out, at as many places as it has or more. */
  private wideAt(places: number): bigint {
    const units = typeof this.rest === "bigint" ? this.rest : toWide(this.units);
    return places === this.places ? units : units * wideTenTo(places - this.places);
  }

  private multiply(other: Decimal): Decimal {
    const { rest } = this;
    const sign = Math.sign(other.units);
    if (isSafe(this.units) && isSafe(other.units)) {
      return new Decimal(NaN, 0, new Ratio(sign * this.units, sign * other.units, 1, this.places + other.places));
    }
    if (rest instanceof Ratio && rest.isProduct && sign > 0 && isSafe(rest.right * other.units)) {
      return new Decimal(NaN, 0, new Ratio(rest.left, rest.right * other.units, 1, rest.scale + other.places));
    }
    const left = this.ended();
    const right = other.ended();
    return left === this && right === other ? Decimal.calculate(multiplication, left, right) : left.times(right);
  }

  private divide(other: Decimal): Decimal {
    const { rest } = this;
    if (other.units > 0 && rest instanceof Ratio && rest.isProduct) {
      return new Decimal(NaN, 0, new Ratio(rest.left, rest.right, other.units, rest.scale - other.places));
    }
    if (other.units < 0) return this.neg().div(other.neg());
    const left = this.ended();
    const right = other.ended();
    return left === this && right === other ? Decimal.calculate(division, left, right) : left.div(right);
  }

  /** The same value, as plain units if it is a quotient that soon ends. */
  private ended(): Decimal {
    const { rest } = this;
    if (!(rest instanceof Ratio)) return this;
    const places = rest.placesToEnd();
    return places < 0 ? this : Decimal.of((rest.left * rest.right * tenTo(places)) / rest.divisor, rest.scale + places);
  }

  /** The same value, worked out. */
  private settled(): Decimal {
    const { rest } = this;
    if (typeof rest !== "object") return this;
    if (rest instanceof Estimate)
      return (rest.result ??= Decimal.calculateExactly(rest.operation, rest.left, rest.right));
    const ended = this.ended();
    return ended === this ? fromScaled(rest.exact()) : ended;
  }

  private rescale(scale: number, mode: RoundingMode): number | bigint {
    const { rest } = this;
    const shift = scale - this.places;
    let units = NaN;
    if (rest === undefined) units = shift >= 0 ? this.units * tenTo(shift) : roundRatio(this.units, 1, 1, shift, mode);
    else if (typeof rest === "object") units = rest.round(scale, mode);
    else if (shift === 0) return rest;
    return isSafe(units) ? units : this.rescaleWide(scale, mode);
  }

  private rescaleWide(scale: number, mode: RoundingMode): number | bigint {
    const { rest } = this;
    const refined = typeof rest === "object" ? roundRefined(this, scale, mode) : NaN;
    if (!Number.isNaN(refined)) return refined;
    let units: bigint | undefined;
    if (rest instanceof Estimate && rest.operation === division) {
      units = rescaleQuotient(rest.left.toScaled(), rest.right.toScaled(), scale, mode);
    } else if (this.isValid) {
      units = rescale(this.toScaled(), scale, mode);
    }
    return units === undefined ? NaN : narrowed(units);
  }

  private toScaled(): Scaled {
    if (this.rest instanceof Ratio && this.rest.isProduct) return this.rest.exact();
    const settled = this.settled();
    return { units: settled.wideAt(settled.places), scale: settled.places };
  }
}

function invalid(): Decimal {
  return Decimal.of(NaN, 0);
}

function fromScaled(value: Scaled | undefined): Decimal {
  return value === undefined ? invalid() : Decimal.of(value.units, value.scale);
}

function operand(value: Numeric): Decimal {
  return typeof value === "number" ? fromNumber(value) : value;
}

function fromNumber(value: number): Decimal {
  return Number.isSafeInteger(value) ? Decimal.of(value, 0) : fromFraction(value);
}

function fromFraction(value: number): Decimal {
  const places = placesOf(value);
  return places < 0 ? fromScaled(parseScaled(String(value))) : Decimal.of(Math.round(value * tenTo(places)), places);
}

const literal = memoize((text) => {
  const scaled = parseScaled(text);
  if (scaled === undefined) throw new CobolError(`${JSON.stringify(text)} is not a decimal number.`);
  return fromScaled(scaled);
});

/**
 * Makes a Decimal: `dec("19.99")`. A string is in plain or exponential notation, and anything else in one is an error.
 * NaN and Infinity give the invalid value. An object, such as a `Big`, is read through its `toFixed()`.
 */
export function dec(value: string | number | bigint | Decimal | { toFixed(): string }): Decimal {
  if (typeof value === "string") return literal(value);
  if (typeof value === "number") return fromNumber(value);
  if (typeof value === "bigint") return Decimal.of(value, 0);
  return value instanceof Decimal ? value : literal(value.toFixed());
}
