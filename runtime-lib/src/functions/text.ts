import type { Encoding } from "../encoding/encoding.js";
import { utf8 } from "../encoding/utf8.js";

const beyondAscii = /[\u0080-\uffff]/;
const longestArgumentList = 4096;

/** UPPER-CASE. Only the letters a to z change, so the length never does. */
export function upperCase(text: string): string {
  return beyondAscii.test(text) ? text.replace(/[a-z]+/g, (letters) => letters.toUpperCase()) : text.toUpperCase();
}

/** LOWER-CASE. Only the letters A to Z change, so the length never does. */
export function lowerCase(text: string): string {
  return beyondAscii.test(text) ? text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : text.toLowerCase();
}

/** TRIM: the text without spaces at both ends, or at one. */
export function trim(text: string, only?: "leading" | "trailing"): string {
  let start = 0;
  let end = text.length;
  if (only !== "leading") while (end > 0 && text.charCodeAt(end - 1) === 0x20) end--;
  if (only !== "trailing") while (start < end && text.charCodeAt(start) === 0x20) start++;
  return text.slice(start, end);
}

/** REVERSE of alphanumeric text, byte by byte. */
export function reverse(text: string, encoding: Encoding = utf8): string {
  return beyondAscii.test(text) ? encoding.decode(encoding.encode(text).toReversed()) : reverseNational(text);
}

/** REVERSE of national text, by UTF-16 code units. */
export function reverseNational(text: string): string {
  const { length } = text;
  if (length > longestArgumentList) return text.split("").reverse().join("");
  const codes = new Array<number>(length);
  for (let at = 0; at < length; at++) codes[at] = text.charCodeAt(length - 1 - at);
  return String.fromCharCode.apply(null, codes);
}

/** CONCATENATE and CONCAT. */
export function concatenate(...texts: string[]): string {
  return texts.join("");
}

/** STORED-CHAR-LENGTH of alphanumeric text: its bytes without the spaces at the end. */
export function storedCharLength(text: string, encoding: Encoding = utf8): number {
  return length(trim(text, "trailing"), encoding);
}

/** STORED-CHAR-LENGTH of national text: its code units without the spaces, narrow or wide, at the end. */
export function storedCharLengthNational(text: string): number {
  let end = text.length;
  while (text[end - 1] === " " || text[end - 1] === "\u3000") end--;
  return end;
}

function replaceEach(text: string, pairs: string[], fold: (text: string) => string): string {
  const searched = fold(text);
  const wanted = pairs.map(fold);
  let result = "";
  for (let at = 0; at < text.length;) {
    let pair = 0;
    while (pair < pairs.length && (wanted[pair] === "" || !searched.startsWith(wanted[pair], at))) pair += 2;
    result += pair < pairs.length ? pairs[pair + 1] : text[at];
    at += pair < pairs.length ? wanted[pair].length : 1;
  }
  return result;
}

/** SUBSTITUTE: in one pass, replaces the first of each pair of texts by the second. Earlier pairs win. */
export function substitute(text: string, ...pairs: string[]): string {
  return replaceEach(text, pairs, (same) => same);
}

/** SUBSTITUTE-CASE: as `substitute`, but A to Z match in either case. */
export function substituteCase(text: string, ...pairs: string[]): string {
  return replaceEach(text, pairs, upperCase);
}

/** UUID4: a random identifier of 36 characters. */
export function uuid4(): string {
  return crypto.randomUUID();
}

/** LENGTH of a text that a function gave: its bytes in an encoding. */
export function length(text: string, encoding: Encoding = utf8): number {
  return beyondAscii.test(text) ? encoding.encode(text).length : text.length;
}
