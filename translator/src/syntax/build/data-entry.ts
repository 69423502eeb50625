import * as Parse from "../../../../grammar/generated/Cobol.js";
import { tokenOf } from "../entry-parser.js";
import { identifierOf, type Expression } from "../tree/expressions.js";
import type { DataEntry, LinePosition, ReportClauses, ReportGroupType } from "../tree/program.js";
import { arithmetic, identifier, integer, Malformed, operand, optional, qualifiedName, word } from "./expressions.js";
import { sortKeys } from "./file-statements.js";

export function buildDataEntry(context: Parse.DataDescriptionContext, comments: string[]): DataEntry {
  const entry: DataEntry = {
    level: integer(context),
    name: optional(context.word(), word)?.name,
    at: tokenOf(context.word() ?? context),
    comments,
  };
  for (const clause of context.dataClause()) {
    if (!addStorageClause(clause, entry)) addReportClause(clause, (entry.report ??= {}));
  }
  return entry;
}

function count(context: Parse.CountValueContext): Expression {
  const at = tokenOf(context);
  return context.word() ? identifierOf(word(context)) : { kind: "number", text: at.text, at };
}

function addStorageClause(clause: Parse.DataClauseContext, entry: DataEntry): boolean {
  const once = (earlier: unknown, name: string): void => {
    if (earlier) throw new Malformed(tokenOf(clause), `${entry.name ?? "FILLER"} has more than one ${name} clause.`);
  };
  if (clause instanceof Parse.PictureClauseContext) {
    once(entry.picture, "PICTURE");
    const at = tokenOf(clause.PICTURE_STRING());
    entry.picture = { text: at.text, at };
  } else if (clause instanceof Parse.ValueClauseContext) {
    once(entry.values, "VALUE");
    entry.values = clause
      .valueRange()
      .map((range) => ({ first: arithmetic(range.arithmetic()), thru: optional(range.operand(), operand) }));
    entry.falseValue = optional(clause.operand(), operand);
  } else if (clause instanceof Parse.UsageClauseContext) {
    once(entry.usage, "USAGE");
    entry.usage = { ...word(clause._usage!), unsigned: Boolean(clause.UNSIGNED()) };
  } else if (clause instanceof Parse.LikeClauseContext) {
    entry.like = qualifiedName(clause.qualifiedName());
  } else if (clause instanceof Parse.RedefinesClauseContext) {
    once(entry.redefines, "REDEFINES");
    entry.redefines = word(clause.word());
  } else if (clause instanceof Parse.RenamesClauseContext) {
    const [first, last] = clause.qualifiedName().map(qualifiedName);
    entry.renames = { first, last };
  } else if (clause instanceof Parse.OccursClauseContext) {
    once(entry.occurs, "OCCURS");
    entry.occurs = {
      min: optional(clause._count, count),
      max: count(clause._max!),
      depending: optional(clause.qualifiedName(), qualifiedName),
      keys: clause.sortKeys().flatMap(sortKeys),
      indexes: clause.indexedBy().flatMap((phrase) => phrase.word().map(word)),
    };
  } else if (clause instanceof Parse.SignClauseContext) {
    entry.sign = { leading: Boolean(clause.LEADING()), separate: Boolean(clause.SEPARATE()) };
  } else if (clause instanceof Parse.SynchronizedClauseContext) {
    entry.synchronized = true;
  } else if (clause instanceof Parse.JustifiedClauseContext) {
    entry.justified = true;
  } else if (clause instanceof Parse.BlankClauseContext) {
    entry.blankWhenZero = true;
  } else if (clause instanceof Parse.FlagClauseContext) {
    entry[word(clause._flag!).name.toLowerCase() as "external" | "global" | "typedef" | "based"] = true;
    entry.externalName ??= optional(clause.TEXT_LITERAL(), word)?.name;
  } else if (clause instanceof Parse.AnyLengthClauseContext) {
    entry.anyLength = true;
  } else if (clause instanceof Parse.ConstantClauseContext) {
    entry.constant = arithmetic(clause.arithmetic());
  } else {
    return clause instanceof Parse.VolatileClauseContext;
  }
  return true;
}

const groupTypes: Readonly<Record<string, ReportGroupType>> = {
  RH: "reportHeading",
  PH: "pageHeading",
  CH: "controlHeading",
  CF: "controlFooting",
  PF: "pageFooting",
  RF: "reportFooting",
};

function position(context: Parse.LinePositionContext | null, nextPage: boolean): LinePosition {
  const relative = Boolean(context && /^(\+|PLUS)/.test(tokenOf(context).text));
  return { number: optional(context?.NUMERIC_LITERAL(), integer), relative, nextPage };
}

function addReportClause(clause: Parse.DataClauseContext, report: ReportClauses): void {
  if (clause instanceof Parse.TypeClauseContext) {
    const type = clause.groupType();
    const [first, last] = [tokenOf(type).text, tokenOf(type.stop!).text];
    report.type = type.DETAIL() ? "detail" : groupTypes[first === last ? first : first[0] + last[0]];
    report.control = optional(clause.qualifiedName(), qualifiedName) ?? "final";
  } else if (clause instanceof Parse.LineClauseContext) {
    report.line = position(clause.linePosition(), Boolean(clause.PAGE()));
  } else if (clause instanceof Parse.NextGroupClauseContext) {
    report.nextGroup = position(clause.linePosition(), Boolean(clause.PAGE()));
  } else if (clause instanceof Parse.ColumnClauseContext) {
    report.column = position(clause.linePosition(), false);
  } else if (clause instanceof Parse.SourceClauseContext) {
    report.source = identifier(clause.identifier());
  } else if (clause instanceof Parse.SumClauseContext) {
    (report.sums ??= []).push({
      addends: clause.identifier().map(identifier),
      upon: clause.qualifiedName().map(qualifiedName),
    });
  } else if (clause instanceof Parse.ResetClauseContext) {
    report.reset = optional(clause.qualifiedName(), qualifiedName) ?? "final";
  } else {
    report.groupIndicate = true;
  }
}
