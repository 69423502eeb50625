import { attempt, refuse } from "../../diagnostics/refusal.js";
import type { FlowParagraph } from "../../flow/paragraph-graph.js";
import { standingFor, type Label, type Span, type Step } from "../../flow/steps.js";
import type { Access } from "../../model/procedure/accesses.js";
import type { Paragraph, Range } from "../../model/procedure/paragraphs.js";
import type { QualifiedName } from "../../syntax/tree/expressions.js";
import {
  blocksOf,
  type Block,
  type ProcedureRange,
  type Statement,
  type StatementKind,
} from "../../syntax/tree/statements.js";
import type { Context } from "../context.js";
import type { Field } from "../declarations/field.js";
import { methodFor } from "../text/marks.js";
import { Alterations } from "./alter.js";
import { arithmeticStatements } from "./arithmetic.js";
import { callStatements } from "./calls.js";
import { choiceStatements } from "./choices.js";
import { communicationStatements } from "./communication.js";
import { consoleStatements } from "./console.js";
import { dataStatements } from "./data.js";
import { Debugging } from "./debugging.js";
import { fileStatements } from "./files.js";
import { jumpStatements } from "./jumps.js";
import { performStatements } from "./perform.js";
import { reportStatements } from "./reports.js";
import { searchStatements } from "./search.js";
import { sortStatements } from "./sort.js";
import { EmbeddedSql } from "./sql.js";
import { stringStatements } from "./strings.js";

/** For some kinds of statement, the function that turns one into steps. */
export type Lowerers = { [K in StatementKind]?: (statement: Statement<K>, lowering: Lowering) => Step[] };

const lowerers: Required<Lowerers> = {
  ...arithmeticStatements,
  ...callStatements,
  ...choiceStatements,
  ...searchStatements,
  ...communicationStatements,
  ...consoleStatements,
  ...dataStatements,
  ...fileStatements,
  ...jumpStatements,
  ...performStatements,
  ...reportStatements,
  ...sortStatements,
  ...stringStatements,
  exec: (statement, { sql }) => sql.lower(statement),
};

const DEEPEST = 200;

/** A block that a statement inside it may leave. It is only written if one does. */
export class Way {
  private label: Label | undefined;

  constructor(private readonly name: string) {}

  leave(): Step {
    return { kind: "break", label: (this.label ??= { name: this.name }) };
  }

  around(body: Step[]): Step[] {
    return this.label ? [{ kind: "block", label: this.label, body }] : body;
  }
}

/** Turns the statements of one program into steps, a paragraph at a time. */
export class Lowering {
  readonly alterations: Alterations;
  readonly debugging: Debugging;
  readonly sql: EmbeddedSql;
  /** Every range that something performs, in the order met. */
  readonly ranges: Range[] = [];
  /** The ranges that contained programs perform: GLOBAL USE procedures. */
  readonly exposedRanges: Range[] = [];
  /** The literal names of the programs that it calls. */
  readonly calls = new Set<string>();
  /** The fields in which single statements keep their state. */
  readonly extraFields: Field[] = [];
  /** The statement's surroundings. */
  paragraph!: Paragraph;
  paragraphEnd!: Way;
  sentenceEnd!: Way;
  readonly loops: { exit: Way; cycle: Way }[] = [];
  private depth = 0;

  constructor(
    readonly cx: Context,
    readonly accesses: ReadonlyMap<Statement, Access[]>,
  ) {
    this.alterations = new Alterations(this);
    this.debugging = new Debugging(this);
    this.sql = new EmbeddedSql(this);
  }

  lowerParagraphs(): FlowParagraph[] {
    const { paragraphs } = this.cx.program.procedures;
    return paragraphs.map((paragraph) => {
      const title = paragraph.name ?? paragraph.entry?.name ?? paragraph.section.name ?? "MAIN";
      this.paragraph = paragraph;
      this.paragraphEnd = new Way(title);
      const body = paragraph.sentences.flatMap((sentence) => {
        this.sentenceEnd = new Way("SENTENCE");
        const steps = this.block(sentence);
        return this.sentenceEnd.around(steps);
      });
      const next = paragraphs[paragraph.index + 1];
      const last = paragraph.sentences.at(-1)?.at(-1) ?? paragraph;
      return {
        title,
        named: paragraph.name !== undefined,
        comments: paragraph.comments,
        body: [...this.debugging.onEntry(paragraph), ...this.paragraphEnd.around(body)],
        onFallThrough: next ? this.beforeTransfer(next, "FALL THROUGH", last) : [],
      };
    });
  }

  block(statements: Block = []): Step[] {
    const steps: Step[] = [];
    for (const statement of statements) for (const step of this.statement(statement)) steps.push(step);
    return steps;
  }

  findRange(range: ProcedureRange): Range {
    return this.cx.program.procedures.range(range, this.paragraph.section);
  }

  findParagraph(name: QualifiedName): Paragraph {
    return this.cx.program.procedures.find(name, this.paragraph.section).first;
  }

  /** Notes that a range is performed. */
  span(range: Range): Span {
    this.ranges.push(range);
    return { first: range.first.index, last: range.last.index };
  }

  /** The code of a function that the runtime calls to perform a range. */
  callback(range: Range, cause: string, from: Pick<Statement, "at">): string {
    const performing = `this.${methodFor(this.span(range))}()`;
    const before = this.debugging
      .beforeTransfer(range.first, cause, from)
      .map((step) => (step.kind === "code" ? step.text : ""));
    return before.length > 0 ? `() => { ${before.join(" ")} ${performing}; }` : `() => ${performing}`;
  }

  /** What must happen when control passes from the present paragraph to another. */
  beforeTransfer(target: Paragraph, cause: string, from: Pick<Statement, "at">): Step[] {
    return [
      ...this.alterations.onEntering(target, this.paragraph),
      ...this.debugging.beforeTransfer(target, cause, from),
    ];
  }

  private statement(statement: Statement): Step[] {
    const lower = lowerers[statement.kind] as (statement: Statement, lowering: Lowering) => Step[];
    const { diagnostics } = this.cx;
    this.depth++;
    const steps = attempt(diagnostics, () => {
      if (this.depth > DEEPEST) refuse("too-deep", statement.at, `Statements may be nested at most ${DEEPEST} deep.`);
      return this.debugging.around(statement, lower(statement, this));
    });
    // The mistakes inside a faulty statement are still worth finding.
    if (!steps && this.depth <= DEEPEST && statement.kind !== "perform")
      for (const inner of blocksOf(statement)) this.block(inner);
    this.depth--;
    return standingFor(statement, steps ?? []);
  }
}
