import { dec, type Decimal, type Numeric } from "../numbers/decimal.js";
import { sqrt } from "./transcendental.js";

/** The index of the first greatest value (direction 1) or least value (-1); an invalid value wins. */
function extremeIndex(values: Numeric[], direction: 1 | -1): number {
  let best = 0;
  let extreme = dec(values[0]);
  for (let index = 1; index < values.length; index++) {
    const value = dec(values[index]);
    if (value.isValid && value.cmp(extreme) !== direction) continue;
    best = index;
    extreme = value;
  }
  return best;
}

/** MAX of numbers. */
export function max(...values: Numeric[]): Decimal {
  return dec(values[extremeIndex(values, 1)]);
}

/** MIN of numbers. */
export function min(...values: Numeric[]): Decimal {
  return dec(values[extremeIndex(values, -1)]);
}

/** ORD-MAX of numbers: the position, from 1, of the first greatest. */
export function ordMax(...values: Numeric[]): number {
  return extremeIndex(values, 1) + 1;
}

/** ORD-MIN of numbers: the position, from 1, of the first least. */
export function ordMin(...values: Numeric[]): number {
  return extremeIndex(values, -1) + 1;
}

/** RANGE: the greatest value less the least. */
export function range(...values: Numeric[]): Decimal {
  return max(...values).minus(min(...values));
}

/** MIDRANGE: halfway between the least and the greatest value. */
export function midrange(...values: Numeric[]): Decimal {
  return mean(min(...values), max(...values));
}

/** SUM. */
export function sum(...values: Numeric[]): Decimal {
  return values.reduce<Decimal>((total, value) => total.plus(value), dec(0));
}

/** MEAN: the average. */
export function mean(...values: Numeric[]): Decimal {
  return sum(...values).div(values.length);
}

/** MEDIAN: the middle value, or the mean of the two in the middle. */
export function median(...values: Numeric[]): Decimal {
  const sorted = values.map(dec).sort((left, right) => left.cmp(right));
  const middle = sorted.length >> 1;
  const invalid = sorted.find((value) => !value.isValid);
  return invalid ?? (sorted.length % 2 === 1 ? sorted[middle] : mean(sorted[middle - 1], sorted[middle]));
}

/** VARIANCE of a whole population. */
export function variance(...values: Numeric[]): Decimal {
  const center = mean(...values);
  return mean(...values.map((value) => center.minus(value).pow(2)));
}

/** STANDARD-DEVIATION of a whole population. */
export function standardDeviation(...values: Numeric[]): Decimal {
  return sqrt(variance(...values));
}
