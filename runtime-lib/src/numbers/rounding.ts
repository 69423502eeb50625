import { productError } from "./pair.js";
import { tenTo } from "./powers-of-ten.js";

/**
 * How digits are dropped, as in ROUNDED MODE. "up" is away from zero and "down" toward it; the "half" modes go to the
 * nearest value and differ on a tie; "prohibited" gives an invalid result unless the dropped digits are all zero.
 */
export type RoundingMode = "half-up" | "half-even" | "half-down" | "up" | "down" | "ceiling" | "floor" | "prohibited";

/** Whether an inexact quotient moves away from zero. The sign of `pastHalf` compares the remainder with one half. */
function roundsAway(mode: RoundingMode, pastHalf: number, negative: boolean, odd: boolean): boolean {
  switch (mode) {
    case "half-up":
      return pastHalf >= 0;
    case "half-even":
      return pastHalf > 0 || (pastHalf === 0 && odd);
    case "half-down":
      return pastHalf > 0;
    case "up":
      return true;
    case "ceiling":
      return !negative;
    case "floor":
      return negative;
    case "down":
    case "prohibited":
      return false;
  }
}

/**
 * `left × right × 10^shift / divisor`, rounded exactly to a whole number, though the product may be far past 2^53.
 * The operands are safe integers, and only `left` may be negative. NaN means that the job needs `roundWide`.
 */
export function roundRatio(left: number, right: number, divisor: number, shift: number, mode: RoundingMode): number {
  const negative = left < 0;
  left = Math.abs(left);
  if (shift < 0) divisor *= tenTo(-shift);
  else if (left < right) left *= tenTo(shift);
  else right *= tenTo(shift);

  const product = left * right;
  let quotient = Math.floor(product / divisor);
  if (!(quotient < 4e15 && divisor <= 1e15 && left + right <= Number.MAX_SAFE_INTEGER)) return NaN;
  let remainder = product - quotient * divisor;
  if (product > Number.MAX_SAFE_INTEGER) {
    // The estimate may be off by one or two; the exact remainder tells which way.
    remainder += productError(left, right) - productError(quotient, divisor);
    for (; remainder < 0; remainder += divisor) quotient--;
    for (; remainder >= divisor; remainder -= divisor) quotient++;
  }
  if (mode !== "down" && remainder !== 0) {
    if (mode === "prohibited") return NaN;
    if (roundsAway(mode, 2 * remainder - divisor, negative, (quotient & 1) === 1)) quotient++;
  }
  return negative ? 0 - quotient : quotient;
}

/** The whole number that every value within `error` of `value` rounds to; NaN if they may not all agree. */
export function roundInterval(value: number, error: number, mode: RoundingMode): number {
  const size = Math.abs(value);
  let whole = Math.floor(size);
  const pastHalf = size - whole - 0.5;
  const toNearest = mode === "half-up" || mode === "half-even" || mode === "half-down";
  const clearance = toNearest ? Math.abs(pastHalf) : 0.5 - Math.abs(pastHalf);
  if (!(clearance > error + Number.EPSILON) || mode === "prohibited") return NaN;
  if (roundsAway(mode, pastHalf, value < 0, false)) whole++;
  return value < 0 ? 0 - whole : whole;
}

/** `dividend / divisor` rounded to a whole number; undefined where that is prohibited. The divisor is positive. */
export function roundWide(dividend: bigint, divisor: bigint, mode: RoundingMode): bigint | undefined {
  if (mode === "half-up") return (dividend < 0n ? dividend - (divisor >> 1n) : dividend + (divisor >> 1n)) / divisor;
  const quotient = dividend / divisor;
  if (mode === "down") return quotient;
  const remainder = dividend - quotient * divisor;
  if (remainder === 0n) return quotient;
  if (mode === "prohibited") return undefined;
  const negative = remainder < 0n;
  const twice = remainder * (negative ? -2n : 2n);
  const pastHalf = twice < divisor ? -1 : twice === divisor ? 0 : 1;
  if (!roundsAway(mode, pastHalf, negative, pastHalf === 0 && (quotient & 1n) === 1n)) return quotient;
  return negative ? quotient - 1n : quotient + 1n;
}
