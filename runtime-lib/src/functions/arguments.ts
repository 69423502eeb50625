import type { Numeric } from "../numbers/decimal.js";

/** An argument that must be whole, without any fraction that it has. It is NaN when invalid. */
export function wholeArgument(value: Numeric): number {
  return typeof value === "number" ? Math.trunc(value) : Number(value.unscaledAt(0));
}
