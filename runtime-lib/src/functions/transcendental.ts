import { dec, Decimal, type Numeric } from "../numbers/decimal.js";
import type { Operation } from "../numbers/operations.js";
import type { Pair } from "../numbers/pair.js";
import * as real from "../numbers/real.js";
import type { Scaled } from "../numbers/scaled.js";
import * as trigonometry from "../numbers/trigonometry.js";

/** A function of one argument. `slope` bounds its steepness between two values, and is not finite where none does. */
function unary(
  exact: (x: Scaled) => Scaled | undefined,
  estimate: (x: number) => number,
  slope: (low: number, high: number) => number,
  refine: (x: Pair) => void = (x) => x.set(NaN),
): Operation {
  const spread = ({ high, error }: Pair): number => error * slope(high - 2 * error, high + 2 * error);
  return {
    exact,
    estimate(x) {
      x.error = spread(x);
      x.high = estimate(x.high);
    },
    refine(x) {
      x.error = spread(x);
      refine(x);
    },
    fitsPair: false,
  };
}

function inFixedPoint(compute: (x: real.Fixed) => real.Fixed): (x: Scaled) => Scaled {
  return (x) => real.fromFixedPoint(compute(real.toFixedPoint(x)));
}

/** Outside the domain the result is 0, as in GnuCOBOL. */
function evaluate(operation: Operation, argument: Numeric, outsideDomain = false): Decimal {
  const value = dec(argument);
  return outsideDomain ? dec(0) : Decimal.calculate(operation, value, value);
}

const gentle = (): number => 1;
const logSlope = (low: number): number => (low > 0 ? 1 / low : NaN);
const arcSlope = (low: number, high: number): number => 1 / Math.sqrt(1 - Math.max(-low, high));

const squareRoot = unary(
  real.squareRoot,
  Math.sqrt,
  (low) => 0.5 / Math.sqrt(low),
  (x) => x.takeSquareRoot(),
);
const exponential = unary(
  (x) => real.exponential(real.toFixedPoint(x)),
  Math.exp,
  (_low, high) => Math.exp(high),
);
const logarithm = unary((x) => real.fromFixedPoint(real.logarithm(x)), Math.log, logSlope);
const commonLogarithm = unary(
  (x) => real.fromFixedPoint(real.over(real.logarithm(x), real.logOfTen())),
  Math.log10,
  logSlope,
);
const sine = unary(inFixedPoint(trigonometry.sine), Math.sin, gentle);
const cosine = unary(inFixedPoint(trigonometry.cosine), Math.cos, gentle);
const tangent = unary(
  inFixedPoint(trigonometry.tangent),
  Math.tan,
  (low, high) => 1 / Math.max(Math.abs(Math.cos(low)) - (high - low), 0) ** 2,
);
const arcSine = unary(inFixedPoint(trigonometry.arcSine), Math.asin, arcSlope);
const arcCosine = unary(inFixedPoint(trigonometry.arcCosine), Math.acos, arcSlope);
const arcTangent = unary(inFixedPoint(trigonometry.arcTangent), Math.atan, gentle);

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
  return evaluate(squareRoot, value, dec(value).lt(0));
}

/** EXP: e to a power. */
export function exp(exponent: Numeric): Decimal {
  return evaluate(exponential, exponent);
}

/** EXP10: 10 to a power. */
export function exp10(exponent: Numeric): Decimal {
  return dec(10).pow(exponent);
}

/** LOG: the natural logarithm; 0 for a value that is not positive. */
export function log(value: Numeric): Decimal {
  return evaluate(logarithm, value, dec(value).lte(0));
}

/** LOG10; 0 for a value that is not positive. */
export function log10(value: Numeric): Decimal {
  return evaluate(commonLogarithm, value, dec(value).lte(0));
}

/** SIN of an angle in radians. */
export function sin(angle: Numeric): Decimal {
  return evaluate(sine, angle);
}

/** COS of an angle in radians. */
export function cos(angle: Numeric): Decimal {
  return evaluate(cosine, angle);
}

/** TAN of an angle in radians. */
export function tan(angle: Numeric): Decimal {
  return evaluate(tangent, angle);
}

/** ASIN in radians; 0 for a value outside -1 to 1. */
export function asin(value: Numeric): Decimal {
  return evaluate(arcSine, value, dec(value).abs().gt(1));
}

/** ACOS in radians; 0 for a value outside -1 to 1. */
export function acos(value: Numeric): Decimal {
  return evaluate(arcCosine, value, dec(value).abs().gt(1));
}

/** ATAN in radians. */
export function atan(value: Numeric): Decimal {
  return evaluate(arcTangent, value);
}
