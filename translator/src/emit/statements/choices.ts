import { refuse } from "../../diagnostics/refusal.js";
import { branch, code, standingFor, type Step } from "../../flow/steps.js";
import { compare, join, not, printTest, type Test } from "../../flow/tests.js";
import type { DataItem } from "../../model/data/item.js";
import { referenceTo, within, type Operand, type Predicate, type Reference } from "../../model/operands.js";
import { predicateOf, selectedValue, selectionPredicate } from "../../model/predicates.js";
import type { Statement, WhenBranch } from "../../syntax/tree/statements.js";
import type { Context } from "../context.js";
import { runtime, visibleText } from "../text/marks.js";
import { order, testOf } from "../values/conditions.js";
import { infix, numberOf, wholeNumber } from "../values/numbers.js";
import { occurrences, placeOf } from "../values/places.js";
import { isNumeric, valueOf } from "../values/value.js";
import { dependsOn, remembered, resultCode } from "./arithmetic.js";
import { rememberedValue } from "./data.js";
import { Way, type Lowerers, type Lowering } from "./lowering.js";

/** Each `else if` nests one deeper in the tools that read the output, so a longer chain is written flat. */
const LONGEST_CHAIN = 100;

interface Alternative {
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

  search(statement, lowering) {
    const { cx } = lowering;
    const { table: name, branches } = statement;
    const table = cx.program.scope.get("item", name);
    if (!table.table?.indexes.length)
      refuse("wrong-operand", name.at, `SEARCH needs a table with INDEXED BY, which ${name.name} is not.`);
    const predicates = branches.map(({ alternatives, at }): Predicate => {
      const operands = alternatives.map(([one, ...more]) =>
        one.kind === "condition" && more.length === 0 ? predicateOf(cx.program, one.condition) : undefined,
      );
      if (operands.length === 0 || operands.includes(undefined))
        refuse("syntax", at, "Each WHEN of SEARCH needs one condition.");
      return operands.length === 1 ? operands[0]! : { kind: "or", operands: operands as Predicate[] };
    });
    if (branches.length === 0 || (statement.all && branches.length > 1))
      refuse("syntax", statement.at, `SEARCH needs ${statement.all ? "just " : ""}one WHEN.`);
    return statement.all
      ? binarySearch(lowering, statement, table, predicates[0])
      : serialSearch(lowering, statement, table, predicates);
  },
} satisfies Lowerers;

function chain(given: Alternative[]): Step[] {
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

/** Conditions change nothing, so the loop can stop at the first match and the branches follow it. */
function serialSearch(
  lowering: Lowering,
  statement: Statement<"search">,
  table: DataItem,
  predicates: Predicate[],
): Step[] {
  const { cx } = lowering;
  const { indexes } = table.table!;
  const varying = statement.varying && cx.program.resolver.reference(statement.varying);
  const index = varying && indexes.includes(varying.item) ? varying : referenceTo(indexes[0]);
  const counters = varying && varying !== index ? [index, varying] : [index];
  const before: Step[] = [];
  const tests = predicates.map((predicate) =>
    testOf(cx, predicates.length === 1 ? withWantedRemembered(cx, predicate, counters, before) : predicate),
  );
  const beyond = compare(numberOf(cx, index).code, ">", occurrences(cx, table));
  const body = counters.map((reference) => code(resultCode(cx, { reference, num: wholeNumber("1", 1), combine: "+" })));
  const found = statement.branches.map(({ body, at }, position): Alternative => {
    const test: Test = position === tests.length - 1 ? { kind: "constant", value: true } : tests[position];
    return { test, body: lowering.block(body), at };
  });
  const loop: Step = { kind: "loop", label: { name: "SEARCH" }, test: not(join("or", [beyond, ...tests])), body };
  return [...before, loop, ...branch(beyond, lowering.block(statement.atEnd), chain(found))];
}

/** A number in a table that the search compares every element with is looked up once. */
function withWantedRemembered(cx: Context, predicate: Predicate, counters: Reference[], steps: Step[]): Predicate {
  if (predicate.kind !== "relation") return predicate;
  const { left, right } = predicate;
  const isLookUp =
    right.kind === "reference" && right.subscripts.length > 0 && right.item.category === "numeric" && isNumeric(right);
  if (
    !isLookUp ||
    left.kind !== "reference" ||
    left.item.category !== "numeric" ||
    !isNumeric(left) ||
    dependsOn(
      [right],
      counters.map((reference) => ({ reference })),
    )
  )
    return predicate;
  return {
    ...predicate,
    right: cx.hold({ kind: "num", num: remembered(cx, numberOf(cx, right), "wanted", steps), at: right.at }),
  };
}

function binarySearch(
  lowering: Lowering,
  statement: Statement<"search">,
  table: DataItem,
  predicate: Predicate,
): Step[] {
  const { cx } = lowering;
  const { keys, indexes } = table.table!;
  if (keys.length === 0)
    refuse("bad-key", statement.table.at, `SEARCH ALL needs a table with a KEY, which ${table.label} is not.`);
  const rank = (item: DataItem): number => keys.findIndex((key) => key.item === item);
  const comparisons = keyTests(predicate, (item) => rank(item) >= 0, statement.branches[0]).sort(
    ([a], [b]) => rank(a.item) - rank(b.item),
  );
  const [index] = indexes;
  const probed = cx.hold({ kind: "num", num: wholeNumber("index", table.table!.max), at: statement.at });
  const atProbe = (operand: Operand): Operand => {
    if (operand.kind !== "reference") return operand;
    return operand.item === index ? probed : { ...operand, subscripts: operand.subscripts.map(atProbe) };
  };
  const orders = comparisons.map(([key, wanted]) => {
    if (!key.subscripts.some((one) => one.kind === "reference" && one.item === index)) {
      refuse(
        "bad-key",
        key.at,
        `SEARCH ALL needs ${key.item.label} to have the table's first index, ${index.label}, as its subscript.`,
      );
    }
    return keyOrder(cx, atProbe(key) as Reference, atProbe(wanted), keys[rank(key.item)].descending);
  });
  const count = occurrences(cx, table);
  const place = placeOf(cx, referenceTo(index));
  const found = join("and", [
    ...(table.table!.depending ? [compare(place.value, ">", "0")] : []),
    testOf(cx, predicate),
  ]);
  return [
    code(place.assign(`${runtime("searchAll")}(${count}, (index) => ${orders.join(" || ")})`)),
    ...branch(not(found), lowering.block(statement.atEnd), lowering.block(statement.branches[0].body)),
  ];
}

function keyTests(predicate: Predicate, isKey: (item: DataItem) => boolean, when: WhenBranch): [Reference, Operand][] {
  if (predicate.kind === "and") return predicate.operands.flatMap((operand) => keyTests(operand, isKey, when));
  if (predicate.kind === "named" && isKey(predicate.subject.item))
    return [[predicate.subject, predicate.condition.values[0].first]];
  if (predicate.kind === "relation" && predicate.operator === "=") {
    for (const [key, wanted] of [
      [predicate.left, predicate.right],
      [predicate.right, predicate.left],
    ]) {
      if (key.kind === "reference" && isKey(key.item)) return [[key, wanted]];
    }
  }
  return refuse(
    "bad-key",
    when.at,
    "The WHEN of SEARCH ALL may only test keys of the table for equality, joined by AND.",
  );
}

function keyOrder(cx: Context, key: Reference, source: Operand, descending: boolean): string {
  const wanted = valueOf(cx, source);
  if (!isNumeric(key) || !isNumeric(wanted)) return `${descending ? "-" : ""}${order(cx, key, wanted)}`;
  const [left, right] = (descending ? [wanted, key] : [key, wanted]).map((value) => numberOf(cx, value));
  if (left.type === "Decimal") return `${left.code}.cmp(${right.code})`;
  return right.type === "Decimal" ? `-${right.code}.cmp(${left.code})` : infix(left, "-", right);
}
