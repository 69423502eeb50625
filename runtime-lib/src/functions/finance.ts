import { dec, type Decimal, type Numeric } from "../numbers/decimal.js";

/**
 * ANNUITY: the payment at the end of each period that repays a loan of 1.
 * It is 0 for a negative rate, and unless the periods are a whole number from 1 up.
 */
export function annuity(rate: Numeric, periods: Numeric): Decimal {
  const interest = dec(rate);
  const count = dec(periods);
  if (interest.lt(0) || count.lte(0) || count.gt(count.truncate())) return dec(0);
  if (interest.isZero()) return dec(1).div(count);
  return interest.div(dec(1).minus(interest.plus(1).pow(count.neg())));
}

/** PRESENT-VALUE: what amounts due at the end of each coming period are worth now, at a discount rate. */
export function presentValue(rate: Numeric, ...amounts: Numeric[]): Decimal {
  const growth = dec(rate).plus(1);
  return amounts.reduce<Decimal>((total, amount, index) => total.plus(dec(amount).div(growth.pow(index + 1))), dec(0));
}
