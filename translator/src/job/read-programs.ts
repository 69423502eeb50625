import type { Diagnostics } from "../diagnostics/diagnostics.js";
import { Refusal } from "../diagnostics/refusal.js";
import { ProgramModel } from "../model/program.js";
import { settingsFor } from "../model/settings.js";
import { readSource, type SourceText } from "../source/read-source.js";
import type { SourceFile } from "../source/source-file.js";
import { parse } from "../syntax/parse.js";
import { sourceOptions, type TranslateOptions } from "./options.js";

/** The outermost programs of a source, as far as its mistakes allow. */
export function readPrograms(source: SourceFile, options: TranslateOptions, diagnostics: Diagnostics): ProgramModel[] {
  const text = readSource(source, sourceOptions(options), diagnostics);
  return text.incomplete ? [] : programsIn(text, options, diagnostics);
}

/** The outermost programs in a source's tokens. */
export function programsIn(text: SourceText, options: TranslateOptions, diagnostics: Diagnostics): ProgramModel[] {
  const settings = settingsFor(options, text);
  const programs = parse(text.tokens, settings.dialect, diagnostics);
  if (programs.length === 0 && !diagnostics.hasErrors)
    diagnostics.report("syntax", text.tokens[0], "The source has no PROGRAM-ID.");
  programs.at(-1)?.comments.push(...text.trailingComments);
  const models = programs.map((syntax) => new ProgramModel(syntax, undefined, settings, diagnostics));
  const names = new Set<string>();
  for (const { name, syntax } of models) {
    if (names.has(name)) diagnostics.report("duplicate-name", syntax.at, `This source has two programs named ${name}.`);
    names.add(name);
  }
  return models;
}

/** Runs a stage on one source, so that whatever goes wrong in it is that source's error and stops no other. */
export function guarded<T>(path: string, diagnostics: Diagnostics, stage: () => T): T | undefined {
  const at = { path, line: 1, column: 1, length: 0 };
  try {
    return stage();
  } catch (error) {
    if (error instanceof Refusal && error.diagnostic)
      diagnostics.report(error.diagnostic.code, error.diagnostic.at, error.diagnostic.message);
    else if (error instanceof RangeError && /call stack/.test(error.message))
      diagnostics.report("too-deep", at, "Something in this source is nested too deeply.");
    // After a mistake, a failure is its consequence.
    else if (!diagnostics.hasErrors)
      diagnostics.report(
        "internal-error",
        at,
        `cob2ts failed on this source: ${process.env.COB2TS_DEBUG ? (error as Error).stack : String(error)}`,
      );
    return undefined;
  }
}
