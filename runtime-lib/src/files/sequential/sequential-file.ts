import type { Item } from "../../data/index.js";
import { utf8 } from "../../encoding/utf8.js";
import { CobolError } from "../../program/errors.js";
import type { Program } from "../../program/program.js";
import { CobolFile } from "../cobol-file.js";
import type { Driver, Opening } from "../driver.js";
import { standardStream } from "../file-names.js";
import type { ByteSource } from "../io/byte-reader.js";
import { FileWriter, StreamWriter, type ByteWriter } from "../io/byte-writer.js";
import { DiskFile } from "../io/disk.js";
import { IdleFlusher } from "../io/idle-flusher.js";
import type { Assignment, Records, SequentialFileOptions } from "../options.js";
import { FileFailure, FIRST_FAILURE, Status } from "../status.js";
import { headerFor, type Header } from "./headers.js";
import { LineInput, lineSource } from "./line-input.js";
import { LineOutput, PageOutput, RecordOutput } from "./output.js";
import { Page } from "./page.js";
import { RecordInput, reversedSource } from "./record-input.js";

/** A sequential or line sequential file. */
export class SequentialFile extends CobolFile {
  private readonly page: Page | undefined;
  private readonly lines: boolean;

  /** @internal */
  constructor(
    program: Program,
    assignment: Assignment,
    records: Records,
    private readonly sequentialOptions: SequentialFileOptions,
    lines: boolean,
  ) {
    super(program, assignment, records, sequentialOptions);
    const { linage, external } = sequentialOptions;
    const page = linage && new Page(linage);
    this.page = external ? program.runUnit.shared(this.connector, () => page) : page;
    this.lines = lines || linage !== undefined;
  }

  /** Whether the latest WRITE met the END-OF-PAGE condition. */
  get endOfPage(): boolean {
    return this.page?.ended === true && Number(this.status) < FIRST_FAILURE;
  }

  /** The line of the page body that the file is on. */
  get linageCounter(): number {
    return this.$.linageCounter.value as number;
  }

  /** The file's special registers as items. */
  get $(): { readonly linageCounter: Item } {
    if (this.page === undefined) throw new CobolError("A file without LINAGE has no LINAGE-COUNTER.");
    return { linageCounter: this.page.counter };
  }

  protected get sequentialAccess(): boolean {
    return true;
  }

  protected connect(opening: Opening): Driver {
    return opening.mode === "input" || opening.mode === "i-o" ? this.openInput(opening) : this.openOutput(opening);
  }

  private openInput({ runUnit, path, mode, option, create, layout }: Opening): Driver {
    const header = this.header();
    const stream = standardStream(path);
    const reversed = option === "reversed";
    if (reversed && (this.lines || header !== undefined || stream !== undefined)) {
      throw new FileFailure(Status.denied, "only records of a fixed length can be read REVERSED");
    }
    if (stream !== undefined) {
      if (stream !== "stdin" || mode !== "input") throw new FileFailure(Status.denied);
      const { stdin } = runUnit;
      if (this.lines) return new LineInput(layout, lineSource(stdin, layout.encoding, utf8), undefined);
      return new RecordInput(layout, (bytes, offset, length) => stdin.read(bytes, offset, length), undefined, header);
    }
    const file = new DiskFile(path, mode === "input" ? "read" : "update", create);
    const source: ByteSource = reversed
      ? reversedSource(file, layout.max)
      : (bytes, offset, length) => file.read(bytes, offset, length, null);
    return this.lines ? new LineInput(layout, source, file) : new RecordInput(layout, source, file, header);
  }

  private openOutput(opening: Opening): Driver {
    const { layout, runUnit, path, create, lock } = opening;
    const { page } = this;
    if (!this.lines) return new RecordOutput(layout, openWriter(opening), this.header());
    page?.open();
    const last = create || lock === undefined ? undefined : lastByte(path);
    const padded = /^(1|y|yes|on|true)$/i.test(runUnit.env.COB_LS_FIXED ?? "");
    const writer = openWriter(opening);
    const output = page ? new PageOutput(layout, writer, padded, page) : new LineOutput(layout, writer, padded);
    if (last !== undefined) output.continueAfter(last);
    return output;
  }

  private header(): Header | undefined {
    return headerFor(this.$layout, this.sequentialOptions.format, this.program.runUnit.env.COB_VARSEQ_FORMAT);
  }
}

function openWriter({ runUnit, path, create, layout }: Opening): ByteWriter {
  const stream = standardStream(path);
  if (stream === undefined) return new FileWriter(new DiskFile(path, "append", create), IdleFlusher.of(runUnit));
  if (stream === "stdin") throw new FileFailure(Status.denied);
  const output = runUnit[stream];
  return new StreamWriter((record) => {
    if (layout.encoding === utf8) output.write(record);
    else output.writeText(layout.encoding.decode(record));
    if (stream === "stderr") output.flush();
    else output.flushIfWatched();
  });
}

/** Undefined for an empty file, and for one that may be appended to but not read. */
function lastByte(path: string): number | undefined {
  let file: DiskFile | undefined;
  try {
    file = new DiskFile(path, "read");
    const byte = new Uint8Array(1);
    return file.read(byte, 0, 1, Math.max(file.size - 1, 0)) === 1 ? byte[0] : undefined;
  } catch {
    return undefined;
  } finally {
    file?.abandon();
  }
}

/** Declares a file whose records follow one another, each after a header if their lengths vary. */
export function sequentialFile(
  program: Program,
  assignment: Assignment,
  records: Records,
  options: SequentialFileOptions = {},
): SequentialFile {
  return new SequentialFile(program, assignment, records, options, false);
}

/** Declares a text file with a record on each line. */
export function lineSequentialFile(
  program: Program,
  assignment: Assignment,
  records: Records,
  options: SequentialFileOptions = {},
): SequentialFile {
  return new SequentialFile(program, assignment, records, options, true);
}
