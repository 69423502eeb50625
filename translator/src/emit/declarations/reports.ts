import { attempt, refuse } from "../../diagnostics/refusal.js";
import type { DataItem } from "../../model/data/item.js";
import { partsOf, type Operand } from "../../model/operands.js";
import { sumCounters, type ReportModel } from "../../model/reports.js";
import type { QualifiedName } from "../../syntax/tree/expressions.js";
import type { LinePosition, ReportGroupType } from "../../syntax/tree/program.js";
import type { Context } from "../context.js";
import { fieldOf } from "../data/fields.js";
import { detailName, reportGroup } from "../statements/reports.js";
import { runtime, runtimeType } from "../text/marks.js";
import { call, lineComments, list, object, options, quoted } from "../text/quoting.js";
import { storageCode } from "../values/places.js";
import { constantCode, sendable } from "../values/sendables.js";
import type { Field } from "./field.js";
import type { SectionCallback } from "./files.js";

export function reportField(cx: Context, report: ReportModel, callback: SectionCallback): Field {
  return new ReportDeclaration(cx, report, callback).field();
}

/** Writes an RD as the declaration that the runtime lays out. */
class ReportDeclaration {
  constructor(
    private readonly cx: Context,
    private readonly report: ReportModel,
    private readonly callback: SectionCallback,
  ) {}

  field(): Field {
    const { cx, report } = this;
    const { description, file } = report;
    const { page, code } = description;
    const details = this.ofType("detail");
    const declaration = object({
      name: quoted(report.name),
      code: code && quoted(code),
      currency: cx.program.environment.currency && quoted(cx.program.environment.currency),
      page: page && object(page),
      reportHeading: this.only("reportHeading"),
      pageHeading: this.only("pageHeading"),
      controls: this.controls(),
      details: options(Object.fromEntries(details.map((group) => [cx.storage.nameOf(group.entry), this.group(group)]))),
      pageFooting: this.only("pageFooting"),
      reportFooting: this.only("reportFooting"),
    });
    const union = (named: object[]): string =>
      named.map((one) => quoted(cx.storage.nameOf(one))).join(" | ") || "never";
    const type = `${runtimeType("Report")}<${union(details.map(({ entry }) => entry))}, ${union(sumCounters(report).filter(({ name }) => name))}>`;
    const initializer = call(
      runtime("report"),
      "this",
      cx.member(file!),
      storageCode(cx, file!.records[0]),
      declaration,
    );
    return { name: cx.storage.nameOf(report), type, initializer, comments: description.comments };
  }

  private ofType(type: ReportGroupType): DataItem[] {
    return this.report.groups.filter(({ entry }) => (entry.report?.type ?? "detail") === type);
  }

  private only(type: ReportGroupType, control?: DataItem | "final"): string | undefined {
    const groups = this.ofType(type).filter(
      ({ entry }) => !control || this.control(entry.report!.control!) === control,
    );
    if (groups.length > 1)
      refuse("duplicate-name", groups[1].at, `${this.report.name} already has a group of this TYPE.`);
    return groups[0] && this.group(groups[0]);
  }

  private control(name: QualifiedName | "final"): DataItem | "final" {
    if (name === "final") return name;
    const { scope } = this.cx.program;
    const item = scope.get("item", name);
    const isControl = this.report.description.controls.some((one) => scope.get("item", one) === item);
    return isControl
      ? item
      : refuse("wrong-operand", name.at, `${name.name} is not in the CONTROL clause of ${this.report.name}.`);
  }

  private controlCode(control: DataItem | "final"): string {
    return control === "final" ? quoted(control) : storageCode(this.cx, control);
  }

  private controls(): string | false {
    const levels = ["final" as const, ...this.report.description.controls].flatMap((name) => {
      const control = this.control(name);
      const [heading, footing] = [this.only("controlHeading", control), this.only("controlFooting", control)];
      return control !== "final" || heading || footing
        ? [object({ on: this.controlCode(control), heading, footing })]
        : [];
    });
    return levels.length > 0 && list(levels);
  }

  private group(group: DataItem): string {
    const { cx } = this;
    const lines: { position?: LinePosition; fields: string[]; end: number }[] = [];
    for (const item of group.descendants()) {
      const { line, column } = item.entry.report ?? {};
      if (line || (lines.length === 0 && item.picture)) lines.push({ position: line, fields: [], end: 0 });
      if (!item.picture) continue;
      const current = lines[lines.length - 1];
      const start = column && column.number! + (column.relative ? current.end : 0);
      if (start) current.end = start + item.size - 1;
      const comments = lineComments(item.entry.comments)
        .map((comment) => `\n${comment}\n`)
        .join("");
      current.fields.push(comments + attempt(cx.diagnostics, () => this.printable(item, start)));
    }
    const codes = lines.map(({ position, fields }) =>
      object({
        line: positionCode(position),
        nextPage: position?.nextPage && position.number !== undefined,
        fields: fields.length > 0 && list(fields),
      }),
    );
    const section = cx.program.syntax.sections.find(
      ({ use }) => use?.kind === "reporting" && reportGroup(cx, use.group).group === group,
    );
    return object({
      lines: codes.length > 0 && list(codes),
      nextGroup: positionCode(group.entry.report?.nextGroup),
      beforeReporting: section && this.callback(cx.program, section),
    });
  }

  private printable(item: DataItem, column: number | undefined): string {
    const { cx } = this;
    const { source, sums, reset, groupIndicate } = item.entry.report ?? {};
    const { value } = item;
    if (item.dimensions.length > 0) refuse("unsupported", item.at, "OCCURS in a report group is not supported.");
    const isPlainText =
      value?.kind === "text" &&
      item.category === "alphanumeric" &&
      /^[ -~]*$/.test(value.text) &&
      value.text.length === item.size;
    const addends = sums?.flatMap(({ addends, upon }) =>
      addends.map((addend) => this.addend(cx.operand(addend), upon)),
    );
    return object({
      column,
      picture: !isPlainText && fieldOf(item),
      name: sums && item.name && quoted(cx.storage.nameOf(item)),
      value: value && constantCode(cx, value),
      source: source && this.amount(cx.operand(source)),
      sum: addends && list(addends),
      resetOn: reset && this.controlCode(this.control(reset)),
      groupIndicate,
    });
  }

  private addend(operand: Operand, upon: QualifiedName[]): string {
    const { cx } = this;
    if (operand.kind === "reference" && operand.item.area === "report" && operand.item.container === this.report)
      return quoted(cx.storage.nameOf(operand.item));
    const amount = this.amount(operand);
    return upon.length > 0
      ? object({ of: amount, upon: list(upon.map((name) => detailName(cx, reportGroup(cx, name).group, name))) })
      : amount;
  }

  /** An item that is only known once the report exists, or that a subscript chooses, is asked for each time. */
  private amount(operand: Operand): string {
    const code = sendable(this.cx, operand);
    const isFixed =
      operand.kind === "reference" &&
      partsOf(operand).length === 0 &&
      !["register", "report", "local-storage"].includes(operand.item.area);
    return isFixed ? code : `() => ${code}`;
  }
}

function positionCode(position: LinePosition | undefined): string | number | undefined {
  if (position?.number === undefined) return position && quoted("next-page");
  return position.relative ? quoted(`+${position.number}`) : position.number;
}
