import { code, type Step } from "../../flow/steps.js";
import {
  isFigurative,
  numberConstant,
  wholeValue,
  within,
  type Operand,
  type Predicate,
  type Reference,
} from "../../model/operands.js";
import { predicateOf } from "../../model/predicates.js";
import { opposite } from "../../syntax/tree/expressions.js";
import type { Varying } from "../../syntax/tree/statements.js";
import type { Context } from "../context.js";
import { runtime } from "../text/marks.js";
import { call } from "../text/quoting.js";
import { storeCode } from "../values/moves.js";
import { wholeNumber } from "../values/numbers.js";
import { itemCode } from "../values/places.js";

type Relation = Extract<Predicate, { kind: "relation" }>;

/**
 * COBOL finds the length of a text with a loop that has no body:
 * `PERFORM VARYING N FROM 20 BY -1 UNTIL N < 1 OR NAME (N:1) NOT = SPACE`. This gives one assignment for such a loop.
 */
export function textLengthStep(cx: Context, { counter: name, from, by, until }: Varying): Step | undefined {
  const counter = cx.program.resolver.reference(name);
  const start = cx.operand(from);
  const size = wholeValue(start);
  if (size === undefined || size < 1 || !by || wholeValue(cx.operand(by)) !== -1 || cx.alphabet) return undefined;
  const { picture } = counter.item;
  if (counter.item.category !== "numeric" || picture?.scale !== 0 || size >= 10 ** picture.digits) return undefined;
  const isCounter = (operand: Operand): boolean =>
    operand.kind === "reference" && operand.item === counter.item && within(operand).length === 1;

  const test = predicateOf(cx.program, until);
  const [exhausted, found] = test.kind === "or" && test.operands.length === 2 ? test.operands.map(relationOf) : [];
  if (!exhausted || !isCounter(exhausted.left) || !holdsFromZeroDown(exhausted)) return undefined;
  const text = found && scannedText(found, isCounter);
  if (!text || size > text.item.size) return undefined;
  if (within(text).some((part) => part.kind === "reference" && part.item.overlaps(counter.item))) return undefined;

  const modifier = size < text.item.size ? { start: numberConstant(1, text.at), length: start } : undefined;
  const length = call(runtime("trimmedLength"), itemCode(cx, { ...text, modifier }));
  return code(storeCode(cx, wholeNumber(length, size), counter));
}

function relationOf(predicate: Predicate): Relation | undefined {
  if (predicate.kind !== "not") return predicate.kind === "relation" ? predicate : undefined;
  const inner = relationOf(predicate.of);
  return inner && { ...inner, operator: opposite[inner.operator] };
}

function holdsFromZeroDown({ operator, right }: Relation): boolean {
  return wholeValue(right) === (operator === "<" ? 1 : 0) && ["<", "<=", "="].includes(operator);
}

/** The item of `ITEM (counter:1) NOT = SPACE`. */
function scannedText({ left, operator, right }: Relation, isCounter: (one: Operand) => boolean): Reference | undefined {
  const isSpace = isFigurative(right, "SPACE") || (right.kind === "text" && !right.national && right.text === " ");
  if (operator !== "<>" || !isSpace || left.kind !== "reference" || !left.modifier) return undefined;
  const { item, modifier } = left;
  const isPlain = !item.isNational && !item.isVariable;
  return isPlain && isCounter(modifier.start) && wholeValue(modifier.length) === 1
    ? { ...left, modifier: undefined }
    : undefined;
}
