/** `BigInt(…)` and `Number(…)` are slow calls into V8's runtime. Up to 64 bits, a typed array converts much sooner. */
import { isSafe } from "./limits.js";
import { Pair } from "./pair.js";

const WORD = 2 ** 32;
const long = new BigInt64Array(1);
const words = new Int32Array(long.buffer);
const LOW = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? 0 : 1;
const HIGH = 1 - LOW;
const spare = new Pair();

/** The exact sum of two whole numbers, the second of them under 2^52. */
export function toWide(whole: number, addend = 0): bigint {
  if (!(Math.abs(whole) < 9e18)) return addend === 0 ? BigInt(whole) : BigInt(whole) + toWide(addend);
  const high = Math.floor(whole / WORD);
  const low = whole - high * WORD + addend;
  words[LOW] = low;
  words[HIGH] = high + Math.floor(low / WORD);
  return long[0];
}

/** The nearest `number`. */
export function toNear(whole: bigint): number {
  long[0] = whole;
  return long[0] === whole ? words[HIGH] * WORD + (words[LOW] >>> 0) : Number(whole);
}

/** A `number` whenever that is safe. */
export function narrowed(whole: bigint): number | bigint {
  const near = toNear(whole);
  return isSafe(near) ? near : whole;
}

/** Makes `pair` the nearest one to a whole number. */
export function loadWide(pair: Pair, whole: bigint): void {
  long[0] = whole;
  if (long[0] === whole) {
    pair.setSum(words[HIGH] * WORD, words[LOW] >>> 0);
  } else {
    const high = Number(whole);
    pair.set(high, Number.isFinite(high) ? toNear(whole - BigInt(high)) : NaN);
  }
}

/** A magnitude of up to 30 digits, as `upper × 10^15 + lower`, and its sign. */
export class Halves {
  upper = NaN;
  lower = NaN;
  negative = false;

  /** Takes the low 30 digits. */
  split(whole: bigint): this {
    loadWide(spare, whole);
    this.negative = spare.high < 0;
    const size = Math.abs(spare.high);
    if (!(size < 1e20)) return this.splitWide(this.negative ? -whole : whole);
    // This many times 10^15 is exact, and so is what it leaves.
    const upper = Math.floor(size / 1e15);
    const lower = size - upper * 1e15 + (this.negative ? -spare.low : spare.low);
    const carry = lower < 0 ? -1 : lower >= 1e15 ? 1 : 0;
    this.upper = upper + carry;
    this.lower = lower - carry * 1e15;
    return this;
  }

  join(): bigint {
    const sign = this.negative ? -1 : 1;
    if (this.upper < 1e5) return toWide(sign * this.upper * 1e15, sign * this.lower);
    return toWide(sign * this.upper) * 1_000_000_000_000_000n + toWide(sign * this.lower);
  }

  private splitWide(size: bigint): this {
    this.upper = toNear((size / 1_000_000_000_000_000n) % 1_000_000_000_000_000n);
    this.lower = toNear(size % 1_000_000_000_000_000n);
    return this;
  }
}
