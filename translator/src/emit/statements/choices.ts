import { refuse } from "../../diagnostics/refusal.js";
import { branch, standingFor, type Step } from "../../flow/steps.js";
import { join, not, printTest, type Test } from "../../flow/tests.js";
import { within } from "../../model/operands.js";
import { predicateOf, selectedValue, selectionPredicate } from "../../model/predicates.js";
import type { Statement, WhenBranch } from "../../syntax/tree/statements.js";
import { visibleText } from "../text/marks.js";
import { testOf } from "../values/conditions.js";
import { valueOf } from "../values/value.js";
import { rememberedValue } from "./data.js";
import { Way, type Lowerers } from "./lowering.js";

/** Each `else if` nests one deeper in the tools that read the output, so a longer chain is written flat. */
const LONGEST_CHAIN = 100;

export interface Alternative {
  test: Test;
  body: Step[];
  at: Statement["at"];
}

export const choiceStatements = {
  if(statement, lowering) {
    const test = testOf(lowering.cx, predicateOf(lowering.cx.program, statement.condition));
    return branch(test, lowering.block(statement.then), lowering.block(statement.else));
  },

  evaluate({ subjects, branches }, lowering) {
    const { cx } = lowering;
    const steps: Step[] = [];
    for (const subject of subjects) {
      const operand = selectedValue(cx.program, subject);
      const callsFunction = operand && within(operand).some(({ kind }) => kind === "function");
      if (callsFunction) cx.held.set(operand, rememberedValue(cx, valueOf(cx, operand), "subject", steps));
    }
    const matches = (selections: WhenBranch["alternatives"][number]): Test => {
      if (selections.length !== subjects.length)
        refuse(
          "syntax",
          selections[0].at,
          `This WHEN needs one selection for each subject of its EVALUATE, which has ${subjects.length}.`,
        );
      return join(
        "and",
        selections.map((one, index) => testOf(cx, selectionPredicate(cx.program, subjects[index], one))),
      );
    };
    const alternatives = branches.map(({ alternatives: written, body, at }): Alternative => {
      const test: Test = written.length === 0 ? { kind: "constant", value: true } : join("or", written.map(matches));
      return { test, body: lowering.block(body), at };
    });
    return [...steps, ...(asSwitch(alternatives) ?? chain(alternatives))];
  },
} satisfies Lowerers;

/** Runs the body of the first alternative whose test holds. */
export function chain(given: Alternative[]): Step[] {
  const alternatives = given.map((one, index): Alternative => {
    const isElse = index > 0 && printTest(one.test) === printTest(not(given[index - 1].test));
    return isElse ? { ...one, test: { kind: "constant", value: true } } : one;
  });
  if (alternatives.length <= LONGEST_CHAIN) {
    return alternatives.reduceRight(
      (rest: Step[], { test, body, at }) => standingFor({ at }, branch(test, body, rest)),
      [],
    );
  }
  const end = new Way("EVALUATE");
  return end.around(
    alternatives.flatMap(({ test, body, at }) => standingFor({ at }, branch(test, [...body, end.leave()]))),
  );
}

/** A `switch`, if every alternative compares one value with literals of its own. */
function asSwitch(alternatives: Alternative[]): Step[] | undefined {
  const last = alternatives.at(-1);
  const otherwise = last?.test.kind === "constant" && last.test.value ? last.body : undefined;
  const cases: Step<"switch">["cases"] = [];
  const [subjects, seen] = [new Set<string>(), new Set<string>()];
  for (const { test, body } of otherwise ? alternatives.slice(0, -1) : alternatives) {
    const labels: string[] = [];
    for (const one of test.kind === "or" ? test.operands : [test]) {
      if (
        one.kind !== "compare" ||
        one.operator !== "===" ||
        !/^(-?\d+|"([^"\\]|\\.)*"|[A-Z][A-Z\d_]*)$/.test(visibleText(one.right)) ||
        seen.has(one.right)
      )
        return undefined;
      subjects.add(one.left);
      seen.add(one.right);
      labels.push(one.right);
    }
    cases.push({ labels, body });
  }
  return subjects.size === 1 && seen.size > 1
    ? [{ kind: "switch", subject: [...subjects][0], cases, otherwise }]
    : undefined;
}
