import Big from "big.js";
import { CobolError } from "../program/errors.js";
import { power } from "./power.js";
import { tenTo, wideTenTo } from "./powers-of-ten.js";
import { roundRatio, roundWide, type RoundingMode } from "./rounding.js";
import { divide, formatScaled, parseScaled, type Scaled } from "./scaled.js";

/** An operand of decimal arithmetic. A `number` with a fraction stands for the digits that it prints as. */
export type Numeric = Decimal | number;

/** `left × right / divisor`, not yet worked out. All three are safe integers, and only `left` may be negative. */
interface Ratio {
  readonly left: number;
  readonly right: number;
  readonly divisor: number;
}

function isSafe(whole: number): boolean {
  return Math.abs(whole) <= 9007199254740991;
}

/**
 * An exact, immutable decimal number, with the method names of big.js. Make one with `dec`.
 *
 * Division by zero and the like give an invalid value, which spreads like NaN and is never stored in an item.
 */
export class Decimal {
  // The value is a whole number over 10^places. That number is `units` while it is safe. Otherwise `units` is NaN, so
  // that the range check of each fast path fails, and `rest` has it: as a bigint, or as a ratio, since most products
  // and quotients are next cut to a few places, which needs no bigint. With neither, the value is invalid.
  declare private readonly units: number;
  declare private readonly places: number;
  declare private readonly rest: bigint | Ratio | undefined;

  private constructor(units: number, places: number, rest: bigint | Ratio | undefined) {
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

  private static ofWide(unscaled: number | bigint, scale: number): Decimal {
    const units = Number(unscaled);
    if (scale < 0) return Number.isNaN(units) ? invalid() : Decimal.ofWide(BigInt(unscaled) * wideTenTo(-scale), 0);
    return isSafe(units) ? new Decimal(units, scale, undefined) : new Decimal(NaN, scale, BigInt(unscaled));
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
      ? new Decimal(NaN, this.places - other.places, { left: this.units, right: 1, divisor: other.units })
      : this.divide(other);
  }

  /** What a whole quotient leaves over, with the sign of the dividend; invalid when the divisor is zero. */
  mod(divisor: Numeric): Decimal {
    return this.minus(this.div(divisor).truncate().times(divisor));
  }

  /** The power; invalid for zero to a power that is not positive, and for a negative number to a fractional one. */
  pow(exponent: Numeric): Decimal {
    const other = operand(exponent);
    if (other.places === 0 && other.units >= 1 && other.units <= 53) {
      let units = this.units;
      for (let count = 1; count < other.units; count++) units *= this.units;
      if (isSafe(units)) return new Decimal(units, this.places * other.units, undefined);
    }
    return this.isValid && other.isValid ? fromScaled(power(toScaled(this), toScaled(other))) : invalid();
  }

  /** The same magnitude with the other sign. */
  neg(): Decimal {
    const { rest } = this;
    if (typeof rest === "object") return new Decimal(NaN, this.places, { ...rest, left: 0 - rest.left });
    return new Decimal(0 - this.units, this.places, rest === undefined ? rest : -rest);
  }

  /** The magnitude. */
  abs(): Decimal {
    return this.sign() < 0 ? this.neg() : this;
  }

  /** -1, 0 or 1 as this is less than, equal to or greater than the other; NaN when either is invalid. */
  cmp(other: Numeric): number {
    const that = operand(other);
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
    return typeof rest === "object" ? Math.sign(rest.left) : rest < 0n ? -1 : 1;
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

  /** The nearest `number`. */
  toNumber(): number {
    const value = this.units / tenTo(Math.abs(this.places));
    return Number.isNaN(value) ? Number(this.toString()) : value;
  }

  /** The whole part. Like a MOVE to an item of 15 digits, it keeps the low ones. NaN when invalid. */
  toInteger(): number {
    const whole = this.unscaledAt(0);
    if (typeof whole === "bigint") return Number(whole % wideTenTo(15));
    return Math.abs(whole) < 1e15 ? whole : (whole % 1e15) + 0;
  }

  /** Plain notation without zeros at the end of the fraction; "NaN" when invalid. */
  toString(): string {
    const { scale } = this;
    const text = this.toFixed(scale);
    if (scale === 0 || !this.isValid) return text;
    let end = text.length;
    while (text[end - 1] === "0") end--;
    return text.slice(0, text[end - 1] === "." ? end - 1 : end);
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
    const left = this.settled();
    const right = other.settled();
    const places = Math.max(left.places, right.places);
    const leftUnits = left.units * tenTo(places - left.places);
    const rightUnits = right.units * tenTo(places - right.places);
    if (isSafe(Math.abs(leftUnits) + Math.abs(rightUnits))) {
      return new Decimal(leftUnits + sign * rightUnits, places, undefined);
    }
    if (!left.isValid || !right.isValid) return invalid();
    const [augend, addend] = [left.wideAt(places), right.wideAt(places)];
    return Decimal.ofWide(sign > 0 ? augend + addend : augend - addend, places);
  }

  private multiply(other: Decimal): Decimal {
    const { rest } = this;
    if (isSafe(other.units)) {
      const sign = Math.sign(other.units);
      const places = this.places + other.places;
      if (isSafe(this.units)) {
        return new Decimal(NaN, places, { left: sign * this.units, right: sign * other.units, divisor: 1 });
      }
      if (typeof rest === "object" && rest.divisor === 1 && sign > 0 && isSafe(rest.right * other.units)) {
        return new Decimal(NaN, places, { left: rest.left, right: rest.right * other.units, divisor: 1 });
      }
    }
    if (!this.isValid || !other.isValid) return invalid();
    const left = this.settled();
    const right = other.settled();
    if (left.rest === undefined && right.rest === undefined) return left.times(right);
    return Decimal.ofWide(left.wideAt(left.places) * right.wideAt(right.places), left.places + right.places);
  }

  private divide(other: Decimal): Decimal {
    const { rest } = this;
    if (other.units > 0 && typeof rest === "object" && rest.divisor === 1 && this.places >= 0) {
      return new Decimal(NaN, this.places - other.places, { left: rest.left, right: rest.right, divisor: other.units });
    }
    if (other.units < 0) return this.neg().div(other.neg());
    if (!this.isValid || !other.isValid || other.isZero()) return invalid();
    return fromScaled(divide(toScaled(this), toScaled(other)));
  }

  /** The same value, with a ratio worked out. */
  private settled(): Decimal {
    return typeof this.rest === "object" ? workOut(this.rest, this.places) : this;
  }

  /** The whole number of a valid, settled value, at a scale that is at least its own. */
  private wideAt(scale: number): bigint {
    const units = typeof this.rest === "bigint" ? this.rest : BigInt(this.units);
    return scale === this.places ? units : units * wideTenTo(scale - this.places);
  }

  private rescale(scale: number, mode: RoundingMode): number | bigint {
    const { rest } = this;
    const shift = scale - this.places;
    let units = NaN;
    if (rest === undefined) units = shift >= 0 ? this.units * tenTo(shift) : roundRatio(this.units, 1, 1, shift, mode);
    else if (typeof rest === "object") units = roundRatio(rest.left, rest.right, rest.divisor, shift, mode);
    return isSafe(units) ? units : this.settled().rescaleWide(scale, mode);
  }

  private rescaleWide(scale: number, mode: RoundingMode): number | bigint {
    if (!this.isValid) return NaN;
    const { places } = this;
    const units =
      scale >= places ? this.wideAt(scale) : roundWide(this.wideAt(places), wideTenTo(places - scale), mode);
    if (units === undefined) return NaN;
    const narrow = Number(units);
    return isSafe(narrow) ? narrow : units;
  }
}

function invalid(): Decimal {
  return Decimal.of(NaN, 0);
}

function workOut({ left, right, divisor }: Ratio, scale: number): Decimal {
  // A quotient that soon ends, as after a division by 100, stays a number.
  for (let dividend = left * right, shift = 0; shift <= 6 && isSafe(dividend); dividend *= 10, shift++) {
    if (Number.isInteger(dividend / divisor)) return Decimal.of(dividend / divisor, scale + shift);
  }
  const units = right === 1 ? BigInt(left) : BigInt(left) * BigInt(right);
  if (divisor === 1) return Decimal.of(units, scale);
  return fromScaled(divide({ units, scale }, { units: BigInt(divisor), scale: 0 }));
}

/** The plain form of a valid value. */
export function toScaled(value: Decimal): Scaled {
  const { scale } = value;
  return { units: BigInt(value.unscaledAt(scale)), scale };
}

/** The value of a plain form; invalid for undefined. */
export function fromScaled(value: Scaled | undefined): Decimal {
  return value === undefined ? invalid() : Decimal.of(value.units, value.scale);
}

function operand(value: Numeric): Decimal {
  return typeof value === "number" ? fromNumber(value) : value;
}

function fromNumber(value: number): Decimal {
  return Number.isSafeInteger(value) ? Decimal.of(value, 0) : fromScaled(parseScaled(String(value)));
}

const literals = new Map<string, Decimal>();
const mostLiterals = 10_000;

function parseLiteral(text: string): Decimal {
  const scaled = parseScaled(text);
  if (scaled === undefined) throw new CobolError(`${JSON.stringify(text)} is not a decimal number.`);
  const value = fromScaled(scaled);
  if (literals.size === mostLiterals) literals.clear();
  literals.set(text, value);
  return value;
}

/**
 * Makes a Decimal: `dec("19.99")`. A string is in plain or exponential notation, and anything else in one is an error.
 * NaN and Infinity give the invalid value. An object, such as a `Big`, is read through its `toFixed()`.
 */
export function dec(value: string | number | bigint | Decimal | { toFixed(): string }): Decimal {
  if (typeof value === "string") return literals.get(value) ?? parseLiteral(value);
  if (typeof value === "number") return fromNumber(value);
  if (typeof value === "bigint") return Decimal.of(value, 0);
  return value instanceof Decimal ? value : parseLiteral(value.toFixed());
}
