import { integer, lineSequentialFile, record, relativeFile, sequentialFile, text } from "cob2ts-runtime";
import type { CobolFile, KeyedFile, KeyedFileOptions, Program } from "cob2ts-runtime";
import { indexedFile } from "cob2ts-runtime/indexed";

export class Entry extends record({
  number: integer("9(8)"),
  branch: integer("99"),
  reference: integer("9(8)"),
  balance: integer("9(8)"),
  note: text(75),
}) {}

export const organizations = ["sequential", "lines", "relative", "indexed"] as const;
export type Organization = (typeof organizations)[number];

/** A file that the tests and their child processes both describe. Its records are numbered from 1. */
export class Ledger {
  readonly entry = new Entry();
  readonly file: CobolFile;

  constructor(program: Program, organization: Organization, options: KeyedFileOptions = {}, name = "ledger") {
    const { entry } = this;
    const { access, ...common } = options;
    if (organization === "indexed") {
      const alternateKeys = [{ key: entry.$.branch, duplicates: true }, entry.$.reference];
      this.file = indexedFile(program, name, entry, { ...options, key: entry.$.number, alternateKeys });
    } else if (organization === "relative") {
      this.file = relativeFile(program, name, entry, { ...options, relativeKey: access && entry.$.number });
    } else {
      this.file = (organization === "lines" ? lineSequentialFile : sequentialFile)(program, name, entry, common);
    }
  }

  get keyed(): KeyedFile {
    return this.file as KeyedFile;
  }

  write(number: number): boolean {
    const { entry } = this;
    entry.number = number;
    entry.branch = number % 7;
    entry.reference = 99_999_999 - number;
    entry.balance = 0;
    entry.note = "END".padStart(75);
    return this.file.write(entry);
  }

  find(number: number, lock?: boolean): boolean {
    this.entry.number = number;
    return this.keyed.readByKey({ lock });
  }
}
