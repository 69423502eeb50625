import { all, Decimal, hex, HIGH_VALUES, LOW_VALUES, QUOTES, SPACES, ZEROS, type Sendable } from "cob2ts-runtime";
import type { DataItem } from "../../../../translator/src/model/data/item.js";
import type { Constant } from "../../../../translator/src/model/operands.js";
import { UsageError } from "../../support/exit.js";
import { parseDecimal } from "../fields/decimals.js";
import type { Style } from "../fields/style.js";
import { offsetOf, type Named, type Names } from "./names.js";

/** Whether a record meets a condition. */
export type Test = (bytes: Buffer, style: Style) => boolean;

type Operator = "=" | "!=" | "<" | "<=" | ">" | ">=" | "~";
type Comparison = { operator: Operator; value: Sendable };

/** For each operator, the results of a comparison that satisfy it. */
const outcomes = { "=": [0], "!=": [-1, 1], "<": [-1], "<=": [-1, 0], ">": [1], ">=": [0, 1] };

const figuratives = {
  ZERO: ZEROS,
  SPACE: SPACES,
  QUOTE: QUOTES,
  "HIGH-VALUE": HIGH_VALUES,
  "LOW-VALUE": LOW_VALUES,
  NULL: LOW_VALUES,
};

/** `NAME=VALUE` and the like, or the name of a level 88. Values compare as they do in COBOL. */
export class Condition {
  readonly subject: Named;
  /** It holds if all the comparisons of any one list do. */
  private readonly cases: Comparison[][];

  constructor(
    written: string,
    names: Names,
    private readonly option: string,
  ) {
    const [, name, operator, value] = /^([^=!<>~]*)(?:(!=|<=|>=|[=<>~])(.*))?$/s.exec(written) ?? [];
    this.subject = names.find(name ?? written, option);
    const { item, condition } = this.subject;
    if ((condition === undefined) === (operator === undefined)) {
      throw new UsageError(`${option}: Write a comparison such as ${item.label}=1, or a level 88 by itself.`);
    }
    this.cases = condition?.values.map(({ first, thru = first }) => [
      { operator: ">=", value: sendable(first) },
      { operator: "<=", value: sendable(thru) },
    ]) ?? [[{ operator: operator as Operator, value: this.operand(item, operator, value.trim()) }]];
  }

  /** The test. For an item in the same tables as `beside`, missing subscripts are those of that occurrence. */
  test(beside?: { item: DataItem; subscripts: number[] }): Test {
    const { item, subscripts: given } = this.subject;
    const subscripts = item.dimensions.map((table, i) => {
      const subscript = given[i] ?? (beside?.item.parent?.dimensions[i] === table ? beside.subscripts[i] : undefined);
      if (subscript === undefined) throw new UsageError(`${this.option}: ${item.label} needs a subscript.`);
      return subscript;
    });
    const offset = offsetOf(item, subscripts);
    return (bytes, style) => {
      const codec = style.codec(item);
      const held = codec.read(bytes, offset);
      const meets = ({ operator, value }: Comparison): boolean => {
        if (operator === "~") return String(held).includes(value as string);
        if (!item.isNumeric) return outcomes[operator].includes(codec.item.compare(value));
        if (!(held instanceof Decimal)) return operator === "!=";
        return outcomes[operator].includes(value instanceof Decimal ? held.cmp(value) : codec.item.compare(value));
      };
      return this.cases.some((comparisons) => comparisons.every(meets));
    };
  }

  private operand(item: DataItem, operator: string, written: string): Sendable {
    const [, , quoted] = /^(["'])(.*)\1$/s.exec(written) ?? [];
    const [, , digits] = /^X(["'])((?:[0-9A-F]{2})+)\1$/i.exec(written) ?? [];
    if (!item.isNumeric) return digits && operator !== "~" ? hex(digits) : (quoted ?? written);
    if (operator === "~") throw new UsageError(`${this.option}: ~ looks for text, but ${item.label} is a number.`);
    const number = parseDecimal(quoted ?? written);
    if (number === undefined)
      throw new UsageError(`${this.option}: ${item.label} is a number, but "${written}" is not.`);
    return number;
  }
}

function sendable(constant: Constant): Sendable {
  switch (constant.kind) {
    case "number":
      return Decimal.of(constant.units, constant.scale);
    case "text":
      return constant.text;
    case "bytes":
      return hex(constant.hex);
    case "all":
      return all(constant.of.kind === "text" ? constant.of.text : hex(constant.of.hex));
    case "figurative":
      return figuratives[constant.name];
  }
}
