import { refuse } from "../../diagnostics/refusal.js";
import { code } from "../../flow/steps.js";
import type { DataItem } from "../../model/data/item.js";
import type { ReportModel } from "../../model/reports.js";
import type { QualifiedName } from "../../syntax/tree/expressions.js";
import type { Context } from "../context.js";
import { quoted } from "../text/quoting.js";
import type { Lowerers } from "./lowering.js";

export const reportStatements = {
  report: ({ verb, reports }, { cx }) =>
    reports.map((name) => code(`${cx.member(cx.program.scope.get("report", name))}.${verb}()`)),

  generate({ name }, { cx }) {
    const found = cx.program.scope.lookUp(name);
    if (found.kind === "report") return [code(`${cx.member(found)}.generate()`)];
    const { group, report } = reportGroup(cx, name);
    return [code(`${cx.member(report)}.generate(${detailName(cx, group, name)})`)];
  },

  suppress({ at }, { cx, paragraph }) {
    const { use } = paragraph.section;
    if (use?.kind !== "reporting") refuse("syntax", at, "SUPPRESS belongs in a USE BEFORE REPORTING section.");
    return [code(`${cx.member(reportGroup(cx, use.group).report)}.suppress()`)];
  },
} satisfies Lowerers;

export function reportGroup(cx: Context, name: QualifiedName): { group: DataItem; report: ReportModel } {
  const group = cx.program.scope.get("item", name);
  const report = group.container;
  if (report?.kind !== "report" || !report.groups.includes(group))
    refuse("wrong-operand", name.at, `${name.name} is not a report group.`);
  return { group, report };
}

export function detailName(cx: Context, group: DataItem, name: QualifiedName): string {
  if ((group.entry.report?.type ?? "detail") !== "detail")
    refuse("wrong-operand", name.at, `${name.name} is not a DETAIL group.`);
  return quoted(cx.of(group.program).storage.nameOf(group.entry));
}
