import { refuse } from "../../diagnostics/refusal.js";
import { branch, code, type Step } from "../../flow/steps.js";
import { compare, not, type Test } from "../../flow/tests.js";
import { numberConstant } from "../../model/operands.js";
import { predicateOf } from "../../model/predicates.js";
import type { Condition } from "../../syntax/tree/expressions.js";
import type { Repetition, Statement, Varying } from "../../syntax/tree/statements.js";
import { testOf } from "../values/conditions.js";
import { moveCode } from "../values/moves.js";
import { numberOf, whole } from "../values/numbers.js";
import { resultCode } from "./arithmetic.js";
import { Way, type Lowerers, type Lowering } from "./lowering.js";
import { textLengthStep } from "./text-length.js";

export const performStatements = {
  perform(statement, lowering) {
    const { range, repetition } = statement;
    const exit = new Way("PERFORM");
    const cycle = new Way("CYCLE");
    let body: Step[];
    if (range) {
      const found = lowering.findRange(range);
      body = [
        ...lowering.beforeTransfer(found.first, "PERFORM LOOP", statement),
        { kind: "perform", span: lowering.span(found), at: statement.at },
      ];
    } else {
      lowering.loops.push({ exit, cycle });
      const steps = lowering.block(statement.body);
      body = cycle.around(steps);
      lowering.loops.pop();
    }
    return exit.around(repetition ? repeated(lowering, statement, repetition, body) : body);
  },
} satisfies Lowerers;

function loop(name: string, parts: Omit<Step<"loop">, "kind" | "label">): Step<"loop"> {
  const endless = parts.test?.kind === "constant" && parts.test.value;
  return { kind: "loop", label: { name }, ...parts, test: endless ? undefined : parts.test };
}

function repeated(lowering: Lowering, statement: Statement, repetition: Repetition, body: Step[]): Step[] {
  const { cx } = lowering;
  switch (repetition.kind) {
    case "forever":
      return [loop("LOOP", { body })];
    case "times":
      return [
        loop("LOOP", {
          start: `let times = ${whole(cx, cx.operand(repetition.count))}`,
          test: compare("times", ">", "0"),
          step: "times--",
          body,
        }),
      ];
    case "until":
      return [conditional(lowering, statement, repetition.condition, repetition.testAfter, body, [])];
    case "varying":
      return varying(lowering, statement, repetition.levels, repetition.testAfter, body);
  }
}

function untilTest({ cx }: Lowering, condition: Condition): Test {
  return testOf(cx, predicateOf(cx.program, condition));
}

/** A loop that tests before or after its body, and then takes some steps before it goes round again. */
function conditional(
  lowering: Lowering,
  statement: Statement,
  until: Condition,
  testAfter: boolean,
  body: Step[],
  advance: Step[],
): Step {
  const done = untilTest(lowering, until);
  const watching = lowering.debugging.onTest(until, statement);
  if (watching.length === 0 && advance.length === 0) return loop("LOOP", { test: not(done), testAfter, body });
  const result = loop("LOOP", { body: [] });
  const leave = [...watching, ...branch(done, [{ kind: "break", label: result.label }])];
  result.body = testAfter ? [...body, ...leave, ...advance] : [...leave, ...body, ...advance];
  return result;
}

/** Every counter is set at the start, and an inner one again each time that the one outside it has stepped. */
function varying(
  lowering: Lowering,
  statement: Statement,
  levels: Varying[],
  testAfter: boolean,
  body: Step[],
): Step[] {
  const { cx, debugging } = lowering;
  const isScan = body.length === 0 && levels.length === 1 && !testAfter && !debugging.watchesItems;
  const length = isScan && textLengthStep(cx, levels[0]);
  if (length) return [length];
  const counters = levels.map(({ counter }) => cx.program.resolver.reference(counter));
  const starts = levels.map(({ from }, level) => moveCode(cx, cx.operand(from), counters[level]));
  const advances = levels.map(({ by, counter }, level) => {
    const num = numberOf(cx, by ? cx.operand(by) : numberConstant(1, counter.at));
    if (by && num.bound === 0) refuse("wrong-operand", by.at, `VARYING cannot step ${counter.name} by zero.`);
    return resultCode(cx, { reference: counters[level], num, combine: "+" });
  });
  if (!testAfter && !debugging.watchesItems) {
    return levels.reduceRight((inner: Step[], { until }, level) => {
      const start = level === 0 ? starts.join(", ") : undefined;
      const step = [advances[level], ...starts.slice(level + 1, level + 2)].join(", ");
      return [
        loop(`${counters[level].item.label}-LOOP`, { start, test: not(untilTest(lowering, until)), step, body: inner }),
      ];
    }, body);
  }
  const change = (codes: string[], level: number): Step[] =>
    level < levels.length ? [code(codes[level]), ...debugging.onChange(counters[level], statement)] : [];
  const restart = (level: number): Step[] =>
    testAfter ? levels.flatMap((_, inner) => (inner > level ? change(starts, inner) : [])) : change(starts, level + 1);
  const loops = levels.reduceRight(
    (inner: Step[], { until }, level) => [
      conditional(lowering, statement, until, testAfter, inner, [...change(advances, level), ...restart(level)]),
    ],
    body,
  );
  return [...levels.flatMap((_, level) => change(starts, level)), ...loops];
}
