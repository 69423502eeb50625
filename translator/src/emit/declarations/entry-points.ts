import type { OptionalKind, ParameterDeclarationStructure } from "ts-morph";
import { attempt } from "../../diagnostics/refusal.js";
import { branch, code, type Step } from "../../flow/steps.js";
import { compare } from "../../flow/tests.js";
import { referenceTo } from "../../model/operands.js";
import type { DataItem } from "../../model/data/item.js";
import type { Parameter } from "../../syntax/tree/statements.js";
import type { Context } from "../context.js";
import { encodingOf, fieldOf } from "../data/fields.js";
import { parameterRecord, shapeOf } from "../signatures.js";
import { runtime, runtimeType } from "../text/marks.js";
import { camelCase, Namer } from "../text/names.js";
import { call } from "../text/quoting.js";
import { placeOf, storageCode } from "../values/places.js";

/** How a program is entered: at `run`, or at an ENTRY. */
export interface EntryPoint {
  parameters: OptionalKind<ParameterDeclarationStructure>[];
  /** Binds the parameters, and gives the result its storage. */
  prologue: Step[];
}

export function entryPoint(cx: Context, given: Parameter[]): EntryPoint {
  const { program, storage } = cx;
  const names = new Namer(storage.members);
  const point: EntryPoint = { parameters: [], prologue: [] };
  for (const parameter of given) {
    const name = names.take(camelCase(parameter.name), `${camelCase(parameter.name)}Argument`);
    point.parameters.push({ name, type: runtimeType("Item"), hasQuestionToken: true });
    attempt(cx.diagnostics, () => {
      const record = parameterRecord(program, parameter);
      const converts = parameter.byValue && record.category !== "group";
      const argument = converts
        ? `${name} && ${call(runtime("literal"), name, fieldOf(record), encodingOf(program.settings))}`
        : name;
      point.prologue.push({ ...code(`${storageCode(cx, record)}.bind(${argument})`), at: parameter.at });
      if (record.lengthItem)
        point.prologue.push(
          code(
            placeOf(cx, referenceTo(record.lengthItem)).assign(
              `(${name}?.length ?? 0)${record.isNational ? " / 2" : ""}`,
            ),
          ),
        );
    });
  }
  for (const [index, name] of program.syntax.chained.entries()) {
    const argument = `this.arguments[${index}]`;
    const item = attempt(cx.diagnostics, () => storageCode(cx, program.scope.get("item", name)));
    point.prologue.push(...branch(compare(argument, "!==", "undefined"), [code(`${item}.text = ${argument}`)]));
  }
  const result = resultOf(cx);
  if (result?.area === "linkage" && !given.some(({ name }) => name === result.name))
    point.prologue.push(...freshStorage(cx, result));
  return point;
}

function freshStorage(cx: Context, item: DataItem): Step[] {
  const storage = storageCode(cx, item);
  return [
    code(`${storage}.bind(${call(runtime("literal"), '""', call(runtime("text"), item.size))})`),
    code(`${storage}.initialize()`),
  ];
}

/** The item of PROCEDURE DIVISION RETURNING. */
export function resultOf({ program, diagnostics }: Context): DataItem | undefined {
  const { returning } = program.syntax;
  return returning && attempt(diagnostics, () => program.scope.get("item", returning));
}

export function resultType(item: DataItem): string {
  const { type } = shapeOf(item, false);
  return runtimeType("Item") + (type ? `<${type === "Decimal" ? runtimeType(type) : type}>` : "");
}
