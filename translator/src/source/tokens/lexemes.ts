import { isDigit, isWordCharacter, skipDigits } from "../characters.js";

const EXPONENT = /E[+-]?\d+/iy;

/**
 * The index after the numeric literal at `start`, or `start` when there is none. A sign, or a comma that could be a
 * decimal point, does not belong to a number when an operand is glued before it: `I+1`, `X(I,5)`.
 */
export function endOfNumber(text: string, start: number, point: string, followsOperand: boolean): number {
  const isSigned = text[start] === "+" || text[start] === "-";
  if (followsOperand && (isSigned || text[start] === ",")) return start;
  const digits = isSigned ? start + 1 : start;
  const end = skipDigits(text, digits);
  if (end < text.length && text[end] === point && isDigit(text.charCodeAt(end + 1))) {
    const fractionEnd = skipDigits(text, end + 1);
    EXPONENT.lastIndex = fractionEnd;
    return EXPONENT.test(text) ? EXPONENT.lastIndex : fractionEnd;
  }
  if (end === digits) return start;
  // 2ND and 70-30 are words; in -1-2 the sign shows that a number is meant.
  const isWord = endOfName(text, digits) > end && !(isSigned && text[end] === "-");
  return isWord ? start : end;
}

/** The index after the word at `start`, or `start` when there is none. A word has no hyphen at either end. */
export function endOfName(text: string, start: number): number {
  if (text[start] === "-" || !isWordCharacter(text.charCodeAt(start))) return start;
  let end = start + 1;
  // Mainframe program and file names may hold # @ and $.
  while (end < text.length && (isWordCharacter(text.charCodeAt(end)) || "#@$".includes(text[end]))) end++;
  while (text[end - 1] === "-") end--;
  return end;
}

/** The index after the PICTURE string at `start`. A final period or comma is a separator, since a space follows. */
export function endOfPicture(text: string, start: number): number {
  const semicolon = text.indexOf(";", start);
  if (semicolon >= 0) return semicolon;
  return text.endsWith(".") || text.endsWith(",") ? text.length - 1 : text.length;
}

/** The operator or parenthesis at `start`, if there is one. */
export function symbolAt(text: string, start: number): string | undefined {
  const pair = text.slice(start, start + 2);
  if (pair === "**" || pair === "<=" || pair === ">=" || pair === "<>") return pair;
  return "():+-*/=<>&".includes(text[start]) ? text[start] : undefined;
}

/** The sentence about a character that begins no token. */
export function strayCharacterMessage(character: string): string {
  const code = character.charCodeAt(0);
  const name = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  const shown = /\p{C}/u.test(character) ? name : code < 0x80 ? character : `${character} (${name})`;
  const hint = /[\u2018-\u201f]/.test(character) ? " Literals need straight quotes." : "";
  return `The character ${shown} cannot stand outside a literal or a comment.${hint}`;
}
