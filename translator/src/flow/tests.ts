export type Operator = "===" | "!==" | "<" | "<=" | ">" | ">=";

/** A TypeScript condition, kept apart far enough to be negated as a person would. */
export type Test =
  | { kind: "constant"; value: boolean }
  | { kind: "and" | "or"; operands: Test[] }
  | { kind: "compare"; left: string; operator: Operator; right: string; acts?: boolean }
  /** A call or a property. One that `acts` must run even if nothing depends on its answer. */
  | { kind: "atom"; text: string; negated?: boolean; opposite?: string; acts?: boolean };

const opposites: Readonly<Record<Operator, Operator>> = {
  "===": "!==",
  "!==": "===",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
};

export const atom = (text: string): Test => ({ kind: "atom", text });

/** A call that does something and answers whether it succeeded. */
export const action = (text: string): Test => ({ kind: "atom", text, acts: true });

export const compare = (left: string, operator: Operator, right: string): Test => ({
  kind: "compare",
  left,
  operator,
  right,
});

export function not(test: Test): Test {
  switch (test.kind) {
    case "constant":
      return { kind: "constant", value: !test.value };
    case "and":
    case "or":
      return { kind: test.kind === "and" ? "or" : "and", operands: test.operands.map(not) };
    case "compare":
      return { ...test, operator: opposites[test.operator] };
    case "atom":
      return test.opposite
        ? { ...test, text: test.opposite, opposite: test.text }
        : { ...test, negated: !test.negated };
  }
}

export function join(kind: "and" | "or", tests: Test[]): Test {
  const decisive = kind === "or";
  if (tests.some((test) => test.kind === "constant" && test.value === decisive))
    return { kind: "constant", value: decisive };
  const operands = tests.flatMap((test) =>
    test.kind === "constant" ? [] : test.kind === kind ? test.operands : [test],
  );
  return operands.length > 1 ? { kind, operands } : (operands[0] ?? { kind: "constant", value: !decisive });
}

export function acts(test: Test): boolean {
  return "operands" in test ? test.operands.some(acts) : test.kind !== "constant" && test.acts === true;
}

export function printTest(test: Test): string {
  switch (test.kind) {
    case "constant":
      return String(test.value);
    case "and":
    case "or":
      return test.operands
        .map((one) => ("operands" in one ? `(${printTest(one)})` : printTest(one)))
        .join(test.kind === "and" ? " && " : " || ");
    case "compare":
      return `${test.left} ${test.operator} ${test.right}`;
    case "atom":
      return test.negated ? `!${test.text}` : test.text;
  }
}
