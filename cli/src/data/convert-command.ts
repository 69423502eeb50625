import { existsSync, realpathSync } from "node:fs";
import type { SignConvention } from "cob2ts-runtime";
import type { Call } from "../arguments/command.js";
import { ExitCode, UsageError } from "../support/exit.js";
import { encodingNamed, Style } from "./fields/style.js";
import { writeWhole } from "./files/draft.js";
import { outputForm } from "./files/forms.js";
import { FileSink } from "./files/write-file.js";
import { eachRecord, openInput } from "./input.js";
import { planDataJob, type DataJob } from "./setup.js";
import { textFormatOf } from "./text/text-file.js";
import { CsvSink } from "./text/write-csv.js";
import { JsonSink } from "./text/write-json.js";

const textSinks = { csv: CsvSink, jsonl: JsonSink };
const recordOptions = ["to-encoding", "to-signs", "to-organization", "pad-lines"];

/** `cob2ts data convert`. */
export async function execute(call: Call): Promise<number> {
  const output = call.value("output");
  if (output === undefined) throw new UsageError("Name the file to write: -o FILE.");
  const job = planDataJob(call);
  if (job === undefined) return ExitCode.failure;
  for (const source of [job.input, call.value("copybook")!]) {
    if (existsSync(output) && realpathSync(output) === realpathSync(source)) {
      throw new UsageError(`The output would replace ${source}. Choose another name.`);
    }
  }
  const status = await job.faults.attempt(() => convert(job, output));
  if (status !== ExitCode.success) console.error(`cob2ts: ${output} was not written.`);
  return status;
}

async function convert(job: DataJob, output: string): Promise<void> {
  const { call, faults } = job;
  const format = textFormatOf(output);
  const misplaced = format && recordOptions.find((option) => call.has(option));
  if (misplaced) throw new UsageError(`--${misplaced} is for COBOL files. CSV and JSON Lines are written in UTF-8.`);
  const style = outputStyle(job);
  const { records, form, release } = openInput(job, style);
  await writeWhole(output, release, async (draft) => {
    const sink = format
      ? new textSinks[format](draft, job)
      : new FileSink(draft, outputForm(job, form, style.encoding), style, job);
    try {
      await eachRecord(job, records, "Converting", (record) => {
        sink.write(record);
        return !faults.overwhelmed;
      });
    } finally {
      sink.close();
    }
    return faults.errors === 0;
  });
}

function outputStyle({ call, style, names }: DataJob): Style {
  const encoding = call.value("to-encoding");
  const signs = call.value("to-signs") ?? names.records[0].program.settings.signs;
  return Style.of(
    encoding === undefined ? style.encoding : encodingNamed(encoding, "--to-encoding"),
    signs === "native" ? undefined : (signs as SignConvention | undefined),
  );
}
