import { attempt } from "../diagnostics/refusal.js";
import type { DataItem } from "../model/data/item.js";
import { isIntrinsic } from "../model/intrinsics.js";
import type { Operand } from "../model/operands.js";
import type { CallArgument, Parameter } from "../syntax/tree/statements.js";
import { argumentsOf, literalIn, namesIn } from "./exec/commands.js";
import type { FieldShape, Linkage, Shape } from "./facts.js";
import { writtenForm } from "./items.js";
import type { KnownNames } from "./known-names.js";
import type { LenientReading } from "./reading.js";
import type { Site, Survey } from "./survey.js";
import type { Wording } from "./wording.js";

/** A statement that passes control to another program. */
export interface CallSite {
  site: Site;
  kind: "call" | "transfer";
  names: string[];
  /** The item that holds the name, unless that is a literal. */
  through?: string;
}

/** The CALLs, user-defined functions, LINKs and XCTLs of a program. */
export function callSitesOf(survey: Survey, known: KnownNames, wording: Wording): CallSite[] {
  const { functions } = survey.program.environment;
  return survey.sites.flatMap((site): CallSite[] => {
    const { statement, command } = site;
    if (statement.kind === "call") {
      const callee = operandOf(survey, statement.program);
      if (callee?.kind === "text") return [{ site, kind: "call", names: [callee.text.trim()] }];
      const names = callee?.kind === "reference" ? known.in(callee.item) : [];
      return [{ site, kind: "call", names, through: "name" in statement.program ? statement.program.name : "?" }];
    }
    if (command && ["LINK", "XCTL"].includes(command.verb))
      return argumentsOf(command, "PROGRAM").map((argument) => ({
        site,
        kind: "transfer",
        ...namesOf(argument, survey, known),
      }));
    const words =
      functions.length > 0
        ? wording
            .of(statement)
            .replace(/"[^"]*"/g, "")
            .split(/[ ()]/)
        : [];
    const names = functions.filter((name) => words.includes(name) && !isIntrinsic(name));
    return names.length > 0 ? [{ site, kind: "call", names }] : [];
  });
}

/** The names that the argument of a CICS option can stand for. */
export function namesOf(argument: string, survey: Survey, known: KnownNames): Pick<CallSite, "names" | "through"> {
  const literal = literalIn(argument);
  if (literal !== undefined) return { names: [literal] };
  const [name] = namesIn(argument);
  const item = name && survey.item(name);
  return { names: item ? known.in(item) : [], through: name?.name ?? argument };
}

/** The start of the program, and each ENTRY. */
export function entryPointsOf({ program }: Survey): { name: string; parameters: Parameter[] }[] {
  return [program.syntax, ...program.procedures.paragraphs.flatMap(({ entry }) => entry ?? [])];
}

/** What a program takes, and what it passes where the callee is beyond doubt. */
export function linkageOf(survey: Survey, calls: CallSite[], reading: LenientReading, wording: Wording): Linkage {
  const mayBeOmitted = ({ name }: Parameter): boolean =>
    survey.sites.some(({ statement }) => {
      const words = statement.kind === "if" || statement.kind === "evaluate" ? wording.of(statement) : "";
      return words.includes(name) && /\b(OMITTED|NULLS?)\b/.test(words);
    });
  const counts = reading.tokens.some(({ text }) => text === "NUMBER-OF-CALL-PARAMETERS" || text === "C$NARG");
  const offers = entryPointsOf(survey).map(({ name, parameters }) => ({
    name,
    nested: survey.program.outer !== undefined,
    required: counts ? 0 : parameters.findLastIndex((one) => !mayBeOmitted(one)) + 1,
    parameters: parameters.map((one) => shapeOf(survey.item(one), one.byValue, reading)),
  }));
  const checked = calls.flatMap(({ site: { statement }, names }) => {
    if (statement.kind !== "call" || names.length !== 1) return [];
    const given = statement.arguments.map((one) => ({
      at: reading.spotOf(one.operand?.at ?? one.at),
      shape: argumentShape(survey, one, reading),
    }));
    return [{ name: names[0], at: reading.spotOf(statement.at), arguments: given }];
  });
  return { offers: survey.program.syntax.damaged ? [] : offers, calls: checked };
}

function operandOf({ program }: Survey, expression: CallArgument["operand"]): Operand | undefined {
  return expression && attempt(program.diagnostics, () => program.resolver.operand(expression));
}

function argumentShape(survey: Survey, { operand, by }: CallArgument, reading: LenientReading): Shape | undefined {
  const value = operandOf(survey, operand);
  if (value?.kind === "reference" && !value.modifier) return shapeOf(value.item, by === "value", reading);
  if (value?.kind !== "text" || value.national || /[^ -~]/.test(value.text)) return undefined;
  return {
    name: `"${value.text}"`,
    size: value.text.length,
    byValue: by === "value",
    literal: true,
    elementary: false,
    fields: [],
  };
}

function shapeOf(item: DataItem | undefined, byValue: boolean, reading: LenientReading): Shape | undefined {
  const parts = item ? [...item.descendants()] : [];
  if (!item || parts.some(({ broken }) => broken) || reading.mayLackItems(item)) return undefined;
  const elementary = item.children.length === 0;
  const hasOneReading = (part: DataItem): boolean =>
    part.lineage.slice(item.lineage.length).every(({ redefines, isRedefined }) => !redefines && !isRedefined);
  const fields = elementary ? [item] : parts.filter((part) => part.isNumeric && hasOneReading(part));
  const field = (part: DataItem): FieldShape => ({
    name: part.label,
    offset: part.offset - item.offset,
    size: part.size,
    form: storedForm(part),
    written: writtenForm(part),
  });
  return {
    name: item.label,
    size: item.variableTable || item.entry.anyLength ? undefined : item.size,
    byValue,
    elementary,
    fields: fields.map(field),
  };
}

/** Plain digits pass as text. A binary number is the same with or without a sign, as long as it is not negative. */
function storedForm({ category, usage, picture, isZoned, isNational, program }: DataItem): string {
  if (category === "float" || category === "index" || category === "pointer") return category;
  if (category !== "numeric" || !picture) return isNational ? "national" : "text";
  if (isZoned && !picture.signed && picture.scale === 0) return "text";
  const isBinary =
    usage === "binary" || usage === "compact" || (usage === "native" && program.settings.dialect.bigEndian);
  if (isBinary || usage === "native") return `${isBinary ? "binary" : usage} ${picture.scale}`;
  return `${usage ?? "zoned"} ${picture.scale} ${picture.signed}`;
}
