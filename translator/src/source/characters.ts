/** Letters, digits and marks of any script, and the hyphens, low line and middle dot of Japanese names. */
const WIDE_WORD_CHARACTER = /[\p{L}\p{N}\p{M}\p{Cs}\u2010\u2212\uff0d\uff3f\u30fb\uff65]/u;

/** Finds a character outside ASCII. */
export const NOT_ASCII = /[\u0080-\uffff]/;

const ASCII_WORD_CHARACTERS = Uint8Array.from({ length: 128 }, (_, code) =>
  /[\w-]/.test(String.fromCharCode(code)) ? 1 : 0,
);

/** Whether a UTF-16 code unit can be part of a COBOL word. NaN, from past the end of a string, cannot. */
export function isWordCharacter(code: number): boolean {
  if (code < 128) return ASCII_WORD_CHARACTERS[code] === 1;
  return code >= 128 && WIDE_WORD_CHARACTER.test(String.fromCharCode(code));
}

/** Whether a code unit is 0 to 9. */
export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

/** Whether a code unit is `"` or `'`. */
export function isQuote(code: number): boolean {
  return code === 0x22 || code === 0x27;
}

/** Also form feeds, and the no-break, ideographic and zero-width spaces that editors leave. */
export function isSpace(code: number): boolean {
  if (code <= 0x20) return code === 0x20 || code === 0x0c;
  return code >= 0xa0 && (code === 0xa0 || code === 0x3000 || code === 0xfeff || (code >= 0x2000 && code <= 0x200b));
}

/** `toUpperCase`, which is slow, for text that seldom needs it. */
export function upperCase(text: string): string {
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) >= 0x61) return text.toUpperCase();
  return text;
}

/** The index of the first character from `index` on that is not a space, or the length of the text. */
export function skipSpaces(text: string, index: number): number {
  for (const { length } = text; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code !== 0x20 && !isSpace(code)) break;
  }
  return index;
}

/** The index of the first character from `index` on that is not a digit. */
export function skipDigits(text: string, index: number): number {
  while (index < text.length && isDigit(text.charCodeAt(index))) index++;
  return index;
}

/** Where the code of a line ends (at a `*>` comment, if any), and the quote of a literal that is still open there. */
export function endOfCode(text: string, start: number, openQuote = ""): { end: number; openQuote: string } {
  for (let index = start; index < text.length; index++) {
    const character = text[index];
    if (openQuote !== "") {
      if (character === openQuote) openQuote = "";
    } else if (character === '"' || character === "'") openQuote = character;
    else if (character === "*" && text[index + 1] === ">") return { end: index, openQuote };
  }
  return { end: text.length, openQuote };
}
