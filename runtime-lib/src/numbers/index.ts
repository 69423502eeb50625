export { dec, Decimal, type Numeric } from "./decimal.js";
export type { RoundingMode } from "./rounding.js";
