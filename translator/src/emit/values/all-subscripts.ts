import type { Operand, Reference } from "../../model/operands.js";
import type { Context } from "../context.js";
import { call } from "../text/quoting.js";
import { wholeNumber } from "./numbers.js";
import { memberPath, occurrences } from "./places.js";
import { gapBefore } from "./variable-tables.js";

export const hasAllSubscript = (operand: Operand): operand is Reference & { subscripts: [Operand] } =>
  operand.kind === "reference" && operand.subscripts.some(isAll);

const isAll = (subscript: Operand): boolean => subscript.kind === "keyword" && subscript.name === "ALL";

/** An argument with ALL subscripts, spread over every occurrence. */
export function everyElement(cx: Context, reference: Reference, code: (element: Operand) => string): string {
  const position = reference.subscripts.findIndex(isAll);
  const table = reference.item.dimensions[position];
  const index = cx.temporary("i");
  const subscript = cx.hold({ kind: "num", num: wholeNumber(`${index} + 1`, table.table!.max), at: reference.at });
  const element: Operand = { ...reference, subscripts: reference.subscripts.with(position, subscript) };
  const each = (body: string): string =>
    `...Array.from({ length: ${occurrences(cx, table)} }, (_, ${index}) => ${body})`;
  return hasAllSubscript(element) ? `${each(`[${everyElement(cx, element, code)}]`)}.flat()` : each(code(element));
}

/** Whether an argument is just every number of one table. */
export function isWholeTable(cx: Context, operand: Operand): operand is Reference {
  if (!hasAllSubscript(operand) || operand.subscripts.findIndex(isAll) !== operand.subscripts.length - 1) return false;
  return operand.item.table !== undefined && operand.item.isNumeric && gapBefore(cx, operand).length === 0;
}

export function allValues(cx: Context, { item, subscripts }: Reference): string {
  return `...${call(`${memberPath(cx, item, subscripts)}.all`, item.table!.depending && occurrences(cx, item))}`;
}
