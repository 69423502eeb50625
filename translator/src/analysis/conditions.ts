import { blocksOf, type Block, type Statement, type WhenBranch } from "../syntax/tree/statements.js";
import type { Wording } from "./wording.js";

/** Something that must hold for a statement to run. Conditions are chained, from the innermost outwards. */
export interface Guard {
  text: string;
  /** The statement that tests it. */
  test: Statement;
  outer: Guard | undefined;
}

/** A paragraph of many early exits would repeat them all for each statement. */
const MOST_SHOWN = 12;

const phraseNames: Partial<Record<Statement["kind"], string[]>> = {
  compute: ["ON SIZE ERROR"],
  divideWithRemainder: ["ON SIZE ERROR"],
  computeCorresponding: ["ON SIZE ERROR"],
  string: ["ON OVERFLOW"],
  unstring: ["ON OVERFLOW"],
  accept: ["ON EXCEPTION"],
  call: ["ON EXCEPTION"],
  read: ["AT END", "INVALID KEY"],
  write: ["AT END-OF-PAGE", "INVALID KEY"],
  delete: ["INVALID KEY"],
  start: ["INVALID KEY"],
  receive: ["NO DATA"],
};

/** Visits the statements of a paragraph in source order, each with the conditions under which it runs. */
export function forEachGuarded(
  sentences: readonly Block[],
  wording: Wording,
  visit: (statement: Statement, guard: Guard | undefined) => void,
): void {
  const walk = (block: Block, around: Guard | undefined): void => {
    let outer = around;
    for (const test of block) {
      visit(test, outer);
      const blocks = blocksOf(test);
      const texts = blocks.length > 0 ? conditionsOfBlocks(test, wording) : [];
      const guards = texts.map((text) => (text === undefined ? outer : { text, test, outer }));
      blocks.forEach((inner, index) => walk(inner, guards[index]));
      // What follows a branch that jumps away runs only if that branch is not taken.
      const isPaired = test.kind === "if" || test.kind in phraseNames;
      const leaving = isPaired ? blocks.findIndex(jumpsAway) : -1;
      if (leaving >= 0) outer = guards[leaving ^ 1];
    }
  };
  walk(sentences.flat(), undefined);
}

/** The conditions of a chain, outermost first. */
export function conditionsOf(guard: Guard | undefined): string[] {
  const texts: string[] = [];
  for (let one = guard; one && texts.length <= MOST_SHOWN; one = one.outer)
    texts.unshift(texts.length < MOST_SHOWN ? one.text : "…");
  return texts;
}

/** UNTIL, VARYING or TIMES, as written. */
export function repetitionOf(statement: Statement<"perform">, wording: Wording): string | undefined {
  if (!statement.repetition) return undefined;
  const name = String.raw`\S+( (OF|IN) \S+)?`;
  const start = statement.range ? new RegExp(`^PERFORM ${name}( (THRU|THROUGH) ${name})? `) : /^PERFORM /;
  return `repeated ${wording.of(statement).replace(start, "")}`;
}

/** One for each of the statement's blocks, in the order of `blocksOf`. */
function conditionsOfBlocks(statement: Statement, wording: Wording): (string | undefined)[] {
  switch (statement.kind) {
    case "if": {
      const condition = wording.of(statement).replace(/^IF /, "");
      return [condition, negated(condition)];
    }
    case "evaluate": {
      const subjects = statement.subjects.map((subject) => wording.of(subject));
      return statement.branches.map((branch, index) => whenCondition(subjects, branch, index, wording));
    }
    case "search": {
      const search = `SEARCH ${statement.table.name}`;
      const found = statement.branches.map(
        (branch) => `${search} finds ${whenCondition(["TRUE"], branch, 0, wording)}`,
      );
      return [`${search} finds nothing`, ...found];
    }
    case "perform":
      return [repetitionOf(statement, wording)];
    default: {
      const verb = wording
        .of(statement)
        .split(" ", "file" in statement || "record" in statement ? 2 : 1)
        .join(" ");
      return (phraseNames[statement.kind] ?? []).flatMap((name) => [`${verb}: ${name}`, `${verb}: NOT ${name}`]);
    }
  }
}

function whenCondition(subjects: string[], { alternatives }: WhenBranch, position: number, wording: Wording): string {
  if (alternatives.length === 0) return `no WHEN of EVALUATE ${subjects.join(" ALSO ")} matches`;
  const texts = alternatives.map((selections) => {
    const tests = selections.flatMap((one, index) =>
      one.kind === "any" ? [] : matching(subjects[index], wording.of(one)),
    );
    return tests.map((test) => (tests.length > 1 && / OR /.test(test) ? `(${test})` : test)).join(" AND ") || "ANY";
  });
  // Among the distinct literals of one subject, the order does not matter.
  const isLiteral =
    subjects.length === 1 && alternatives.every(([one]) => /^("[^"]*"|[\d.+-]+)$/.test(wording.of(one)));
  return texts.join(" OR ") + (position > 0 && !isLiteral ? ", and no earlier WHEN matches" : "");
}

function matching(subject: string, selection: string): string {
  if (subject === "TRUE" || selection === "TRUE") return subject === "TRUE" ? selection : subject;
  if (subject === "FALSE" || selection === "FALSE") return negated(subject === "FALSE" ? selection : subject);
  const hasOperator = /^(IS |NOT )*([<=>]|(GREATER|LESS|EQUAL|NUMERIC|ALPHABETIC|POSITIVE|NEGATIVE)( |$))/.test(
    selection,
  );
  return hasOperator ? `${subject} ${selection}` : `${subject} ${selection.replace(/^(NOT )?/, "$1= ")}`;
}

function negated(condition: string): string {
  if (/^NOT \S+$/.test(condition)) return condition.slice("NOT ".length);
  return condition.includes(" ") ? `NOT (${condition})` : `NOT ${condition}`;
}

function jumpsAway(block: Block): boolean {
  const last = block.at(-1);
  if (last?.kind === "goTo") return !last.depending;
  return last?.kind === "goback" || last?.kind === "stopRun" || last?.kind === "exit";
}
