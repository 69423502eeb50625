import { dec, fromScaled, toScaled, type Decimal, type Numeric } from "../numbers/decimal.js";
import * as real from "../numbers/real.js";
import type { Scaled } from "../numbers/scaled.js";
import * as trigonometry from "../numbers/trigonometry.js";

/** Applies a function to a valid argument within its domain. Outside the domain the result is 0, as in GnuCOBOL. */
function evaluate(argument: Numeric, inDomain: boolean, compute: (x: Scaled) => Scaled | undefined): Decimal {
  const value = dec(argument);
  if (!value.isValid) return value;
  return inDomain ? fromScaled(compute(toScaled(value))) : dec(0);
}

function evaluateFixed(argument: Numeric, inDomain: boolean, compute: (x: real.Fixed) => real.Fixed): Decimal {
  return evaluate(argument, inDomain, (x) => real.fromFixedPoint(compute(real.toFixedPoint(x))));
}

/** E: the base of natural logarithms. */
export function e(): Decimal {
  return dec("2.71828182845904523536028747135266249775724709369995957496696762772407663035354759457138217852517");
}

/** PI. */
export function pi(): Decimal {
  return dec("3.14159265358979323846264338327950288419716939937510582097494459230781640628620899862803482534212");
}

/** SQRT; 0 for a negative value. */
export function sqrt(value: Numeric): Decimal {
  return evaluate(value, dec(value).gte(0), real.squareRoot);
}

/** EXP: e to a power. */
export function exp(exponent: Numeric): Decimal {
  return evaluate(exponent, true, (x) => real.exponential(real.toFixedPoint(x)));
}

/** EXP10: 10 to a power. */
export function exp10(exponent: Numeric): Decimal {
  return dec(10).pow(exponent);
}

/** LOG: the natural logarithm; 0 for a value that is not positive. */
export function log(value: Numeric): Decimal {
  return evaluate(value, dec(value).gt(0), (x) => real.fromFixedPoint(real.logarithm(x)));
}

/** LOG10; 0 for a value that is not positive. */
export function log10(value: Numeric): Decimal {
  return evaluate(value, dec(value).gt(0), (x) => real.fromFixedPoint(real.over(real.logarithm(x), real.logOfTen())));
}

/** SIN of an angle in radians. */
export function sin(angle: Numeric): Decimal {
  return evaluateFixed(angle, true, trigonometry.sine);
}

/** COS of an angle in radians. */
export function cos(angle: Numeric): Decimal {
  return evaluateFixed(angle, true, trigonometry.cosine);
}

/** TAN of an angle in radians. */
export function tan(angle: Numeric): Decimal {
  // An angle can come closer to a pole than the working precision shows; the least step then stands for its cosine.
  return evaluateFixed(angle, true, (x) => real.over(trigonometry.sine(x), trigonometry.cosine(x) || 1n));
}

/** ASIN in radians; 0 for a value outside -1 to 1. */
export function asin(value: Numeric): Decimal {
  return evaluateFixed(value, dec(value).abs().lte(1), trigonometry.arcSine);
}

/** ACOS in radians; 0 for a value outside -1 to 1. */
export function acos(value: Numeric): Decimal {
  return evaluateFixed(value, dec(value).abs().lte(1), (x) => trigonometry.pi() / 2n - trigonometry.arcSine(x));
}

/** ATAN in radians. */
export function atan(value: Numeric): Decimal {
  return evaluateFixed(value, true, trigonometry.arcTangent);
}
