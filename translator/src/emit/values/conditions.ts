import { refuse } from "../../diagnostics/refusal.js";
import { atom, compare, join, not, type Operator, type Test } from "../../flow/tests.js";
import { isFigurative, operandsOf, type Predicate } from "../../model/operands.js";
import type { Comparison } from "../../syntax/tree/expressions.js";
import type { Context } from "../context.js";
import { conditionTest } from "../data/condition-names.js";
import { encodingOf } from "../data/fields.js";
import { runtime } from "../text/marks.js";
import { call, options, quoted } from "../text/quoting.js";
import { decimalPlaces } from "./ibm-precision.js";
import { numberOf, type Num } from "./numbers.js";
import { storageCode } from "./places.js";
import { asItem, characterOf, sendable, sendableText, stringOf, trimmedString } from "./sendables.js";
import { isNational, isNumeric, valueOf, type Source, type Value } from "./value.js";

const operators: Readonly<Record<Comparison, Operator>> = {
  "=": "===",
  "<>": "!==",
  "<": "<",
  "<=": "<=",
  ">": ">",
  ">=": ">=",
};
const mirrored: Readonly<Record<Comparison, Comparison>> = {
  "=": "=",
  "<>": "<>",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};
const decimalTests = { "<": ["lt", "gte"], "<=": ["lte", "gt"], ">": ["gt", "lte"], ">=": ["gte", "lt"] };
const classTests = {
  NUMERIC: "isNumeric",
  ALPHABETIC: "isAlphabetic",
  "ALPHABETIC-LOWER": "isAlphabeticLower",
  "ALPHABETIC-UPPER": "isAlphabeticUpper",
};

export function testOf(cx: Context, predicate: Predicate): Test {
  switch (predicate.kind) {
    case "and":
    case "or":
      return join(
        predicate.kind,
        predicate.operands.map((operand) => testOf(cx, operand)),
      );
    case "not":
      return not(testOf(cx, predicate.of));
    case "constant":
      return predicate;
    case "relation":
      return cx.withPlaces(decimalPlaces(cx, operandsOf(predicate)), () =>
        relation(cx, predicate.left, predicate.operator, predicate.right),
      );
    case "named":
      return conditionTest(cx, predicate.condition, predicate.subject);
    case "switch":
      return { kind: "atom", text: `this.switches[${predicate.status.number}]`, negated: !predicate.status.on };
    case "class":
      return classTest(cx, predicate);
  }
}

function classTest(cx: Context, { subject, test }: Extract<Predicate, { kind: "class" }>): Test {
  if (test === "OMITTED") {
    if (subject.kind !== "reference") refuse("wrong-operand", subject.at, "Only a parameter can be OMITTED.");
    return not(atom(`${storageCode(cx, subject.item)}.isBound`));
  }
  const item = asItem(cx, subject);
  return atom(
    typeof test === "string" ? `${item}.${classTests[test]}()` : `${item}.isIn(${cx.module.characterClass(test)})`,
  );
}

export function relation(cx: Context, first: Source, operator: Comparison, second: Source): Test {
  const [left, right] = [valueOf(cx, first), valueOf(cx, second)];
  if (isNumeric(left) && isNumeric(right)) {
    // Floating-point items are equal when they are nearly so, which only their Items know.
    const isFloat = [left, right].some((one) => one.kind === "reference" && one.item.category === "float");
    if (
      !isFloat &&
      !testsIrregularForZero(cx, left, operator, right) &&
      (!cx.representation.alwaysBytes || left.kind !== "reference")
    )
      return numericRelation(numberOf(cx, left), operator, numberOf(cx, right));
  }
  if (!isItem(left) && isItem(right)) return relation(cx, right, mirrored[operator], left);
  if (
    (operator === "=" || operator === "<>") &&
    (!cx.alphabet || (isNumeric(left) && isNumeric(right))) &&
    isItem(left)
  ) {
    const equal = sameText(cx, left, right) ?? atom(`${sendable(cx, left)}.equals(${compared(cx, left, right)})`);
    return operator === "=" ? equal : not(equal);
  }
  return compare(order(cx, left, right), operators[operator], "0");
}

/** Code that is negative, zero or positive as the left is less than, equal to or greater than the right. */
export function order(cx: Context, left: Value, right: Value): string {
  if (isItem(left))
    return call(
      `${sendable(cx, left)}.compare`,
      compared(cx, left, right),
      isNumeric(left) && isNumeric(right) ? undefined : cx.alphabet,
    );
  const repeats = (value: Value): boolean =>
    value.kind === "all" || (value.kind === "figurative" && value.name !== "SPACE");
  if (repeats(right)) return call(`${asItem(cx, left)}.compare`, sendable(cx, right), cx.alphabet);
  if (repeats(left)) return `-${order(cx, right, left)}`;
  const settings = options({ alphabet: cx.alphabet, encoding: encodingOf(cx.program.settings) });
  return call(runtime("compareText"), stringOf(cx, left), stringOf(cx, right), settings);
}

/** Spaces count as zeros, yet compilers do not find an item that holds them equal to zero. */
function testsIrregularForZero(cx: Context, left: Value, operator: Comparison, right: Value): boolean {
  const isZero = (one: Value): boolean => (one.kind === "number" && one.units === 0n) || one.kind === "figurative";
  const isIrregular = (one: Value): boolean =>
    one.kind === "reference" && one.item.isZoned && cx.mayBeIrregular(one.item);
  return (
    (operator === "=" || operator === "<>") &&
    ((isIrregular(left) && isZero(right)) || (isZero(left) && isIrregular(right)))
  );
}

const isItem = (value: Value): boolean => value.kind === "reference" || value.kind === "item";

const compared = (cx: Context, left: Value, right: Value): string =>
  !isNumeric(left)
    ? sendableText(cx, right)
    : (right.kind === "figurative" && right.name === "ZERO") || (right.kind === "number" && right.units === 0n)
      ? "0"
      : sendable(cx, right);

/** Strings without their trailing spaces are equal just when COBOL's padded texts are. */
function sameText(cx: Context, left: Value, right: Value): Test | undefined {
  if (cx.representation.alwaysBytes || left.kind !== "reference") return undefined;
  if (right.kind === "reference" && isNational(left) !== isNational(right)) return undefined;
  if (left.modifier) return sameCharacter(cx, left, right);
  const zeros = right.kind === "figurative" && isFigurative(right, "ZERO") && left.item.size <= 8 && !isNational(left);
  const [a, b] = [
    trimmedString(cx, left),
    zeros
      ? quoted("0".repeat(left.item.size))
      : right.kind === "number"
        ? sendableText(cx, right)
        : trimmedString(cx, right),
  ];
  return a !== undefined && b !== undefined ? compare(a, "===", b) : undefined;
}

function sameCharacter(cx: Context, left: Value, right: Value): Test | undefined {
  const isConstant =
    right.kind === "text"
      ? !right.national && /^[ -~]$/.test(right.text)
      : right.kind === "figurative" && ["SPACE", "ZERO", "QUOTE"].includes(right.name);
  const other = isConstant ? stringOf(cx, right) : characterOf(cx, right);
  const character = other && characterOf(cx, left);
  return character ? compare(character, "===", other) : undefined;
}

const constantValue = ({ code, known }: Num): number | undefined => (/^-?\d+$/.test(code) ? Number(code) : known);

function numericRelation(left: Num, operator: Comparison, right: Num): Test {
  const [a, b] = [constantValue(left), constantValue(right)];
  if (a !== undefined && b !== undefined) {
    if (left.code === String(a) && right.code === String(b))
      return { kind: "constant", value: operator.includes("<=>"[Math.sign(a - b) + 1]) };
    // TypeScript objects to a test of two constants for equality.
    if (operator === "=" || operator === "<>") return compare(`Number(${left.code})`, operators[operator], right.code);
  }
  if (left.type === "number" && right.type === "number") return compare(left.code, operators[operator], right.code);
  if (left.type === "number") return numericRelation(right, mirrored[operator], left);
  if (operator === "=" || operator === "<>") {
    return {
      kind: "atom",
      text: right.code === "0" ? `${left.code}.isZero()` : `${left.code}.eq(${right.code})`,
      negated: operator === "<>",
    };
  }
  const [text, opposite] = decimalTests[operator].map((method) => `${left.code}.${method}(${right.code})`);
  return { kind: "atom", text, opposite };
}
