import type { Diagnostic } from "../../diagnostics/diagnostics.js";
import { Directory } from "../directory.js";
import type { Linkage, Shape, SourceSummary, Spot } from "../facts.js";

type Disagreement = [code: Diagnostic["code"], message: string];

/** For each source, its CALLs that disagree with the programs that they name. */
export function findBadArguments(sources: readonly SourceSummary[]): Diagnostic[][] {
  const directory = new Directory<Linkage["offers"][number]>();
  for (const { path, linkage } of sources)
    for (const offer of linkage.offers) directory.add(offer.name, path, offer.nested, offer);
  return sources.map(({ path, linkage }) =>
    linkage.calls.flatMap(({ name, at, arguments: given }) => {
      const [callee, rival] = directory.find(name, path);
      if (!callee || rival) return [];
      const { parameters, required } = callee;
      if (given.length < required || given.length > parameters.length) {
        // With one missing or extra, the others may be out of step, and comparing them says nothing new.
        const passed = `${given.length} argument${given.length === 1 ? "" : "s"}`;
        return [
          warning(at, ["argument-count", `This CALL passes ${passed}, but ${callee.name} takes ${parameters.length}.`]),
        ];
      }
      return given.flatMap(({ at, shape }, index) => {
        const found = shape && parameters[index] && disagreement(shape, parameters[index], callee.name);
        return found ? [warning(at, found)] : [];
      });
    }),
  );
}

function warning(at: Spot, [code, message]: Disagreement): Diagnostic {
  return { ...at, code, severity: "warning", message };
}

function disagreement(argument: Shape, parameter: Shape, callee: string): Disagreement | undefined {
  if (argument.byValue !== parameter.byValue) {
    const [passed, taken] = [argument, parameter].map(({ byValue }) => (byValue ? "by value" : "by reference"));
    return ["argument-type", `${argument.name} is passed ${passed}, but ${callee} takes ${parameter.name} ${taken}.`];
  }
  if (argument.byValue) return undefined;
  const unlike = unlikeFields(argument, parameter, callee);
  const [given, taken] = [argument.size, parameter.size];
  const sizesDiffer =
    given !== undefined && taken !== undefined && (given < taken || (given > taken && !argument.literal));
  if (!sizesDiffer || (unlike && argument.elementary && parameter.elementary)) return unlike;
  const bytes = `${given} byte${given === 1 ? "" : "s"}`;
  return [
    "argument-size",
    `${argument.name} has ${bytes}, but the parameter ${parameter.name} of ${callee} has ${taken}.`,
  ];
}

/** A group may be passed as plain bytes, so between groups only numbers that start at the same place are compared. */
function unlikeFields(argument: Shape, parameter: Shape, callee: string): Disagreement | undefined {
  if (argument.elementary !== parameter.elementary) return undefined;
  const taken = new Map(parameter.fields.map((field) => [field.offset, field]));
  for (const field of argument.fields) {
    const other = taken.get(field.offset);
    if (
      !other ||
      (field.form === other.form && (argument.elementary || field.size === other.size || field.form === "text"))
    )
      continue;
    const within = argument.elementary ? "" : ` in ${argument.name}`;
    return [
      "argument-type",
      `${field.name}${within} is ${field.written}, but ${callee} reads it as ${other.name}, ${other.written}.`,
    ];
  }
  return undefined;
}
