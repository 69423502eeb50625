import { Decimal } from "./decimal.js";
import { refined } from "./refine.js";

const bits = new DataView(new ArrayBuffer(8));

/** The value with the bits that a `number` has no room for cut off. Not finite when it is invalid or too large. */
export function truncatedNumber(value: Decimal): number {
  const { high, low, error } = refined(value);
  const isClear = (error === 0 || Math.abs(low) > 2 * error) && Math.abs(high) > 1e-100;
  if (isClear) return Math.sign(low) === -Math.sign(high) ? nextTowardZero(high) : high;
  const near = value.toNumber();
  return near !== 0 && value.cmp(Decimal.ofFloat(near)) === -Math.sign(near) ? nextTowardZero(near) : near;
}

function nextTowardZero(value: number): number {
  bits.setFloat64(0, value);
  const low = bits.getUint32(4);
  bits.setUint32(4, low - 1);
  if (low === 0) bits.setUint32(0, bits.getUint32(0) - 1);
  return bits.getFloat64(0);
}
