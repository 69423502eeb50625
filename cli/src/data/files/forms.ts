import { closeSync, openSync, readSync, statSync } from "node:fs";
import type { Encoding } from "cob2ts-runtime";
import type { KeyPlace } from "../../../../translator/src/index.js";
import { UsageError } from "../../support/exit.js";
import { Unreadable } from "../faults.js";
import type { DataJob } from "../setup.js";
import type { Organization } from "../table.js";
import type { FileForm } from "./connection.js";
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
export function outputForm(job: DataJob, source: FileForm | undefined, encoding: Encoding): FileForm {
  const { call } = job;
  const keys = keysOf(job, encoding);
  const input = source && { ...source, keys: source.keys.map((key) => recoded(key, job.style.encoding, encoding)) };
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

function keysOf({ call, names, layout }: DataJob, encoding: Encoding): KeyPlace[] {
  const place = (written: string, option: string, duplicates: boolean): KeyPlace => {
    const parts = written.split("+").map((name) => {
      const { item, condition } = names.find(name, option);
      if (condition || item.dimensions.length > 0 || item.offset + item.size > layout.length) {
        throw new UsageError(`${option}: A key must be a field or group of the record, outside any table.`);
      }
      return { offset: item.offset, length: item.size };
    });
    return { parts, duplicates };
  };
  const alternates = call.all("alternate-key").map((written) => {
    const [, name, duplicates, sparse] = /^(.*?)(:duplicates)?(?::suppress=(.))?$/is.exec(written)!;
    const suppress = sparse === undefined ? undefined : encoding.encode(sparse)[0];
    return { ...place(name, "--alternate-key", duplicates !== undefined), suppress };
  });
  const key = call.value("key");
  if (key === undefined && alternates.length > 0) throw new UsageError("--alternate-key needs --key as well.");
  return key === undefined ? [] : [place(key, "--key", false), ...alternates];
}

/** The character of SUPPRESS WHEN changes its byte with the data. LOW-VALUE and HIGH-VALUE are no characters. */
function recoded(key: KeyPlace, from: Encoding, to: Encoding): KeyPlace {
  const { suppress = 0 } = key;
  if (suppress === 0 || suppress === 0xff) return key;
  return { ...key, suppress: to.encode(from.decode(Uint8Array.of(suppress)))[0] };
}
