import type { Location } from "../../diagnostics/location.js";

export interface Node {
  at: Location;
}

/** A user-defined word, in upper case. */
export interface Word extends Node {
  name: string;
}

/** `A OF B OF C`: the name A with the qualifiers B and C. */
export interface QualifiedName extends Word {
  qualifiers: string[];
}

export interface ReferenceModifier {
  start: Expression;
  length?: Expression;
}

export interface Identifier extends QualifiedName {
  kind: "identifier";
  subscripts: Expression[];
  modifier?: ReferenceModifier;
}

export interface FunctionCall extends Word {
  kind: "function";
  arguments: Expression[];
  modifier?: ReferenceModifier;
}

export interface NumberLiteral extends Node {
  kind: "number";
  text: string;
}

/** One quoted string, or several that `&` joins. */
export interface TextLiteral extends Node {
  kind: "text";
  parts: { text: string; prefix?: string; /** It names a constant. */ isName?: boolean }[];
}

export type FigurativeName = "ZERO" | "SPACE" | "QUOTE" | "HIGH-VALUE" | "LOW-VALUE" | "NULL";

export interface FigurativeConstant extends Node {
  kind: "figurative";
  name: FigurativeName;
}

export type Literal = NumberLiteral | TextLiteral | FigurativeConstant;

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "**";

export type Expression =
  | Literal
  | Identifier
  | FunctionCall
  | (Node & { kind: "all"; of: Expression })
  | (Node & { kind: "length-of" | "address-of"; of: Identifier })
  | (Node & { kind: "negation" | "entry"; of: Expression })
  | (Node & { kind: "arithmetic"; operator: ArithmeticOperator; left: Expression; right: Expression })
  /** ALL as a subscript; LEADING or TRAILING as an argument. */
  | (Word & { kind: "keyword" })
  | (Node & { kind: "parenthesized"; condition: Condition });

export type Comparison = "=" | "<>" | "<" | "<=" | ">" | ">=";

/** A condition as written. Where `subject` is missing it is abbreviated. */
export type Condition =
  | (Node & { kind: "and" | "or"; operands: Condition[] })
  | (Node & { kind: "not"; of: Condition })
  | (Node & { kind: "relation"; subject?: Expression; operator: Comparison; object: Expression })
  /** A class or sign test: NUMERIC, POSITIVE, a class name and so on. */
  | (Node & { kind: "test"; subject?: Expression; test: Word; negated: boolean })
  /** A condition name, or the object of an abbreviated relation. */
  | (Node & { kind: "operand"; operand: Expression });

export const opposite: Readonly<Record<Comparison, Comparison>> = {
  "=": "<>",
  "<>": "=",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
};

export function identifierOf({ name, at, qualifiers = [] }: Word & { qualifiers?: string[] }): Identifier {
  return { kind: "identifier", name, qualifiers, subscripts: [], at };
}
