import * as Parse from "../../../../grammar/generated/Cobol.js";
import type { Diagnostics } from "../../diagnostics/diagnostics.js";
import type { Location } from "../../diagnostics/location.js";
import type { CommentCursor } from "../comment-cursor.js";
import { tokenOf } from "../entry-parser.js";
import type { DataEntry, Description, ProgramSyntax, SectionSyntax, Use } from "../tree/program.js";
import { parameters } from "./control-statements.js";
import { buildDataEntry } from "./data-entry.js";
import { buildCommunicationDescription, buildFileDescription, buildReportDescription } from "./descriptions.js";
import { addConfiguration, buildSelect, emptyEnvironment } from "./environment.js";
import { integer, Malformed, optional, qualified, qualifiedName, word } from "./expressions.js";
import { openMode } from "./file-statements.js";
import { buildBlock } from "./statements.js";

export type Division = "identification" | "environment" | "data" | "procedure";

/** Assembles entries, in source order, into programs. */
export class ProgramBuilder {
  readonly programs: ProgramSyntax[] = [];
  division: Division = "identification";
  /** A SCREEN SECTION is refused as a whole, so its entries are not parsed. */
  skipsEntries = false;
  private readonly open: ProgramSyntax[] = [];
  private entries: DataEntry[] | undefined;
  private declaratives = false;

  constructor(
    private readonly cursor: CommentCursor,
    private readonly diagnostics: Diagnostics,
  ) {}

  addDivisionEntry(context: Parse.DivisionEntryContext): void {
    const procedure = context.procedureDivision();
    this.skipsEntries = false;
    if (procedure) {
      const program = this.program(tokenOf(context));
      program[procedure.CHAINING() ? "chained" : "parameters"] = parameters(procedure.parameter());
      program.returning = optional(procedure.word(), word);
      this.division = "procedure";
    } else if (context.END()) {
      this.endProgram(context);
    } else {
      this.division = context.IDENTIFICATION() ? "identification" : context.DATA() ? "data" : "environment";
      if (this.division !== "identification")
        this.program(tokenOf(context)).comments.push(...this.cursor.before(context));
    }
  }

  addIdentificationEntry(context: Parse.IdentificationEntryContext): void {
    const id = context.programId();
    if (!id) {
      this.program(tokenOf(context)).defaultRounding = optional(context.optionsParagraph()?.word(), word);
      return;
    }
    const name = tokenOf(id.TEXT_LITERAL() ?? id.programName());
    Object.assign(this.startProgram((name.written ?? name.text).trim(), name), {
      names: [name, tokenOf(id.programName())].map(({ text }) => text.trim().toUpperCase()),
      comments: this.cursor.through(context),
      isFunction: Boolean(id.FUNCTION_ID()),
      initial: id.INITIAL().length > 0,
      recursive: id.RECURSIVE().length > 0 || Boolean(id.FUNCTION_ID()),
      common: id.COMMON().length > 0,
      prototype: id.PROTOTYPE().length > 0,
    });
  }

  startProgram(name: string, at: Location): ProgramSyntax {
    const program: ProgramSyntax = {
      name,
      names: [name.toUpperCase()],
      at,
      comments: [],
      isFunction: false,
      initial: false,
      recursive: false,
      common: false,
      environment: emptyEnvironment(),
      descriptions: [],
      storage: { "working-storage": [], "local-storage": [], linkage: [] },
      parameters: [],
      chained: [],
      sql: [],
      sections: [],
      nested: [],
    };
    (this.open.at(-1)?.nested ?? this.programs).push(program);
    this.open.push(program);
    this.division = "identification";
    this.entries = undefined;
    return program;
  }

  addEnvironmentEntry(context: Parse.EnvironmentEntryContext): void {
    const { environment } = this.program(tokenOf(context));
    const select = context.fileControlEntry();
    if (select) environment.selects.push(buildSelect(select, this.cursor.through(context)));
    else addConfiguration(context, environment);
  }

  addDataEntry(context: Parse.DataEntryContext, replaced: boolean): void {
    const at = tokenOf(context);
    const program = this.program(at);
    const rule = context.children[0];
    if (rule instanceof Parse.DataSectionContext) {
      const name = at.text === "CONSTANT" ? "working-storage" : at.text.toLowerCase();
      this.entries = name in program.storage ? program.storage[name as keyof typeof program.storage] : undefined;
      this.skipsEntries = name === "screen";
    } else if (rule instanceof Parse.DataDescriptionContext) {
      if (!this.entries)
        this.diagnostics.report(
          "syntax",
          at,
          "A header such as WORKING-STORAGE SECTION, or an FD, must come before this item.",
        );
      this.entries ??= program.storage["working-storage"];
      this.entries.push(Object.assign(buildDataEntry(rule, this.cursor.through(context)), { replaced }));
    } else if (rule instanceof Parse.DataExecContext) {
      program.sql.push({
        kind: "exec",
        language: at.prefix ?? "",
        text: at.text,
        at,
        comments: this.cursor.through(context),
      });
    } else {
      const comments = this.cursor.through(context);
      let description: Description;
      if (rule instanceof Parse.FileDescriptionContext) description = buildFileDescription(rule, comments);
      else if (rule instanceof Parse.ReportDescriptionContext) description = buildReportDescription(rule, comments);
      else description = buildCommunicationDescription(rule as Parse.CommunicationDescriptionContext, comments);
      program.descriptions.push(description);
      this.entries = description.entries;
    }
  }

  mark(fact: "damaged" | "lacksStatements" | "usesMarkup"): void {
    const program = this.open.at(-1);
    if (program) program[fact] = true;
  }

  /** Keeps the name of an item whose entry could not be parsed, so that its uses draw no further errors. */
  addBrokenItem(level: number, name: string | undefined, at: Location): void {
    this.entries?.push({ level, name, at, comments: [], broken: true });
  }

  /** The same for an entry of a SCREEN SECTION. */
  addScreenItem(name: string, at: Location): void {
    this.open.at(-1)?.storage["working-storage"].push({ level: 77, name, at, comments: [], broken: true });
  }

  /** The same for an FD, whose records follow. */
  addBrokenFile(name: string, at: Location): void {
    this.entries = [];
    this.open.at(-1)?.descriptions.push({
      ...{ kind: "file", name, at, comments: [], sort: false, global: false, external: false, reports: [] },
      entries: this.entries,
    });
  }

  addProcedureEntry(context: Parse.ProcedureEntryContext): void {
    const at = tokenOf(context);
    const rule = context.children[0];
    if (rule instanceof Parse.DeclarativesMarkContext) {
      this.declaratives = !rule.END();
    } else if (rule instanceof Parse.SectionHeaderContext) {
      this.program(at).sections.push({
        ...word(rule),
        comments: this.cursor.through(context),
        segment: optional(rule.NUMERIC_LITERAL(), integer) ?? 0,
        declarative: this.declaratives,
        paragraphs: [],
      });
    } else if (rule instanceof Parse.ParagraphHeaderContext) {
      this.section(at).paragraphs.push({ name: at.text, at, comments: this.cursor.through(context), sentences: [] });
    } else if (rule instanceof Parse.SentenceContext) {
      const block = buildBlock(rule.block(), this.cursor);
      if (block.length === 0) return;
      const { paragraphs } = this.section(at);
      if (paragraphs.length === 0) paragraphs.push({ at, comments: [], sentences: [] });
      paragraphs[paragraphs.length - 1].sentences.push(block);
    } else {
      if (!this.declaratives) throw new Malformed(at, "USE belongs between DECLARATIVES and END DECLARATIVES.");
      this.section(at).use = buildUse(rule as Parse.UseSentenceContext);
    }
  }

  private section(at: Location): SectionSyntax {
    const { sections } = this.program(at);
    if (sections.at(-1)?.declarative !== this.declaratives) {
      sections.push({ at, comments: [], segment: 0, declarative: this.declaratives, paragraphs: [] });
    }
    return sections[sections.length - 1];
  }

  private endProgram(context: Parse.DivisionEntryContext): void {
    const at = tokenOf(context.programName()!);
    const program = this.program(at);
    program.comments.push(...this.cursor.through(context));
    this.open.pop();
    this.division = "identification";
    if (program.name && !program.names.includes(at.text.trim().toUpperCase())) {
      throw new Malformed(at, `END PROGRAM names ${at.text}, but the program that ends here is ${program.name}.`);
    }
  }

  private program(at: Location): ProgramSyntax {
    const program = this.open.at(-1);
    if (program) return program;
    this.diagnostics.report("syntax", at, "A PROGRAM-ID must come before this.");
    const { division } = this;
    const unnamed = this.startProgram("", at);
    this.division = division;
    return unnamed;
  }
}

function buildUse(context: Parse.UseSentenceContext): Use {
  const at = tokenOf(context);
  if (context instanceof Parse.UseAfterErrorContext) {
    const mode = optional(context.openMode(), openMode);
    return { kind: "error", global: Boolean(context.GLOBAL()), mode, files: context.word().map(word), at };
  }
  if (context instanceof Parse.UseBeforeReportingContext) {
    return { kind: "reporting", group: qualifiedName(context.qualifiedName()), at };
  }
  const targets = (context as Parse.UseForDebuggingContext).debugTarget();
  return {
    kind: "debugging",
    allProcedures: targets.some((target) => target.PROCEDURES()),
    targets: targets
      .filter((target) => !target.PROCEDURES())
      .map((target) => ({ ...qualified(target.label()), allReferences: Boolean(target.ALL()) })),
    at,
  };
}
