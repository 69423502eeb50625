/** COBOL's intrinsic functions: `FUNCTION UPPER-CASE` is `fn.upperCase`. */
export * as fn from "./intrinsics.js";
export { padded } from "./padded.js";
