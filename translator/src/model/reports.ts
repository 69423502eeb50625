import type { ReportDescription } from "../syntax/tree/program.js";
import type { DataItem } from "./data/item.js";
import { RecordBuilder } from "./data/record-builder.js";
import { impliedEntry, runtimeRegister } from "./data/registers.js";
import type { FileModel } from "./files.js";
import type { ProgramModel } from "./program.js";

/** A report description (RD). Its groups are items without storage; those with SUM stand for their counters. */
export interface ReportModel {
  kind: "report";
  name: string;
  program: ProgramModel;
  description: ReportDescription;
  file: FileModel | undefined;
  groups: DataItem[];
}

export function declareReport(program: ProgramModel, description: ReportDescription): void {
  const { name, at, global, entries } = description;
  const file = program.files.find((one) => one.description.reports.some((report) => report.name === name));
  if (!file && !program.syntax.damaged) program.diagnostics.report("bad-file", at, `No FD names the report ${name}.`);
  const report: ReportModel = { kind: "report", name, program, description, file, groups: [] };
  program.reports.push(report);
  program.scope.declare(report, global);
  for (const counter of ["LINE-COUNTER", "PAGE-COUNTER"])
    runtimeRegister(program, impliedEntry(at, 1, counter, "9(6)"), report, global);
  report.groups = new RecordBuilder(program, "report", report, global).build(entries);
  for (const counter of sumCounters(report)) counter.category = "numeric";
}

export function sumCounters({ groups }: ReportModel): DataItem[] {
  return groups.flatMap((group) => [...group.descendants()]).filter(({ entry }) => entry.report?.sums);
}
