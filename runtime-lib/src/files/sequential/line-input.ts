import type { Encoding } from "../../encoding/encoding.js";
import type { Input } from "../../program/input.js";
import type { ByteSource } from "../io/byte-reader.js";
import { copyBytes, fillBytes } from "../io/bytes.js";
import { FileFailure, Status } from "../status.js";
import { SequentialInput } from "./input.js";

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
/** What DOS put after the last line. */
const END_OF_FILE = 0x1a;
const EBCDIC_NEW_LINE = 0x15;
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];
const UTF16_MARKS = [
  [0xff, 0xfe],
  [0xfe, 0xff],
];

/** Reads lines that end in LF, in CRLF or with the file, and pads them with spaces. */
export class LineInput extends SequentialInput {
  /** A line can be replaced by one that is no longer, not counting trailing spaces. */
  rewrite(length: number): Status {
    const { area, encoding, max } = this.layout;
    if (length < 0 || length > max) return Status.badLength;
    if (area.bytes.subarray(this.length, length).some((byte) => byte !== encoding.space)) return Status.badLength;
    const line = new Uint8Array(this.length).fill(encoding.space);
    line.set(area.bytes.subarray(0, Math.min(length, this.length)));
    return this.overwrite(line);
  }

  protected readRecord(): Status {
    const { reader } = this;
    const { max, area, encoding } = this.layout;
    if (reader.position === 0) this.skipByteOrderMark();
    let end = this.findLineEnd();
    while (end < 0 && reader.end - reader.start <= max + 1 && reader.readMore()) end = this.findLineEnd();
    const unread = reader.end - reader.start;
    if (unread === 0 || (unread === 1 && reader.bytes[reader.start] === END_OF_FILE)) return Status.atEnd;

    let length = (end < 0 ? reader.end : end) - reader.start;
    if (length > 0 && reader.bytes[reader.start + length - 1] === CARRIAGE_RETURN) length--;
    this.length = Math.min(length, max);
    this.recordPosition = reader.position;
    copyBytes(reader.view, reader.start, area.view, 0, this.length);
    fillBytes(area.view, encoding.space, this.length, max);
    if (end < 0) this.skipLine();
    else reader.start = end + 1;
    return length > max ? Status.lineTooLong : Status.success;
  }

  private findLineEnd(): number {
    const { bytes, start, end } = this.reader;
    const { encoding } = this.layout;
    if (encoding.isAscii) {
      const at = bytes.indexOf(LINE_FEED, start);
      return at < end ? at : -1;
    }
    const lineFeed = encoding.fromAscii[LINE_FEED];
    for (let at = start; at < end; at++) if (bytes[at] === lineFeed || bytes[at] === EBCDIC_NEW_LINE) return at;
    return -1;
  }

  private skipLine(): void {
    const { reader } = this;
    let end = -1;
    while (end < 0) {
      reader.start = reader.end;
      if (!reader.readMore()) return;
      end = this.findLineEnd();
    }
    reader.start = end + 1;
  }

  private skipByteOrderMark(): void {
    const { reader } = this;
    if (!this.layout.encoding.isAscii) return;
    // A byte at a time, so as not to wait for more of a pipe than its first line.
    const begins = (mark: number[]): boolean =>
      mark.every((byte, i) => reader.ensure(i + 1) > i && reader.bytes[i] === byte);
    if (begins(BYTE_ORDER_MARK)) reader.start = BYTE_ORDER_MARK.length;
    else if (UTF16_MARKS.some(begins))
      throw new FileFailure(Status.permanentError, "it is in UTF-16; save it as UTF-8");
  }
}

/** Standard input in the program's encoding, a line at a time so that ACCEPT can take turns with READ. */
export function lineSource(input: Input, encoding: Encoding, utf8: Encoding): ByteSource {
  let pending: Uint8Array = new Uint8Array(0);
  return (bytes, offset, length) => {
    if (pending.length === 0) {
      const line = input.readLine();
      if (line === undefined) return 0;
      pending = encoding.encode(`${utf8.decode(line)}\n`);
    }
    const part = pending.subarray(0, length);
    bytes.set(part, offset);
    pending = pending.subarray(part.length);
    return part.length;
  };
}
