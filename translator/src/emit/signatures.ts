import { attempt, refuse } from "../diagnostics/refusal.js";
import type { DataItem } from "../model/data/item.js";
import type { ProgramModel } from "../model/program.js";
import type { Word } from "../syntax/tree/expressions.js";
import type { ParameterShape, Signature } from "./catalogue.js";
import { fieldOf, isWhole } from "./data/fields.js";
import { nameProgramClasses } from "./module.js";
import { holdsText } from "./values/sendables.js";

export function signaturesOf(programs: readonly ProgramModel[], source: string, file: string): Signature[] {
  const classNames = nameProgramClasses(programs);
  return programs.map((program) => {
    const { name, isFunction } = program.syntax;
    return { name, source, file, className: classNames.get(program)!, isFunction, ...shapesOf(program) };
  });
}

export function shapesOf(program: ProgramModel): Pick<Signature, "parameters" | "returns"> {
  const { parameters, returning } = program.syntax;
  const shape = (word: Word, byValue: boolean): ParameterShape => {
    const item = attempt(program.diagnostics, () => program.scope.get("item", word));
    return item ? shapeOf(item, byValue) : { name: word.name, size: 0, category: "group", byValue };
  };
  return {
    parameters: parameters.map((one) => shape(one, one.byValue)),
    returns: returning && shape(returning, false),
  };
}

export function shapeOf(item: DataItem, byValue: boolean): ParameterShape {
  const { label: name, size, category } = item;
  if (category === "group") return { name, size, category, byValue };
  const type = holdsText(item) ? "string" : isWhole(item) ? "number" : item.isNumeric ? "Decimal" : undefined;
  return { name, size, category, type, field: fieldOf(item), byValue, anyLength: item.entry.anyLength };
}

/** The record that a name in USING stands for. */
export function parameterRecord(program: ProgramModel, word: Word): DataItem {
  const item = program.scope.get("item", word);
  if (item.parent || item.area !== "linkage")
    refuse("wrong-operand", word.at, `The parameter ${word.name} must be a level 01 or 77 of the LINKAGE SECTION.`);
  return item.redefines ?? item;
}
