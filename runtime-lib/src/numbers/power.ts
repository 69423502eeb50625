import { wideTenTo } from "./powers-of-ten.js";
import { exponential, fromFixedPoint, logarithm, multiply, one, squareRoot, toFixedPoint } from "./real.js";
import { divide, largestExponent, magnitude, trimZeros, type Scaled } from "./scaled.js";

/** A whole power of a fraction is exact up to this many digits. Past it, (1 + rate / 12) ** 360 would crawl. */
const mostExactDigits = 2000;

const unity: Scaled = { units: 1n, scale: 0 };

/** `base ** exponent`; undefined where COBOL has a size error. */
export function power(base: Scaled, exponent: Scaled): Scaled | undefined {
  if (base.units === 0n) return exponent.units > 0n ? base : undefined;
  base = trimZeros(base);
  exponent = trimZeros(exponent);
  if (exponent.scale === 0) return wholePower(base, exponent.units);
  if (base.units < 0n) return undefined;
  return exponent.scale === 1 && exponent.units === 5n ? squareRoot(base) : realPower(base, exponent);
}

function realPower(base: Scaled, exponent: Scaled): Scaled | undefined {
  return exponential((logarithm(base) * exponent.units) / wideTenTo(exponent.scale));
}

function wholePower(base: Scaled, exponent: bigint): Scaled | undefined {
  if (base.units < 0n) {
    const result = wholePower({ units: -base.units, scale: base.scale }, exponent);
    return result !== undefined && exponent % 2n !== 0n ? { units: -result.units, scale: result.scale } : result;
  }
  const count = Math.abs(Number(exponent));
  const size = magnitude(base);
  if (count > 1e9 || count * Math.abs(size) > largestExponent) return realPower(base, { units: exponent, scale: 0 });
  const exact = base.scale === 0 || count * (size + base.scale) <= mostExactDigits;
  const result = exact ? { units: base.units ** BigInt(count), scale: base.scale * count } : roundedPower(base, count);
  return exponent < 0n ? divide(unity, result) : result;
}

/** Squares and multiplies in fixed point, moving powers of ten out so that the running value stays near 1. */
function roundedPower(base: Scaled, count: number): Scaled {
  const size = magnitude(base);
  const baseTens = Math.round(size);
  const factor = toFixedPoint({ units: base.units, scale: base.scale + baseTens });
  let result = one;
  let tens = 0;
  for (let bit = 31 - Math.clz32(count); bit >= 0; bit--) {
    result = multiply(result, result);
    tens *= 2;
    if ((count >> bit) & 1) {
      result = multiply(result, factor);
      tens += baseTens;
    }
    const drift = Math.trunc((count >> bit) * size - tens);
    if (Math.abs(drift) < 4) continue;
    result = drift > 0 ? result / wideTenTo(drift) : result * wideTenTo(-drift);
    tens += drift;
  }
  return fromFixedPoint(result, tens);
}
