import { basename } from "node:path";
import { CobolError, integer, literal, Program, RunUnit, text, utf8, type Item } from "cob2ts-runtime";
import type { indexedFile } from "cob2ts-runtime/indexed";
import { keyOptions } from "../support/key-places.js";
import type { FileLayout } from "./layouts.js";
import { RunFailure, type IndexedFiles } from "./perform.js";

type Work = (file: ReturnType<typeof indexedFile>, record: Item, length: Item) => void;

/** The runtime's indexed files, reached as a translated program would reach them. */
export const indexedFiles: IndexedFiles = {
  load: (path, layout, records) =>
    withFile(path, layout, (file, record, length) => {
      file.open("output");
      records.forEach((bytes, i) => {
        record.text = utf8.decode(bytes);
        length.set(bytes.length);
        if (!file.tryWrite(record)) throw new RunFailure(`Record ${i + 1} of input/${basename(path)} repeats a key.`);
      });
    }),

  async unload(path, layout) {
    const records: Buffer[] = [];
    await withFile(path, layout, (file) => {
      file.open("input");
      while (file.tryRead()) records.push(Buffer.from(utf8.encode(file.record.text)));
    });
    return records;
  },
};

async function withFile(path: string, layout: FileLayout, work: Work): Promise<void> {
  // A project without indexed files does not install lmdb.
  const { indexedFile } = await import("cob2ts-runtime/indexed");
  const record = literal("", text(layout.recordLength));
  const length = literal(0, integer("9(9)"));
  class Copier extends Program {
    static readonly id = "COPIER";

    run(): void {
      const varying = { min: layout.minRecordLength, max: layout.recordLength, length };
      const options = { name: layout.name, access: "dynamic", ...keyOptions(record, layout.keys), varying } as const;
      work(indexedFile(this, path, record, options), record, length);
    }
  }
  try {
    new RunUnit({ env: {} }).run(Copier);
  } catch (error) {
    throw error instanceof CobolError ? new RunFailure(error.message) : error;
  }
}
