import type { ByteSource } from "../io/byte-reader.js";
import { copyBytes } from "../io/bytes.js";
import type { DiskFile } from "../io/disk.js";
import type { RecordLayout } from "../record-area.js";
import { FileFailure, Status } from "../status.js";
import type { Header } from "./headers.js";
import { SequentialInput } from "./input.js";

/** Reads records of a fixed length, or with a header. Past a short record, the area keeps what it held. */
export class RecordInput extends SequentialInput {
  constructor(
    layout: RecordLayout,
    source: ByteSource,
    file: DiskFile | undefined,
    private readonly header: Header | undefined,
  ) {
    super(layout, source, file);
  }

  rewrite(length: number): Status {
    const stored = this.header === undefined ? this.layout.max : length;
    return stored === this.length ? this.overwrite(this.layout.area.bytes) : Status.badLength;
  }

  protected readRecord(): Status {
    const { reader, header } = this;
    const { min, max, area } = this.layout;
    if (reader.ensure(1) === 0) return Status.atEnd;
    const stated = header === undefined ? max : this.readHeader(header);
    const length = (this.length = reader.ensure(Math.min(stated, max)));
    this.recordPosition = reader.position;
    copyBytes(reader.view, reader.start, area.view, 0, length);
    reader.start += length;
    if (stated > max) reader.skip(stated - max);
    return length === stated && length >= min ? Status.success : Status.wrongLength;
  }

  private readHeader(header: Header): number {
    const { reader } = this;
    const length = reader.ensure(header.size) === header.size ? header.read(reader.view, reader.start) : -1;
    if (length < 0) {
      throw new FileFailure(Status.permanentError, `there is no record header at byte ${reader.position}`);
    }
    reader.start += header.size;
    return length;
  }
}

/** The records of a file from last to first, for OPEN INPUT REVERSED. */
export function reversedSource(file: DiskFile, recordSize: number): ByteSource {
  let end = file.size;
  return (bytes, offset) => {
    const length = Math.min(recordSize, end);
    return file.read(bytes, offset, length, (end -= length));
  };
}
