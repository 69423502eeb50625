import type { Encoding } from "../encoding/encoding.js";
import { utf8 } from "../encoding/utf8.js";
import { dec, type Decimal, type Numeric } from "../numbers/decimal.js";
import { wholeArgument } from "./arguments.js";

function spell(text: string, encoding: Encoding, radix: number, width: number): string {
  return Array.from(encoding.encode(text), (byte) => byte.toString(radix).padStart(width, "0")).join("");
}

function unspell(digits: string, encoding: Encoding, radix: number, width: number): string {
  const bytes = new Uint8Array(Math.floor(digits.length / width));
  for (let at = 0; at < bytes.length * width; at++) {
    const index = Math.floor(at / width);
    bytes[index] = bytes[index] * radix + (parseInt(digits[at], radix) || 0);
  }
  return encoding.decode(bytes);
}

/** HEX-OF: two upper-case hexadecimal digits for each byte. */
export function hexOf(text: string, encoding: Encoding = utf8): string {
  return spell(text, encoding, 16, 2).toUpperCase();
}

/** HEX-TO-CHAR: a byte for each two hexadecimal digits; any other character counts as 0. */
export function hexToChar(digits: string, encoding: Encoding = utf8): string {
  return unspell(digits, encoding, 16, 2);
}

/** BIT-OF: eight binary digits for each byte. */
export function bitOf(text: string, encoding: Encoding = utf8): string {
  return spell(text, encoding, 2, 8);
}

/** BIT-TO-CHAR: a byte for each eight binary digits; any other character counts as 0. */
export function bitToChar(digits: string, encoding: Encoding = utf8): string {
  return unspell(digits, encoding, 2, 8);
}

/** BOOLEAN-OF-INTEGER: the lowest `length` binary digits of a number. */
export function booleanOfInteger(value: Numeric, length: Numeric): string {
  const whole = dec(value);
  const count = wholeArgument(length);
  if (!whole.isValid || !(count > 0)) return "";
  return BigInt.asUintN(count, BigInt(whole.unscaledAt(0)))
    .toString(2)
    .padStart(count, "0");
}

/** INTEGER-OF-BOOLEAN: the number that binary digits spell; any other character counts as 0. */
export function integerOfBoolean(digits: string): Decimal {
  return dec(BigInt(`0b0${digits.replace(/[^1]/g, "0")}`));
}
