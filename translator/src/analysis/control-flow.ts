/**
 * Which statements can run. The emitter's steps cannot say, since it drops a statement that it refuses together with
 * the jumps inside it. So each paragraph is sketched as steps that hold no code, and flow/ analyses those.
 */
import type { Location } from "../diagnostics/location.js";
import { findOuterReturns } from "../flow/outer-returns.js";
import { keyOf, MAIN, ParagraphGraph, type FlowParagraph } from "../flow/paragraph-graph.js";
import { forEachStep, type Label, type Span, type Step } from "../flow/steps.js";
import { atom } from "../flow/tests.js";
import type { Paragraph, Range } from "../model/procedure/paragraphs.js";
import type { QualifiedName } from "../syntax/tree/expressions.js";
import { blocksOf, type Block, type Statement } from "../syntax/tree/statements.js";
import { endsProgram, labelsOf } from "./exec/commands.js";
import type { Site, Survey } from "./survey.js";

/** A statement's way to another paragraph. */
export interface Jump {
  kind: "perform" | "go to";
  site: Site;
  range: Range;
  /** For a jump that the statement does not spell out, or takes only sometimes: when it happens. */
  when?: string;
}

const spanOf = ({ first, last }: Range): Span => ({ first: first.index, last: last.index });

const oneOf = (bodies: Step[][], otherwise?: Step[]): Step => ({
  kind: "switch",
  subject: "",
  cases: bodies.map((body) => ({ labels: [], body })),
  otherwise,
});

export class ControlFlow {
  readonly jumps: Jump[] = [];
  /** The paragraphs that can run, and those of them from which control can fall into the next. */
  readonly reached = new Set<number>();
  readonly falling = new Set<number>();
  private readonly running = new Set<Location | undefined>();
  private readonly sqlActions = new Map<string, { verb: string; label: { name: string } } | undefined>();
  private readonly alterations: { paragraph?: Range; target?: Range }[];
  private readonly handlers: string[];
  /** The blocks that the present statement can leave. */
  private ends!: { paragraph: Label; sentence: Label; perform?: Label; cycle?: Label };

  constructor(private readonly survey: Survey) {
    const { procedures, settings, syntax } = survey.program;
    this.alterations = survey.sites.flatMap(({ statement, paragraph: from }) =>
      (statement.kind === "alter" ? statement.changes : []).map(({ paragraph, target }) => ({
        paragraph: survey.range({ first: paragraph }, from),
        target: survey.range({ first: target }, from),
      })),
    );
    this.handlers = [...new Set(survey.sites.flatMap(({ command }) => (command ? labelsOf(command) : [])))];
    for (const sql of survey.sqlDeclarations)
      if (sql.kind === "whenever") this.sqlActions.set(sql.condition, sql.action);
    const sketches = procedures.paragraphs.map((paragraph) => this.sketch(paragraph));
    const guarded = settings.dialect.returnsFromOuterPerforms ? findOuterReturns(sketches) : new Set<number>();
    const starts = procedures.paragraphs.filter((one) => one === procedures.start || one.entry);
    this.explore(new ParagraphGraph(sketches, guarded), [
      ...starts.map(({ index }) => ({ first: index, last: MAIN })),
      ...syntax.sections.filter(({ declarative }) => declarative).map((one) => spanOf(procedures.ofSection(one))),
    ]);
  }

  canRun({ at }: Statement): boolean {
    return this.running.has(at);
  }

  private explore(graph: ParagraphGraph, roots: Span[]): void {
    // A Map visits what is added to it meanwhile.
    const spans = new Map(roots.map((span) => [keyOf(span), span]));
    for (const span of spans.values()) {
      for (const index of graph.reachableIn(span).filter((one) => one >= 0)) {
        const { body, completes, performs, leaves } = graph.summaries[index];
        if (completes && index !== span.last && index + 1 < graph.paragraphs.length) this.falling.add(index);
        if (this.reached.has(index)) continue;
        this.reached.add(index);
        forEachStep(body, ({ at }) => this.running.add(at));
        for (const next of [...performs, ...leaves.map((first) => ({ first, last: MAIN }))])
          spans.set(keyOf(next), next);
      }
    }
  }

  private sketch({ sentences }: Paragraph): FlowParagraph {
    const paragraph = { name: "" };
    const body = sentences.map((sentence): Step => {
      this.ends = { paragraph, sentence: { name: "" } };
      return { kind: "block", label: this.ends.sentence, body: this.block(sentence) };
    });
    return {
      title: "",
      named: true,
      comments: [],
      onFallThrough: [],
      body: [{ kind: "block", label: paragraph, body }],
    };
  }

  private block(block: Block): Step[] {
    return block.flatMap((one): Step[] => [
      { kind: "code", text: "", at: one.at },
      ...this.steps(this.survey.siteOf(one)),
    ]);
  }

  private steps(site: Site): Step[] {
    const { statement } = site;
    switch (statement.kind) {
      case "perform":
        return this.perform(statement, site);
      case "sort":
        return [statement.input, statement.output].flatMap((one) =>
          this.jump("perform", site, one && this.survey.range(one, site.paragraph)),
        );
      case "goTo":
        return [this.goTo(statement, site)];
      case "exit":
        return this.exit(statement, site);
      case "nextSentence":
        return [{ kind: "break", label: this.ends.sentence }];
      case "goback":
        return [{ kind: "goback" }];
      case "stopRun":
        return [{ kind: "stop", text: "" }];
      case "exec":
        return this.exec(site);
      case "evaluate": {
        const bodies = blocksOf(statement).map((one) => this.block(one));
        return [oneOf(bodies, statement.branches.at(-1)?.alternatives.length === 0 ? bodies.pop() : undefined)];
      }
      default: {
        // Just one branch of IF or SEARCH is taken, and just one of a phrase and its NOT phrase.
        const blocks = blocksOf(statement);
        const taken = blocks.filter(
          (_, index) =>
            blocks.length !== 4 || statement.kind === "search" || blocks[index].length + blocks[index ^ 1].length > 0,
        );
        const [first, ...others] = taken.map((one) => this.block(one));
        return first ? [oneOf(others, first)] : [];
      }
    }
  }

  private perform({ range, body, repetition }: Statement<"perform">, site: Site): Step[] {
    const around = this.ends;
    const [perform, cycle] = [{ name: "" }, { name: "" }];
    this.ends = { ...around, perform, cycle };
    const once = range ? this.jump("perform", site, this.survey.range(range, site.paragraph)) : this.block(body);
    this.ends = around;
    const turn: Step = { kind: "block", label: cycle, body: once };
    const test = repetition?.kind === "forever" ? undefined : atom("");
    return [{ kind: repetition ? "loop" : "block", label: perform, body: [turn], test }];
  }

  private goTo({ targets, depending }: Statement<"goTo">, site: Site): Step {
    const written = targets.map((first, index) =>
      this.jump(
        "go to",
        site,
        this.survey.range({ first }, site.paragraph),
        depending && `${depending.name} = ${index + 1}`,
      ),
    );
    const altered = this.alterations
      .filter(({ paragraph }) => paragraph?.first === site.paragraph)
      .map(({ target }) => this.jump("go to", site, target, "after ALTER"));
    return depending ? oneOf(written) : oneOf(altered, written[0]);
  }

  private exit({ from }: Statement<"exit">, site: Site): Step[] {
    const { outer, syntax, procedures } = this.survey.program;
    // In a main program, EXIT PROGRAM does nothing.
    if (from === "program")
      return [outer || syntax.parameters.length > 0 ? { kind: "goback" } : oneOf([[{ kind: "goback" }]])];
    const { last } = procedures.ofSection(site.paragraph.section);
    if (from === "section" && last !== site.paragraph) return this.jump("go to", site, { first: last, last });
    const label = this.ends[from === "section" ? "paragraph" : from];
    return label ? [{ kind: "break", label }] : [];
  }

  private exec(site: Site): Step[] {
    const { sql, command, statement, paragraph } = site;
    const find = (name: string): Range | undefined => {
      const label: QualifiedName = { name, qualifiers: [], at: statement.at };
      return this.survey.program.procedures.candidates(label, paragraph.section)[0];
    };
    if (command) {
      // Which handlers are in force is settled at run time. The chart shows each at its HANDLE.
      for (const name of labelsOf(command)) this.jump("go to", site, find(name), "HANDLE applies to a later command");
      const targets = this.handlers.flatMap((name) => find(name)?.first.index ?? []);
      return [
        oneOf(
          targets.map((target) => [{ kind: "goto", target }]),
          endsProgram(command) ? [{ kind: "goback" }] : [],
        ),
      ];
    }
    if (sql?.kind === "whenever") this.sqlActions.set(sql.condition, sql.action);
    if (sql && ["whenever", "declaration", "declare-cursor"].includes(sql.kind)) return [];
    const actions = [...this.sqlActions].map(([condition, action]) =>
      this.jump(
        action?.verb === "perform" ? "perform" : "go to",
        site,
        action && find(action.label.name),
        `WHENEVER ${condition.replace("-", " ")}`,
      ),
    );
    return [oneOf(actions)];
  }

  private jump(kind: Jump["kind"], site: Site, range: Range | undefined, when?: string): Step[] {
    if (!range) return [];
    this.jumps.push({ kind, site, range, when });
    return [kind === "perform" ? { kind, span: spanOf(range) } : { kind: "goto", target: range.first.index }];
  }
}

/** The name by which people know a paragraph. */
export function titleOf({ name, entry, section }: Paragraph): string {
  return name ?? entry?.name ?? section.name ?? "PROCEDURE DIVISION";
}
