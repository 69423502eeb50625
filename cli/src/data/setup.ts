import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { Diagnostics } from "../../../translator/src/diagnostics/diagnostics.js";
import { readCopybook } from "../../../translator/src/job/read-copybook.js";
import { guarded } from "../../../translator/src/job/read-programs.js";
import type { DataItem } from "../../../translator/src/model/data/item.js";
import type { Call } from "../arguments/command.js";
import { printDiagnostics } from "../reports/print-diagnostics.js";
import { foldersOf, readConfiguration, settingsFor } from "../sources/configuration.js";
import { Copybooks } from "../sources/copybooks.js";
import { UsageError } from "../support/exit.js";
import { kindOf } from "../support/files.js";
import { Faults } from "./faults.js";
import { encodingNamed, Style } from "./fields/style.js";
import { Layout } from "./layout/layout.js";
import { Names } from "./layout/names.js";

/** What `show` and `convert` work with. */
export interface DataJob {
  call: Call;
  input: string;
  names: Names;
  layout: Layout;
  /** As `--encoding` and `--signs` say. */
  style: Style;
  faults: Faults;
}

/** The records of a copybook, or undefined once its errors have been printed. */
export function readRecords(call: Call, path = call.value("copybook")): DataItem[] | undefined {
  if (path === undefined) throw new UsageError("Name the COBOL that describes the records: --copybook FILE.");
  requireFile(path);
  const configuration = readConfiguration(call);
  const { copybooks: includes = [], ...settings } = settingsFor(foldersOf(path, configuration), call, configuration);
  const copybooks = new Copybooks({ programs: [path], headless: [], folders: [dirname(path)] });
  const options = {
    ...settings,
    encoding: settings.encoding && encodingNamed(settings.encoding, "--encoding").name,
    findCopybook: copybooks.find.bind(copybooks, includes),
  };
  const diagnostics = new Diagnostics();
  const source = { path, content: readFileSync(path) };
  const records = guarded(path, diagnostics, () => readCopybook(source, options, diagnostics));
  printDiagnostics(diagnostics.list());
  if (records === undefined || diagnostics.hasErrors) return undefined;
  if (settings.dialect === undefined) warnOfMainframeSizes(records);
  return records;
}

/** Reads the options and the copybook. Undefined if that has errors. */
export function planDataJob(call: Call): DataJob | undefined {
  if (call.operands.length !== 1) throw new UsageError("Name one data file.");
  const [input] = call.operands;
  requireFile(input);
  const records = readRecords(call);
  if (records === undefined) return undefined;
  const names = new Names(records);
  const layout = new Layout(names, call.all("when"), call.all("use"), wholeOption(call, "record-length"));
  const { encoding, signs } = records[0].program.settings;
  const faults = new Faults(input, call.has("keep-bad"));
  return { call, input, names, layout, style: Style.of(encoding, signs), faults };
}

/** The value of an option that takes a whole number. */
export function wholeOption(call: Call, name: string): number | undefined {
  const written = call.value(name);
  if (written === undefined) return undefined;
  if (!/^\d{1,9}$/.test(written)) throw new UsageError(`--${name} needs a whole number, not ${written}.`);
  return Number(written);
}

function requireFile(path: string): void {
  if (kindOf(path) !== "file") throw new UsageError(`There is no file ${path}.`);
}

/** EBCDIC data most likely comes from z/OS, where every later field would lie one byte further on. */
function warnOfMainframeSizes(records: DataItem[]): void {
  if (records[0].program.settings.encoding.isAscii) return;
  const tiny = records
    .flatMap((record) => [...record.descendants()])
    .find(({ usage, size }) => size === 1 && (usage === "binary" || usage === "native"));
  if (tiny) console.error(`cob2ts: warning: ${tiny.label} has 1 byte here and 2 on z/OS. For that, add --dialect ibm.`);
}
