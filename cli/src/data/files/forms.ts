import { closeSync, openSync, readSync, statSync } from "node:fs";
import { UsageError } from "../../support/exit.js";
import { Unreadable } from "../faults.js";
import type { DataJob } from "../setup.js";
import type { Organization } from "../table.js";
import type { FileForm, KeyPlace } from "./connection.js";
import { isIndexed, storedForm } from "./stored-form.js";

const HEAD_SIZE = 64 * 1024;

/** The form of the input. Only an indexed file says what it is. */
export function inputForm(job: DataJob): FileForm {
  const { call, input, layout } = job;
  const given = call.value("organization") as Organization | undefined;
  if (given === "indexed" || (statSync(input).isFile() && isIndexed(input))) {
    const form = storedForm(input);
    if (form.length <= layout.length) return form;
    const sizes = `Its records have up to ${form.length} bytes, and the copybook describes ${layout.length}.`;
    throw new Unreadable(`${sizes} If it is the right copybook, add --record-length ${form.length}.`);
  }
  if (given === undefined && startsWithLine(job)) {
    throw new Unreadable("It seems to hold lines. Add --organization line-sequential, or else say that it is fixed.");
  }
  return formOf(given ?? "sequential", job);
}

/** The form of the output: what the options say, or else that of the input. */
export function outputForm(job: DataJob, input: FileForm | undefined): FileForm {
  const { call } = job;
  const keys = keysOf(job);
  const given = call.value("to-organization") ?? (keys.length > 0 ? "indexed" : undefined);
  if (given === undefined && input !== undefined) return input;
  const organization = (given ?? call.value("organization") ?? "sequential") as Organization;
  const form = { ...formOf(organization, job), keys: keys.length > 0 ? keys : (input?.keys ?? []) };
  if (organization === "indexed" && form.keys.length === 0) throw new UsageError("An indexed file needs --key NAME.");
  if (organization !== "indexed" && keys.length > 0) throw new UsageError("Only an indexed file has a --key.");
  return form;
}

/** The first bytes of a file, as ASCII where they are that. Empty for a pipe, which can be read only once. */
export function headOf({ input, style }: DataJob): string {
  if (!statSync(input).isFile()) return "";
  const descriptor = openSync(input, "r");
  try {
    const bytes = Buffer.alloc(HEAD_SIZE);
    const head = bytes.subarray(0, readSync(descriptor, bytes));
    return Buffer.from(head.map((byte) => style.encoding.toAscii[byte])).toString("latin1");
  } finally {
    closeSync(descriptor);
  }
}

function formOf(organization: Organization, { layout, names }: DataJob): FileForm {
  const varying = names.records[0].program.settings.dialect.recordDescriptors ? "rdw" : "variable";
  const usual = layout.varies ? varying : "fixed";
  return { organization: organization === "sequential" ? usual : organization, length: layout.length, keys: [] };
}

/** Read as fixed records, lines would drift by a byte or two each, and text fields would not show it. */
function startsWithLine(job: DataJob): boolean {
  const head = headOf(job);
  const isAllText = job.layout.fields.every(({ item }) => item.isZoned || !item.isNumeric);
  return isAllText && head.slice(0, job.layout.length + 5).includes("\n") && !/[^\t\n\r -\x80]/.test(head.slice(0, -1));
}

function keysOf({ call, names, layout }: DataJob): KeyPlace[] {
  const place = (name: string, option: string, duplicates: boolean): KeyPlace => {
    const { item, condition } = names.find(name, option);
    if (condition || item.dimensions.length > 0 || item.offset + item.size > layout.length) {
      throw new UsageError(`${option}: A key must be a field or group of the record, outside any table.`);
    }
    return { offset: item.offset, length: item.size, duplicates };
  };
  const alternates = call.all("alternate-key").map((written) => {
    const name = written.replace(/:duplicates$/i, "");
    return place(name, "--alternate-key", name !== written);
  });
  const key = call.value("key");
  if (key === undefined && alternates.length > 0) throw new UsageError("--alternate-key needs --key as well.");
  return key === undefined ? [] : [place(key, "--key", false), ...alternates];
}
