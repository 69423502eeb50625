/** COMP-1 and COMP-2. */
import { dec, type Decimal, type Numeric } from "../../numbers/decimal.js";
import type { Format } from "../format.js";

export function readFloat(view: DataView, at: number, format: Format): Decimal {
  return dec(format.size === 4 ? view.getFloat32(at, true) : view.getFloat64(at, true));
}

/** Stores the nearest value. Answers false, and stores nothing, when that is not finite. */
export function writeFloat(view: DataView, at: number, format: Format, value: Numeric): boolean {
  const near = typeof value === "number" ? value : value.toNumber();
  if (!Number.isFinite(format.size === 4 ? Math.fround(near) : near)) return false;
  if (format.size === 4) view.setFloat32(at, near, true);
  else view.setFloat64(at, near, true);
  return true;
}
