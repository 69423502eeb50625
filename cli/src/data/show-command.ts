import type { Call } from "../arguments/command.js";
import { ExitCode } from "../support/exit.js";
import type { Value } from "./fields/codec.js";
import { checkedValue } from "./fields/values.js";
import { eachRecord, openInput } from "./input.js";
import type { Field } from "./layout/parts.js";
import { planDataJob, wholeOption, type DataJob } from "./setup.js";
import { HexListing, TableListing } from "./show/listings.js";
import { filterOf, listedFields, Totals } from "./show/selection.js";

const BUFFER_SIZE = 16 * 1024;

/** `cob2ts data show`. */
export async function execute(call: Call): Promise<number> {
  const job = planDataJob(call);
  return job === undefined ? ExitCode.failure : job.faults.attempt(() => show(job));
}

async function show(job: DataJob): Promise<void> {
  const { call, layout, faults } = job;
  const chosen = call.has("fields") ? listedFields(job, "fields") : undefined;
  const listing = call.has("hex")
    ? new HexListing(chosen && new Set(chosen))
    : new TableListing(chosen ?? layout.fields);
  const matches = filterOf(job);
  const totals = new Totals(job);
  const limit = wholeOption(call, "limit") ?? Infinity;
  const numbers = new Set([...(chosen ?? layout.fields).filter(({ item }) => item.isNumeric), ...totals.sums.keys()]);

  let [all, matching, pending, isComplete] = [0, 0, "", true];
  const { records } = openInput(job, job.style);
  try {
    await eachRecord(job, records, limit === 0 || !process.stdout.isTTY ? "Reading" : undefined, async (record) => {
      all++;
      const view = layout.view(record, faults);
      if (!matches(record, view)) return true;
      // Without totals, there is no need to read a large file to its end.
      if (matching === limit && limit > 0 && totals.sums.size === 0) return (isComplete = false);
      const values = new Map<Field, Value>();
      for (const field of view.fields) if (numbers.has(field)) values.set(field, checkedValue(record, field, faults));
      totals.add(values);
      if (++matching <= limit) pending += listing.add(record, view);
      if (pending.length < BUFFER_SIZE) return true;
      isComplete = await print(pending);
      pending = "";
      return isComplete;
    });
  } finally {
    await print(pending + listing.finish());
  }
  await print(isComplete ? totals.summary(matching, all) : `More records follow the first ${matching}.\n`);
}

/** Waits for a slow reader, and answers false once that has left. */
function print(text: string): Promise<boolean> {
  return new Promise((resolve) => process.stdout.write(text, (error) => resolve(!error)));
}
