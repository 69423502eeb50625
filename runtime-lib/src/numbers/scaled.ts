import { wideTenTo } from "./powers-of-ten.js";
import { roundWide, type RoundingMode } from "./rounding.js";

/** The value `units / 10^scale`: the plain form in which the slow paths of `Decimal` work. */
export interface Scaled {
  readonly units: bigint;
  readonly scale: number;
}

/** A value past 10 to this power is invalid. No item can hold it, and working it out could exhaust memory. */
export const largestExponent = 100_000;

/** A quotient has this many digits more than its dividend, as in GnuCOBOL. */
const quotientDigits = 38;

/** The quotient, truncated. The divisor is not zero. */
export function divide(dividend: Scaled, divisor: Scaled): Scaled {
  const scale = dividend.scale - divisor.scale;
  const shift = quotientDigits + Math.max(0, -scale);
  return { units: (dividend.units * wideTenTo(shift)) / divisor.units, scale: scale + shift };
}

/** The value times 10^places, where that drops no digit. */
export function unitsAt({ units, scale }: Scaled, places: number): bigint {
  return places === scale ? units : units * wideTenTo(places - scale);
}

/** The value times 10^places, rounded to a whole number; undefined where that is prohibited. */
export function rescale(value: Scaled, places: number, mode: RoundingMode): bigint | undefined {
  const { units, scale } = value;
  return places >= scale ? unitsAt(value, places) : roundWide(units, wideTenTo(scale - places), mode);
}

/** `rescale` of a quotient. In the two usual modes its later digits cannot matter, so they are not worked out. */
export function rescaleQuotient(
  dividend: Scaled,
  divisor: Scaled,
  places: number,
  mode: RoundingMode,
): bigint | undefined {
  const direct = (mode === "down" || mode === "half-up") && places < quotientDigits && divisor.units > 0n;
  if (!direct) return rescale(divide(dividend, divisor), places, mode);
  const scale = Math.max(dividend.scale, divisor.scale + places);
  return roundWide(unitsAt(dividend, scale), unitsAt(divisor, scale - places), mode);
}

/** The nearest `number`. */
export function nearestNumber({ units, scale }: Scaled): number {
  return Number(`${units}e${-scale}`);
}

/** The same value without zeros at the end of its fraction. */
export function trimZeros({ units, scale }: Scaled): Scaled {
  for (let step = 32; step >= 1 && scale > 0 && units % 10n === 0n; step >>= 1) {
    const unit = wideTenTo(step);
    for (; scale >= step && units % unit === 0n; scale -= step) units /= unit;
  }
  return { units, scale };
}

/** The base-10 logarithm of the magnitude, roughly. */
export function magnitude({ units, scale }: Scaled): number {
  const rough = Math.abs(Number(units));
  if (rough !== Infinity) return Math.log10(rough) - scale;
  const dropped = units.toString(16).length * 4 - 64;
  return magnitude({ units: units >> BigInt(dropped), scale }) + dropped * Math.log10(2);
}

/** Reads plain or exponential notation; undefined for anything else. */
export function parseScaled(text: string): Scaled | undefined {
  const match = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text);
  if (match === null) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  if (Math.abs(Number(exponent)) > largestExponent) return undefined;
  return { units: BigInt(sign + whole + fraction), scale: fraction.length - Number(exponent) };
}

/** Plain notation without zeros at the end of the fraction. */
export function shortest(value: Scaled): string {
  const { units, scale } = trimZeros(value);
  return formatScaled(units, scale);
}

/** Plain notation with exactly `scale` decimal places. */
export function formatScaled(units: number | bigint, scale: number): string {
  const sign = units < 0 ? "-" : "";
  const digits = String(units)
    .slice(sign.length)
    .padStart(scale + 1, "0");
  return scale === 0 ? sign + digits : `${sign}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}
