/**
 * Double-double arithmetic: a value as the sum of two `number`s, which gives about 31 digits.
 *
 * With u = 2^-53, a sum is off by at most 3u² of itself, a product by 8u², a quotient by 15u² and a square root by 4u²
 * (Joldes, Muller and Popescu, 2017; Lefèvre and others, 2023). An overflow gives NaN.
 */

/** Bounds the relative error of a few steps on pairs: 64u². */
export const pairRoundoff = 2 ** -100;

/** `high + low`, where `high` is the `number` nearest to that sum. It changes in place, which allocates nothing. */
export class Pair {
  high = NaN;
  low = NaN;
  /** How far the value that it stands for may lie from it. No method here touches that. */
  error = NaN;

  /** Becomes the exact sum. */
  setSum(left: number, right: number): this {
    this.high = left + right;
    this.low = sumError(left, right);
    return this;
  }

  /** Becomes the exact product. */
  setProduct(left: number, right: number): this {
    this.high = left * right;
    this.low = productError(left, right);
    return this;
  }

  /** Becomes the exact sum of a number and a smaller one. */
  set(large: number, small = 0): this {
    this.high = large + small;
    this.low = small - (this.high - large);
    return this;
  }

  add({ high, low }: Pair): void {
    const lowError = sumError(this.low, low);
    this.set(this.high + high, sumError(this.high, high) + (this.low + low));
    this.set(this.high, this.low + lowError);
  }

  multiply({ high, low }: Pair): void {
    this.set(this.high * high, productError(this.high, high) + (this.high * low + this.low * high));
  }

  divide({ high, low }: Pair): void {
    const quotient = this.high / high;
    const left = this.high - quotient * high - productError(quotient, high);
    this.set(quotient, (left + this.low - quotient * low) / high);
  }

  takeSquareRoot(): void {
    const root = Math.sqrt(this.high);
    this.set(root, (this.high - root * root - productError(root, root) + this.low) / (2 * root));
  }

  /** To a whole power of under 2^31 either way, not 0. It is then off by no more than that many steps. */
  raise(exponent: number): void {
    const count = Math.abs(exponent);
    spare.set(this.high, this.low);
    for (let bit = 30 - Math.clz32(count); bit >= 0; bit--) {
      this.multiply(this);
      if ((count >> bit) & 1) this.multiply(spare);
    }
    if (exponent > 0) return;
    spare.set(this.high, this.low);
    this.set(1).divide(spare);
  }
}

const spare = new Pair();

/** What the `number` sum lacks of the exact sum (Knuth). */
function sumError(left: number, right: number): number {
  const sum = left + right;
  const rightPart = sum - left;
  return left - (sum - rightPart) + (right - rightPart);
}

/** What the `number` product lacks of the exact product (Dekker, 1971). */
export function productError(left: number, right: number): number {
  const leftSplit = left * 134217729;
  const leftHigh = leftSplit - (leftSplit - left);
  const leftLow = left - leftHigh;
  const rightSplit = right * 134217729;
  const rightHigh = rightSplit - (rightSplit - right);
  const rightLow = right - rightHigh;
  return leftHigh * rightHigh - left * right + leftHigh * rightLow + leftLow * rightHigh + leftLow * rightLow;
}
