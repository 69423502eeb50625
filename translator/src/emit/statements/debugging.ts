import { attempt } from "../../diagnostics/refusal.js";
import { branch, code, type Step } from "../../flow/steps.js";
import { atom } from "../../flow/tests.js";
import type { DataItem } from "../../model/data/item.js";
import { operandsOf, referenceTo, within, type Reference } from "../../model/operands.js";
import { predicateOf } from "../../model/predicates.js";
import type { Paragraph } from "../../model/procedure/paragraphs.js";
import { spelled, type Declaration } from "../../model/scope.js";
import type { Condition, QualifiedName } from "../../syntax/tree/expressions.js";
import type { SectionSyntax } from "../../syntax/tree/program.js";
import { blocksOf, type Statement } from "../../syntax/tree/statements.js";
import { runtime } from "../text/marks.js";
import { quoted } from "../text/quoting.js";
import { whole } from "../values/numbers.js";
import { itemCode, placeOf } from "../values/places.js";
import type { Lowering } from "./lowering.js";

interface Watch {
  section: SectionSyntax;
  name: string;
  allReferences: boolean;
}

type From = Pick<Statement, "at">;

/** USE FOR DEBUGGING. Without WITH DEBUGGING MODE nothing is watched, and no step is added. */
export class Debugging {
  private readonly watches = new Map<Paragraph | Declaration, Watch>();

  constructor(private readonly lowering: Lowering) {
    const { program, diagnostics } = lowering.cx;
    const { procedures, scope } = program;
    for (const section of program.environment.debuggingMode ? program.syntax.sections : []) {
      if (section.use?.kind !== "debugging") continue;
      for (const paragraph of section.use.allProcedures ? procedures.paragraphs : []) {
        const name =
          paragraph.name ??
          (procedures.ofSection(paragraph.section).first === paragraph ? paragraph.section.name : undefined);
        if (name && paragraph.section.use?.kind !== "debugging")
          this.watches.set(paragraph, { section, name, allReferences: false });
      }
      for (const target of section.use.targets) {
        const isProcedure = procedures.candidates(target, section).length > 0;
        const watched = attempt(diagnostics, () =>
          isProcedure ? procedures.find(target, section).first : scope.lookUp(target),
        );
        if (watched) this.watches.set(watched, { section, name: spelled(target), allReferences: target.allReferences });
      }
    }
  }

  get watchesItems(): boolean {
    return this.isActive && [...this.watches.keys()].some((watched) => "kind" in watched && watched.kind === "item");
  }

  /** Leaves word of how control is about to come to a paragraph. */
  beforeTransfer(target: Paragraph, cause: string, from: From): Step[] {
    return this.watches.has(target) ? this.describe(from, quoted(cause)) : [];
  }

  onEntry(paragraph: Paragraph): Step[] {
    const watch = this.watches.get(paragraph);
    return watch ? this.run(watch, []) : [];
  }

  onAlter(paragraph: Paragraph, target: QualifiedName, from: From): Step[] {
    return this.onUse(paragraph, from, quoted(spelled(target)));
  }

  /** After a statement on a file or a queue, whose record is in `contents`. */
  onUse(watched: Paragraph | Declaration, from: From, contents = '""'): Step[] {
    const watch = this.isActive ? this.watches.get(watched) : undefined;
    return watch ? this.run(watch, this.describe(from, contents)) : [];
  }

  onChange(reference: Reference, from: From): Step[] {
    const watch = this.isActive ? this.watches.get(reference.item) : undefined;
    if (!watch) return [];
    const { cx } = this.lowering;
    const subscripts = reference.subscripts
      .slice(0, 3)
      .map((subscript, index) => code(this.field(`DEBUG-SUB-${index + 1}`).assign(whole(cx, subscript))));
    return this.run(watch, [...this.describe(from, `${itemCode(cx, reference)}.text`), ...subscripts]);
  }

  /** Before each test of a PERFORM. */
  onTest(condition: Condition, from: From): Step[] {
    if (!this.watchesItems) return [];
    const references = operandsOf(predicateOf(this.lowering.cx.program, condition))
      .flatMap(within)
      .filter((one) => one.kind === "reference");
    return this.onEach(references, from);
  }

  /** Adds the steps for the items that a statement uses. PERFORM and WRITE add their own. */
  around(statement: Statement, steps: Step[]): Step[] {
    if (this.watches.size === 0 || statement.kind === "perform") return steps;
    const accesses = this.lowering.accesses.get(statement) ?? [];
    const counts = ({ item }: Reference, writes: boolean): boolean =>
      (writes || this.watches.get(item)?.allReferences === true) &&
      !(statement.kind === "write" && item.area === "file");
    const watching = this.onEach(
      accesses
        .filter(({ reference, writes }) => counts(reference, writes !== undefined))
        .map(({ reference }) => reference),
      statement,
    );
    const branches =
      statement.kind === "goTo" ||
      (["if", "evaluate", "search"].includes(statement.kind) && blocksOf(statement).length > 0);
    return branches ? [...watching, ...steps] : [...steps, ...watching];
  }

  /** A debugging section sets off no other. */
  private get isActive(): boolean {
    return this.watches.size > 0 && this.lowering.paragraph.section.use?.kind !== "debugging";
  }

  private onEach(references: Reference[], from: From): Step[] {
    return [...new Map<DataItem, Reference>(references.map((one) => [one.item, one])).values()].flatMap((one) =>
      this.onChange(one, from),
    );
  }

  private describe({ at }: From, contents: string): Step[] {
    const { cx } = this.lowering;
    return [
      code(`${itemCode(cx, this.register("DEBUG-ITEM"))}.set(${runtime("SPACES")})`),
      code(this.field("DEBUG-LINE").assign(quoted(String(at.line).padStart(6)))),
      ...(contents === '""' ? [] : [code(this.field("DEBUG-CONTENTS").assign(contents))]),
    ];
  }

  private run({ section, name }: Watch, before: Step[]): Step[] {
    const span = this.lowering.span(this.lowering.cx.program.procedures.ofSection(section));
    return branch(atom("this.debugging"), [
      ...before,
      code(this.field("DEBUG-NAME").assign(quoted(name))),
      { kind: "perform", span },
    ]);
  }

  private register(name: string): Reference {
    const { scope, syntax } = this.lowering.cx.program;
    return referenceTo(scope.get("item", { name, at: syntax.at }));
  }

  private field(name: string): ReturnType<typeof placeOf> {
    return placeOf(this.lowering.cx, this.register(name));
  }
}
