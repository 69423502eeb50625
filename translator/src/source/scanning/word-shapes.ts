import { isDigit, isSpace, isWordCharacter, skipDigits } from "../characters.js";

const PLUS = 0x2b;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;

/** The index after the word or number at `start`; `start` when there is none. */
export function endOfWord(text: string, start: number): number {
  let end = start;
  const first = text.charCodeAt(start);
  // A number is one text word with its sign and fraction, so that ==1== matches no part of +1 or 1.5.
  if (first <= 0x39 && first >= PLUS) {
    const followsOperand = start > 0 && (text[start - 1] === ")" || isWordCharacter(text.charCodeAt(start - 1)));
    const digits = first === MINUS || (first === PLUS && !followsOperand) ? start + 1 : start;
    const point = skipDigits(text, digits);
    const mark = point < text.length ? text.charCodeAt(point) : 0;
    const isPoint = mark === POINT ? point > start || !followsOperand : mark === COMMA && point > digits;
    if (isPoint && isDigit(text.charCodeAt(point + 1))) end = point + 1;
    else if (point > digits) end = point;
  }
  while (end < text.length && isWordCharacter(text.charCodeAt(end))) end++;
  return end;
}

/** Whether this word, in upper case, is part of a literal when a quote follows it. */
export function isLiteralPrefix(key: string): boolean {
  return /^(B|BX|G|GX|H|L|N|NC|NX|U|UX|X|Z)$/.test(key);
}

/** The index after the literal whose opening quote is at `open`, or -1 when it is not closed. */
export function endOfLiteral(text: string, open: number): number {
  const quote = text[open];
  for (let index = open + 1; ; index += 2) {
    index = text.indexOf(quote, index);
    if (index < 0) return -1;
    if (text[index + 1] !== quote) return index + 1;
  }
}

/** Whether the period before `index` is a separator. */
export function endsSentence(text: string, index: number): boolean {
  if (index >= text.length || isSpace(text.charCodeAt(index))) return true;
  return text.startsWith("==", index) || text.startsWith("*>", index);
}
