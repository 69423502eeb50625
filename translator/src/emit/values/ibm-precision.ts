/**
 * IBM's compilers keep only so many decimal places of an intermediate result. The measure is "dmax": the most places
 * of any target or operand in the statement, divisors and exponents aside.
 */
import type { Operand, Reference } from "../../model/operands.js";
import type { ArithmeticOperator } from "../../syntax/tree/expressions.js";
import type { Context } from "../context.js";
import { decimal, truncated, type Num } from "./numbers.js";

/** The dmax of a statement; undefined when the dialect keeps every place, or works this one in floating point. */
export function decimalPlaces(
  cx: Context,
  operands: Operand[],
  targets: { reference: Reference; rounded: boolean }[] = [],
): number | undefined {
  if (!cx.program.settings.dialect.limitsIntermediates) return undefined;
  const places = Math.max(
    ...operands.map(placesIn),
    ...targets.map(({ reference, rounded }) => placesIn(reference) + Number(rounded)),
  );
  return Number.isFinite(places) ? places : undefined;
}

const exactFunctions = /^(INTEGER|MOD$|LENGTH|BYTE-LENGTH|ORD|DATE-|DAY-|FACTORIAL|SIGN$|TEST-|YEAR-)/;
const mixedFunctions = /^(ABS|MAX|MIN|RANGE|REM|SUM)$/;

/** Infinity stands for floating point. */
function placesIn(operand: Operand): number {
  switch (operand.kind) {
    case "number":
      return operand.scale;
    case "reference":
      return operand.item.category === "float" ? Infinity : Math.max(0, operand.item.picture?.scale ?? 0);
    case "negation":
      return placesIn(operand.of);
    case "function":
      if (mixedFunctions.test(operand.name)) return Math.max(0, ...operand.arguments.map(placesIn));
      return exactFunctions.test(operand.name) ? 0 : Infinity;
    case "arithmetic": {
      const [left, right] = [placesIn(operand.left), placesIn(operand.right)];
      if (operand.operator === "**") return right > 0 ? Infinity : left;
      return operand.operator === "/" && Number.isFinite(right) ? left : Math.max(left, right);
    }
    default:
      return 0;
  }
}

/** Cuts an exact result to the places that IBM carries. */
export function limitedAsIbm(cx: Context, exact: Num, left: Num, operator: ArithmeticOperator, right: Num): Num {
  const dmax = cx.places!;
  const most = cx.program.settings.intermediateDigits;
  if (operator === "**" || !Number.isFinite(left.scale + right.scale + exact.bound)) return exact;
  const wanted = operator === "/" ? Math.max(left.scale - right.scale, dmax) : exact.scale;
  const wholeDigits = Math.ceil(Math.log10(exact.bound + 1));
  const places = wholeDigits + wanted <= most || wanted <= dmax ? wanted : Math.max(most - wholeDigits, dmax);
  if (places >= exact.scale) return exact;
  if (places === 0 && exact.ratio) return { ...truncated(exact), uncut: exact };
  return { ...decimal(`${exact.code}.truncate(${places || ""})`, exact.bound, places), uncut: exact };
}
