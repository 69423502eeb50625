import { dec, type Decimal, type Numeric } from "../numbers/decimal.js";
import { wholeArgument } from "./arguments.js";

/** The last whose factorial is within the range of a Decimal's powers, 10^100000. */
const largestFactorial = 25_205;

/** ABS: the magnitude. */
export function abs(value: Numeric): Decimal {
  return dec(value).abs();
}

/** SIGN: -1, 0 or 1. */
export function sign(value: Numeric): number {
  return dec(value).sign();
}

/** INTEGER: the greatest whole number that is not above the value. */
export function integer(value: Numeric): Decimal {
  return dec(value).round(0, "floor");
}

/** INTEGER-PART: the value without its fraction. */
export function integerPart(value: Numeric): Decimal {
  return dec(value).truncate();
}

/** FRACTION-PART: the value without its whole part. */
export function fractionPart(value: Numeric): Decimal {
  return dec(value).minus(integerPart(value));
}

/** MOD: the remainder with the sign of the divisor; 0 when the divisor is zero. Two numbers give a number. */
export function mod(dividend: number, divisor: number): number;
export function mod(dividend: Decimal, divisor: Numeric): Decimal;
export function mod(dividend: Numeric, divisor: Decimal): Decimal;
export function mod(dividend: Numeric, divisor: Numeric): Numeric;
export function mod(dividend: Numeric, divisor: Numeric): Numeric {
  if (typeof dividend !== "number" || typeof divisor !== "number") return decimalMod(dec(dividend), dec(divisor));
  if (Number.isSafeInteger(dividend) && Number.isSafeInteger(divisor) && dividend >= 0 && divisor > 0) {
    // Exact, and much quicker than % once an operand has passed 32 bits.
    return dividend - Math.floor(dividend / divisor) * divisor;
  }
  return decimalMod(dec(dividend), dec(divisor)).toNumber();
}

function decimalMod(dividend: Decimal, divisor: Decimal): Decimal {
  if (divisor.isZero()) return divisor;
  const rest = dividend.mod(divisor);
  return rest.sign() === -divisor.sign() ? rest.plus(divisor) : rest;
}

/** REM: the remainder with the sign of the dividend; 0 when the divisor is zero. */
export function rem(dividend: Numeric, divisor: Numeric): Decimal {
  return dec(divisor).isZero() ? dec(0) : dec(dividend).mod(divisor);
}

/** FACTORIAL; 0 for a negative value. */
export function factorial(value: Numeric): Decimal {
  const count = wholeArgument(value);
  if (count < 0) return dec(0);
  if (!(count <= largestFactorial)) return dec(NaN);
  let product = dec(1);
  for (let factor = 2; factor <= count; factor++) product = product.times(factor);
  return product;
}
