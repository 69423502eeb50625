import { integer, record, type Field, type Item } from "../data/index.js";
import { CobolError } from "../program/errors.js";
import type { Program } from "../program/program.js";
import { Controls } from "./controls.js";
import type { ReportDeclaration, ReportFile, ReportGroup } from "./declaration.js";
import { ContinuousForm, type Counters, type Form } from "./form.js";
import { Group, type GroupKind } from "./group.js";
import { PagedForm } from "./paged-form.js";
import { Printer } from "./printer.js";
import { SumCounters, type Sums } from "./sum-counters.js";

/**
 * Declares a report that is written to `file`, a line at a time through its `record`. Annotate the field that holds it
 * with the names of its details and sum counters, as in `Report<"saleLine", "total">`.
 */
export function report<Detail extends string = never, Sum extends string = never>(
  program: Program,
  file: ReportFile,
  record: Item,
  declaration: ReportDeclaration<Detail, Sum>,
): Report<Detail, Sum> {
  return new Report(program, new Printer(file, record, declaration), declaration);
}

/** A report of the Report Writer. It finds control breaks, keeps the sums and lays out the pages. */
export class Report<Detail extends string = never, Sum extends string = never> {
  /** LINE-COUNTER and PAGE-COUNTER as items. */
  readonly $: Counters;
  /** The sum counters that have names. */
  readonly sums: Sums<Sum>;
  private readonly counters: SumCounters;
  private readonly controls: Controls;
  private readonly levels: { heading?: Group; footing?: Group }[];
  private readonly details: Map<string, Group | undefined>;
  private readonly frame: Record<"reportHeading" | "pageHeading" | "pageFooting" | "reportFooting", Group | undefined>;
  /** Defined from INITIATE to TERMINATE. */
  private form: Form | undefined;
  private generated = false;
  private suppressed = false;

  /** @internal */
  constructor(
    program: Program,
    private readonly printer: Printer,
    private readonly declaration: ReportDeclaration,
  ) {
    const { encoding, decimalComma } = program.$loaded.options;
    const options = { encoding, decimalComma, currency: declaration.currency };
    const newItem = (field: Field): Item => new (record({ field }, options))().$.field;
    this.$ = { lineCounter: newItem(integer("9(6)")), pageCounter: newItem(integer("9(6)")) };
    this.counters = new SumCounters(declaration, newItem);
    this.sums = this.counters.named as Sums<Sum>;

    const context = { printer, newItem, counterOf: this.counters.itemOf.bind(this.counters) };
    const build = (kind: GroupKind, group?: ReportGroup): Group | undefined => group && new Group(kind, group, context);
    const { controls = [], details = {} } = declaration;
    this.controls = new Controls(controls.map(({ on }) => on));
    this.levels = controls.map(({ heading, footing }) => ({
      heading: build("control-heading", heading),
      footing: build("control-footing", footing),
    }));
    this.details = new Map(Object.entries(details).map(([name, group]) => [name, build("detail", group)]));
    this.frame = {
      reportHeading: build("report-heading", declaration.reportHeading),
      pageHeading: build("page-heading", declaration.pageHeading),
      pageFooting: build("page-footing", declaration.pageFooting),
      reportFooting: build("report-footing", declaration.reportFooting),
    };
  }

  /** LINE-COUNTER: the line of the page that was printed last, or that NEXT GROUP moved on to. */
  get lineCounter(): number {
    return this.$.lineCounter.value as number;
  }

  set lineCounter(value: number) {
    this.$.lineCounter.set(value);
  }

  /** PAGE-COUNTER. */
  get pageCounter(): number {
    return this.$.pageCounter.value as number;
  }

  set pageCounter(value: number) {
    this.$.pageCounter.set(value);
  }

  /** INITIATE. Nothing is printed until the first GENERATE. */
  initiate(): void {
    const { name, page } = this.declaration;
    if (this.form !== undefined) throw new CobolError(`Report ${name} was initiated again without TERMINATE.`);
    this.counters.reset();
    this.lineCounter = 0;
    this.pageCounter = 1;
    this.generated = false;
    const pageBreak = { footing: () => this.produce(this.frame.pageFooting), heading: () => this.startPage() };
    this.form = page ? new PagedForm(this.printer, this.$, page, pageBreak) : new ContinuousForm(this.printer, this.$);
  }

  /** GENERATE: handles any control break, adds to the sums, and prints `detail`. Without one it is summary reporting. */
  generate(detail?: Detail): void {
    this.activeForm("GENERATE");
    if (detail !== undefined && !this.details.has(detail)) {
      throw new CobolError(`Report ${this.declaration.name} has no detail group ${detail}.`);
    }
    if (this.generated) this.handleBreak();
    else this.begin();
    this.counters.subtotal(detail);
    if (detail !== undefined) this.produce(this.details.get(detail));
  }

  /** TERMINATE: prints every footing, unless nothing was generated. The file stays open. */
  terminate(): void {
    const form = this.activeForm("TERMINATE");
    if (this.generated) {
      this.controls.withPriorValues(() => {
        this.produceFootings(0);
        this.produce(this.frame.pageFooting);
        this.produce(this.frame.reportFooting);
      });
      form.finish();
    }
    this.form = undefined;
  }

  /** SUPPRESS PRINTING: called from a group's `beforeReporting`, it keeps the group out of the report this once. */
  suppress(): void {
    this.suppressed = true;
  }

  private activeForm(statement: string): Form {
    if (this.form !== undefined) return this.form;
    throw new CobolError(`${statement} needs report ${this.declaration.name} to be initiated first.`);
  }

  private begin(): void {
    this.generated = true;
    this.produce(this.frame.reportHeading);
    this.startPage();
    this.produceHeadings(0);
  }

  private handleBreak(): void {
    const level = this.controls.brokenLevel();
    if (level < 0) return;
    this.controls.withPriorValues(() => this.produceFootings(level));
    this.produceHeadings(level);
  }

  private startPage(): void {
    this.indicateGroups();
    this.produce(this.frame.pageHeading);
  }

  private produceHeadings(broken: number): void {
    this.controls.remember();
    this.indicateGroups();
    for (const { heading } of this.levels.slice(broken)) this.produce(heading);
  }

  private produceFootings(broken: number): void {
    for (let level = this.levels.length - 1; level >= broken; level--) {
      this.counters.total(level);
      // Of the footings of one break, only the last has its NEXT GROUP obeyed.
      this.produce(this.levels[level].footing, level === broken);
      this.counters.reset(level);
    }
  }

  private produce(group: Group | undefined, spaceAfter = true): void {
    if (group === undefined) return;
    this.suppressed = false;
    group.beforeReporting?.();
    if (this.suppressed || group.lines.length === 0) return;
    const form = this.activeForm("Printing");
    form.print(group);
    group.indicate = false;
    if (spaceAfter) form.spaceAfter(group);
  }

  private indicateGroups(): void {
    for (const group of this.details.values()) if (group) group.indicate = true;
  }
}
