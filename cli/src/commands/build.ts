import { parse } from "node:path";
import type { Call } from "../arguments/command.js";
import { removeEntry, writeEntry } from "../built/entries.js";
import { writeBuild } from "../built/write-build.js";
import { printDiagnostics } from "../reports/print-diagnostics.js";
import { planJob } from "../sources/job.js";
import { mainPrograms, positionOf } from "../sources/programs.js";
import { UsageError } from "../support/exit.js";
import { kindOf } from "../support/files.js";
import { translateJob } from "../translation/translate-job.js";

/** `cob2ts build`. */
export async function execute(call: Call): Promise<number> {
  const output = call.value("output");
  if (output === undefined) throw new UsageError("Name the folder to build into: -o DIR.");
  if (kindOf(output) === "file") throw new UsageError(`${output} is a file, and a build needs a folder.`);
  const job = await planJob(call);
  const sources = sourcesByName(job.sources.programs);
  const translation = await translateJob(job, { format: false });
  const exitCode = printDiagnostics(translation.diagnostics);

  await writeBuild(output, translation, sources, job.routines);
  const built = mainPrograms(translation);
  for (const [name, source] of sources) {
    const main = built.get(source);
    if (main) writeEntry(output, name, name, positionOf(main, translation));
    else removeEntry(output, name);
  }
  return exitCode;
}

function sourcesByName(paths: string[]): Map<string, string> {
  const sources = new Map<string, string>();
  for (const path of paths) {
    const { name } = parse(path);
    if (sources.has(name)) throw new UsageError(`${sources.get(name)} and ${path} would both be built as ${name}.js.`);
    sources.set(name, path);
  }
  return sources;
}
