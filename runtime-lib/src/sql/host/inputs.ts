import { cobolName } from "../../data/faults.js";
import type { Item } from "../../data/item.js";
import { Conditions, SqlFailure } from "../failure.js";
import { isDateType, toPostgresDate } from "../text/dates.js";
import type { Marker } from "../text/markers.js";
import type { Value } from "../wire/request.js";
import { Type } from "../wire/types.js";
import { Characters } from "./characters.js";
import { Nullable, Varchar, type Host, type TextSource } from "./hosts.js";
import { holdsNumber, numberText, numericType, readNumber } from "./numbers.js";

/** LOW-VALUE, and half of a surrogate pair, which is how a byte that is no character is decoded. */
const NOT_TEXT = /[\0\p{Surrogate}]/u;

/** The type of a host variable's parameter, which for text is left to the database. */
export function declaredType(host: Host, calculates: boolean): number {
  const variable = host instanceof Nullable ? host.variable : host;
  return variable instanceof Varchar || !holdsNumber(variable) ? Type.unknown : numericType(variable, calculates);
}

/** The value of a host variable, for a parameter of some type. */
export function inputValue(host: Host, type: number, use: Marker["use"]): Value {
  if (host instanceof Nullable) return wholeNumber(host.indicator) < 0 ? null : inputValue(host.variable, type, use);
  const isFixed = !(host instanceof Varchar);
  if (isFixed && holdsNumber(host)) return numberText(host);
  const [characters, bytes] = contentOf(host);
  if (type === Type.bytea) return bytes;
  const text = characters.decode(bytes);
  if (NOT_TEXT.test(text)) {
    throw new SqlFailure(Conditions.badCharacter, `${nameOf(host)} holds bytes that are not text`);
  }
  if (isDateType(type)) return toPostgresDate(text.trim());
  if (!isFixed || use === "joined") return text;
  const trimmed = withoutBlanks(text);
  return use === "pattern" && !trimmed.endsWith("%") ? text : trimmed;
}

/** The value of a literal that has become a parameter. */
export function literalValue(text: string, type: number): Value {
  return isDateType(type) ? toPostgresDate(text) : text;
}

/** The text of a statement or a name, without blanks at its ends. */
export function textOf(source: TextSource): string {
  if (typeof source === "string") return source.trim();
  const [characters, bytes] = contentOf(source);
  return characters.decode(bytes).trim();
}

export function wholeNumber(source: number | Item): number {
  return typeof source === "number" ? source : readNumber(source).truncate().toNumber();
}

/** Only spaces are padding; `trimEnd` would take tabs and line ends too. */
export function withoutBlanks(text: string): string {
  let end = text.length;
  while (text.charCodeAt(end - 1) === 0x20) end--;
  return text.slice(0, end);
}

function contentOf(variable: Item | Varchar): [Characters, Uint8Array] {
  const characters = new Characters(variable instanceof Varchar ? variable.text : variable);
  if (!(variable instanceof Varchar)) return [characters, characters.bytes];
  const size = wholeNumber(variable.length) * characters.unit;
  if (size >= 0 && size <= characters.bytes.length) return [characters, characters.bytes.subarray(0, size)];
  throw new SqlFailure(Conditions.badLength, `the length of ${nameOf(variable)} is negative or too great`);
}

function nameOf(variable: Item | Varchar): string {
  return cobolName((variable instanceof Varchar ? variable.text : variable).$place.format);
}
