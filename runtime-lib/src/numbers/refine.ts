/** The second try at a deferred result: its operations again, on pairs, before any of them is done in bigint. */
import { BinaryFraction, Estimate, mostOperations, Ratio, truncationError, type Parts } from "./deferred.js";
import { loadWide, toWide } from "./long.js";
import { Pair, pairRoundoff } from "./pair.js";
import { tenTo } from "./powers-of-ten.js";
import { roundInterval, type RoundingMode } from "./rounding.js";

/** The last power of ten that a pair holds exactly, as the product of two exact `number`s. */
const largestShift = 44;
/** Scratch space: an operation's result goes where its left operand was, and its right operand one further up. */
const stack: Pair[] = [];
const factor = new Pair();

/** The value times 10^scale, rounded: a `number` whenever that is safe, and NaN when the error leaves it open. */
export function roundRefined(value: Parts, scale: number, mode: RoundingMode): number | bigint {
  const pair = refined(value);
  shift(pair, scale);
  const sign = pair.high < 0 ? -1 : 1;
  const size = Math.abs(pair.high);
  const error = pair.error * (scale < 0 ? 1 : tenTo(scale)) * 1.001 + size * pairRoundoff + Number.EPSILON;
  const whole = Math.floor(size);
  const rest = size - whole + sign * pair.low;
  const carry = Math.floor(rest);
  const addend = sign * carry + roundInterval(sign * (rest - carry), error, mode);
  const units = sign * whole + addend + 0;
  return Math.abs(units) > Number.MAX_SAFE_INTEGER ? toWide(sign * whole, addend) : units;
}

/** -1, 0 or 1; NaN when the error leaves that open. */
export function refinedSign(value: Parts): number {
  const { high, error } = refined(value);
  return Math.abs(high) > 2 * error || error === 0 ? Math.sign(high) + 0 : NaN;
}

/** The nearest `number`; NaN when the error leaves that open. */
export function refinedNumber(value: Parts): number {
  const { high, low, error } = refined(value);
  return high + (low - 2 * error) === high && high + (low + 2 * error) === high ? high + 0 : NaN;
}

/** Nearly the value, in scratch space that the next call takes back. NaN where pairs cannot do the job. */
export function refined(value: Parts): Pair {
  while (stack.length <= mostOperations) stack.push(new Pair());
  load(value, 0);
  return stack[0];
}

function load({ units, places, rest }: Parts, level: number): void {
  const pair = stack[level];
  if (rest instanceof Estimate) return loadResult(rest, level);
  if (rest instanceof BinaryFraction) pair.set(rest.value);
  else if (rest instanceof Ratio) loadRatio(pair, rest);
  else if (rest === undefined) pair.set(units);
  else loadWide(pair, rest);
  shift(pair, -places);
  const isExact = rest === undefined ? pair.low === 0 && places <= 22 : rest instanceof BinaryFraction;
  pair.error = isExact ? 0 : Math.abs(pair.high) * pairRoundoff + truncationError;
}

function loadRatio(pair: Pair, { left, right, divisor, scale }: Ratio): void {
  pair.setProduct(left, right);
  if (divisor !== 1) pair.divide(factor.set(divisor));
  shift(pair, -scale);
}

function loadResult({ operation, left, right }: Estimate<Parts>, level: number): void {
  const x = stack[level];
  const y = stack[level + 1];
  load(left, level);
  if (right === left) y.set(x.high, x.low).error = x.error;
  else load(right, level + 1);
  const isExact = operation.fitsPair && isPlain(x) && isPlain(y);
  // It is through the error of its base that a power allows for its own many steps.
  if (x.error === 0) x.error = Math.abs(x.high) * pairRoundoff;
  operation.refine(x, y);
  x.error = isExact ? 0 : x.error * 1.001 + Math.abs(x.high) * pairRoundoff + truncationError;
}

/** Whether it is exactly one `number`, and too large for a product to underflow. */
function isPlain({ high, low, error }: Pair): boolean {
  return error === 0 && low === 0 && (Math.abs(high) > 1e-100 || high === 0);
}

/** Multiplies by 10^power. */
function shift(pair: Pair, power: number): void {
  if (power === 0) return;
  const count = Math.abs(power);
  if (count <= 22) factor.set(tenTo(count));
  else factor.setProduct(1e22, count <= largestShift ? tenTo(count - 22) : NaN);
  if (power < 0) pair.divide(factor);
  else pair.multiply(factor);
}
