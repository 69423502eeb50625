// IBM's functions on alphanumeric data that holds UTF-8. Positions and widths are in bytes.

import type { Encoding } from "../encoding/encoding.js";
import { utf8 } from "../encoding/utf8.js";
import type { Numeric } from "../numbers/decimal.js";
import { wholeArgument } from "./arguments.js";

/** The characters of the bytes of a text. A byte that is not UTF-8 stands alone, as a lone surrogate. */
function charactersOf(text: string, encoding: Encoding): string[] {
  return [...utf8.decode(encoding.encode(text))];
}

/** The position, from 1, of the first byte of a character; 0 when there is no such character. */
function positionOf(characters: string[], index: number): number {
  return index >= 0 && index < characters.length ? utf8.encode(characters.slice(0, index).join("")).length + 1 : 0;
}

function firstMatch(text: string, encoding: Encoding, pattern: RegExp): number {
  const characters = charactersOf(text, encoding);
  return positionOf(
    characters,
    characters.findIndex((character) => pattern.test(character)),
  );
}

/** ULENGTH: the number of characters. */
export function ulength(text: string, encoding: Encoding = utf8): number {
  return charactersOf(text, encoding).length;
}

/** UPOS: where the nth character starts; 0 when there is none. */
export function upos(text: string, n: Numeric, encoding: Encoding = utf8): number {
  return positionOf(charactersOf(text, encoding), wholeArgument(n) - 1);
}

/** UWIDTH: the size of the nth character; 0 when there is none. */
export function uwidth(text: string, n: Numeric, encoding: Encoding = utf8): number {
  return utf8.encode(charactersOf(text, encoding)[wholeArgument(n) - 1] ?? "").length;
}

/** USUBSTR: `count` characters from the nth on. */
export function usubstr(text: string, n: Numeric, count: Numeric, encoding: Encoding = utf8): string {
  const start = Math.max(wholeArgument(n) - 1, 0);
  const characters = charactersOf(text, encoding).splice(start, wholeArgument(count));
  return encoding.decode(utf8.encode(characters.join("")));
}

/** UVALID: 0 for well-formed UTF-8, else the position of the first byte that is not. */
export function uvalid(text: string, encoding: Encoding = utf8): number {
  return firstMatch(text, encoding, /\p{Surrogate}/u);
}

/** USUPPLEMENTARY: the position of the first character past U+FFFF, or 0. */
export function usupplementary(text: string, encoding: Encoding = utf8): number {
  return firstMatch(text, encoding, /[\u{10000}-\u{10ffff}]/u);
}
