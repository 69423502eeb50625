import {
  integer,
  lineSequentialFile,
  literal,
  Program,
  relativeFile,
  RunUnit,
  sequentialFile,
  text,
  type CobolFile,
  type Encoding,
  type Item,
} from "cob2ts-runtime";
import { indexedFile } from "cob2ts-runtime/indexed";
import type { KeyPlace } from "../../../../translator/src/index.js";
import { keyOptions } from "../../support/key-places.js";
import type { Organization } from "../table.js";

/** The ASSIGN name, which the run unit maps to the path, so that the environment cannot. */
export const DATA_FILE = "the file";

/** What a program would have to declare to open a file. */
export interface FileForm {
  organization: Exclude<Organization, "sequential">;
  /** The size of the longest record. */
  length: number;
  /** The RECORD KEY, then the alternate keys. */
  keys: KeyPlace[];
}

/** A program that only owns a file. */
export class FileOwner extends Program {
  static readonly id = "DATA";

  constructor(path: string) {
    // Lines are written at the length that we give, spaces included.
    const env = { COB_LS_FIXED: "1", COB_VARSEQ_FORMAT: process.env.COB_VARSEQ_FORMAT };
    super(new RunUnit({ env, files: { [DATA_FILE]: path } }));
  }

  run(): void {}
}

/** A data file, declared to the runtime as a translated program would declare it. */
export class Connection {
  readonly file: CobolFile;
  readonly record: Item;
  /** The record area. */
  readonly bytes: Buffer;
  /** The length of the record to write, or last read. */
  readonly length = literal(0, integer("9(9)"));
  /** The RELATIVE KEY. */
  readonly slot = literal(0, integer("9(15)"));
  private readonly owner: FileOwner;

  constructor(path: string, form: FileForm, encoding: Encoding, mode: "input" | "output") {
    this.owner = new FileOwner(path);
    this.record = literal("", text(form.length), encoding);
    this.file = this.declare(form, mode === "input" ? "sequential" : "random");
    const { buffer, byteOffset } = this.record.$bytes;
    this.bytes = Buffer.from(buffer, byteOffset + this.record.$offset, form.length);
    this.file.open(mode);
  }

  close(): void {
    this.owner.runUnit.close();
  }

  private declare({ organization, keys }: FileForm, access: "sequential" | "random"): CobolFile {
    const { owner, record } = this;
    const varying = { min: 0, length: this.length };
    switch (organization) {
      case "fixed":
      case "rdw":
        return sequentialFile(owner, DATA_FILE, record, { varying, format: organization });
      case "variable":
        return sequentialFile(owner, DATA_FILE, record, { varying });
      case "line-sequential":
        return lineSequentialFile(owner, DATA_FILE, record, { varying });
      case "relative":
        return relativeFile(owner, DATA_FILE, record, { varying, access, relativeKey: this.slot });
      case "indexed":
        return indexedFile(owner, DATA_FILE, record, { varying, access, ...keyOptions(record, keys) });
    }
  }
}
