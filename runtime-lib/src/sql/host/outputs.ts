import { cobolName } from "../../data/faults.js";
import type { Item } from "../../data/item.js";
import { Decimal } from "../../numbers/decimal.js";
import { Conditions, SqlFailure } from "../failure.js";
import { isDateType, toDb2Date } from "../text/dates.js";
import type { Row } from "../wire/answer.js";
import { Type } from "../wire/types.js";
import { Characters } from "./characters.js";
import { Nullable, Varchar, type Host } from "./hosts.js";
import { withoutBlanks } from "./inputs.js";
import { holdsNumber, parseNumber, storeNumber } from "./numbers.js";

const NULL_INDICATOR = -1;
const GREATEST_INDICATOR = 32767;
const ASCII = /^[\0-\x7f]*$/;

/** Stores a row's values in host variables, from left to right. Answers whether any text was cut. */
export function assignRow(row: Row, types: readonly number[], hosts: readonly Host[]): boolean {
  let truncated = false;
  for (let column = 0; column < row.length && column < hosts.length; column++) {
    const [host, value] = [hosts[column], row[column]];
    const variable = host instanceof Nullable ? host.variable : host;
    const indicator = value === null ? NULL_INDICATOR : assign(variable, value, types[column]);
    truncated ||= indicator > 0;
    if (host instanceof Nullable) storeNumber(host.indicator, Decimal.of(Math.min(indicator, GREATEST_INDICATOR), 0));
    else if (value === null) {
      const name = cobolName((variable instanceof Varchar ? variable.text : variable).$place.format);
      throw new SqlFailure(Conditions.noIndicator, `${name} has no indicator for a NULL`);
    }
  }
  return truncated;
}

/** Answers the value's full length if it was cut, and else 0. */
function assign(variable: Item | Varchar, value: string, type: number): number {
  if (variable instanceof Varchar) return assignText(variable.text, variable.length, value, type);
  if (holdsNumber(variable)) {
    storeNumber(variable, parseNumber(type === Type.boolean ? String(Number(value === "t")) : value));
    return 0;
  }
  const isPlain = variable.$place.format.wide === undefined && type !== Type.bytea && !isDateType(type);
  if (!isPlain || value.length > variable.length || !ASCII.test(value))
    return assignText(variable, undefined, value, type);
  variable.text = value;
  return 0;
}

function assignText(item: Item, length: Item | undefined, value: string, type: number): number {
  const characters = new Characters(item);
  const { unit, bytes: room } = characters;
  const text = isDateType(type) ? toDb2Date(value, type, room.length / unit) : value;
  const whole = type === Type.bytea ? Buffer.from(value.slice("\\x".length), "hex") : characters.encode(text);
  const fits = whole.length <= room.length;
  const stored = fits ? whole : type === Type.bytea ? whole.subarray(0, room.length) : characters.encodeToFit(text);
  characters.store(stored, length === undefined);
  if (length !== undefined) storeNumber(length, Decimal.of(Math.floor(stored.length / unit), 0));
  return fits || (type === Type.char && losesOnlyExtraPadding(characters, text)) ? 0 : Math.ceil(whole.length / unit);
}

/** PostgreSQL pads a CHAR(n) to n characters, which may be more than the n bytes that Db2 would give. */
function losesOnlyExtraPadding(characters: Characters, text: string): boolean {
  const { bytes, unit } = characters;
  return [...text].length <= bytes.length / unit && characters.encode(withoutBlanks(text)).length <= bytes.length;
}
