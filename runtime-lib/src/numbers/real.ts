/**
 * Roots, logarithms and exponentials, whose digits never end.
 *
 * The work is done in binary fixed point, on bigints with 448 bits (134 digits) of fraction. A result is then rounded
 * to 96 significant digits, as in GnuCOBOL. The spare digits make a result that does end, such as LOG10(1000), exact.
 */
import { wideTenTo } from "./powers-of-ten.js";
import { largestExponent, magnitude, trimZeros, type Scaled } from "./scaled.js";

/** A real number times 2^448. */
export type Fixed = bigint;

const fractionBits = 448n;
const significantDigits = 96;
/** Decimal places past this one hold only the rounding errors of the fixed-point work. */
const trustedPlaces = 120;

/** The number 1. */
export const one: Fixed = /* @__PURE__ */ BigInt(2 ** 448);

/** The product. */
export function multiply(left: Fixed, right: Fixed): Fixed {
  return (left * right) >> fractionBits;
}

/** The quotient. */
export function over(dividend: Fixed, divisor: Fixed): Fixed {
  return (dividend << fractionBits) / divisor;
}

/** The nearest fixed-point value toward zero. */
export function toFixedPoint({ units, scale }: Scaled): Fixed {
  return scale < 0 ? (units * wideTenTo(-scale)) << fractionBits : over(units, wideTenTo(scale));
}

/** `value × 10^exponent`, rounded to the digits that a result keeps. */
export function fromFixedPoint(value: Fixed, exponent = 0): Scaled {
  const wholeDigits = Math.floor(magnitude({ units: value, scale: 0 }) - Math.log10(2 ** 448)) + 1;
  const places = Math.min(significantDigits - wholeDigits, trustedPlaces);
  const shifted = places < 0 ? value / wideTenTo(-places) : value * wideTenTo(places);
  return trimZeros({ units: (shifted + (one >> 1n)) >> fractionBits, scale: places - exponent });
}

function wholeRoot(square: bigint): bigint {
  const rough = Math.sqrt(Number(square));
  if (rough === 0) return 0n;
  let root = rough === Infinity ? (wholeRoot(square >> 512n) + 1n) << 256n : BigInt(Math.ceil(rough * (1 + 1e-15)));
  // Newton's steps fall toward the root from above.
  for (let next; (next = (root + square / root) >> 1n) < root;) root = next;
  return root;
}

/** The square root of a value that is not negative. */
export function root(value: Fixed): Fixed {
  return wholeRoot(value << fractionBits);
}

/** The square root of a value that is not negative, whatever its size. */
export function squareRoot(value: Scaled): Scaled {
  const rough = Math.sqrt(Number(value.units));
  const isSquare = value.scale % 2 === 0 && Number.isSafeInteger(rough) && BigInt(rough) ** 2n === value.units;
  if (isSquare || rough === 0) return { units: BigInt(rough), scale: value.scale >> 1 };
  const half = Math.floor(magnitude(value) / 2);
  return fromFixedPoint(root(toFixedPoint({ units: value.units, scale: value.scale + 2 * half })), half);
}

/** x + x·r/3 + x·r²/5 + …: the inverse tangent when r is -x², and the inverse hyperbolic tangent when r is x². */
export function oddSeries(x: Fixed, ratio: Fixed): Fixed {
  let sum = x;
  for (let power = x, divisor = 3n; ; divisor += 2n) {
    power = multiply(power, ratio);
    const term = power / divisor;
    if (term === 0n) return sum;
    sum += term;
  }
}

/** e^x for an x of a few units at most: the series at x/256, squared eight times. */
function smallExponential(x: Fixed): Fixed {
  const reduced = x >> 8n;
  let sum = one;
  for (let term = reduced, n = 2n; term !== 0n; term = multiply(term, reduced) / n++) sum += term;
  for (let step = 0; step < 8; step++) sum = multiply(sum, sum);
  return sum;
}

/** ln x for an x from about 1 to 10: the hardware's estimate, and a short series for what that leaves. */
function smallLogarithm(x: Fixed): Fixed {
  const estimate = BigInt(Math.round(Math.log(Number(x) / 2 ** 448) * 2 ** 448));
  const near = smallExponential(estimate);
  const gap = over(x - near, x + near);
  return estimate + 2n * oddSeries(gap, multiply(gap, gap));
}

let knownLogOfTen: Fixed | undefined;

/** ln 10. */
export function logOfTen(): Fixed {
  return (knownLogOfTen ??= smallLogarithm(10n * one));
}

/** The natural logarithm of a positive value. */
export function logarithm(value: Scaled): Fixed {
  const tens = Math.floor(magnitude(value));
  return smallLogarithm(toFixedPoint({ units: value.units, scale: value.scale + tens })) + BigInt(tens) * logOfTen();
}

/** e^x; undefined when that is too large. */
export function exponential(x: Fixed): Scaled | undefined {
  const tens = x / logOfTen();
  if (tens > largestExponent) return undefined;
  if (tens < -largestExponent) return { units: 0n, scale: 0 };
  return fromFixedPoint(smallExponential(x - tens * logOfTen()), Number(tens));
}
