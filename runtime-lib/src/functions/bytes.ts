import type { Encoding } from "../encoding/encoding.js";
import { utf8 } from "../encoding/utf8.js";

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
