import { trimmedEnd } from "../../data/bytes.js";
import type { Driver } from "../driver.js";
import type { ByteWriter } from "../io/byte-writer.js";
import { copyBytes, fillBytes } from "../io/bytes.js";
import type { Advancing } from "../options.js";
import type { RecordLayout } from "../record-area.js";
import { Status } from "../status.js";
import type { Header } from "./headers.js";
import type { Page } from "./page.js";

const LINE_FEED = 0x0a;
const FORM_FEED = 0x0c;
const CARRIAGE_RETURN = 0x0d;

/** A sequential file that is open for OUTPUT or EXTEND. */
abstract class SequentialOutput implements Driver {
  readonly length = 0;
  protected readonly lineFeed: number;
  /** After AFTER ADVANCING, the line is ended by the next advance or by CLOSE. */
  protected lineOpen = false;

  constructor(
    protected readonly layout: RecordLayout,
    protected readonly writer: ByteWriter,
  ) {
    this.lineFeed = layout.encoding.fromAscii[LINE_FEED];
  }

  read(): Status {
    return Status.notForInput;
  }

  abstract write(length: number, advancing?: Advancing): Status;

  rewrite(): Status {
    return Status.notForUpdate;
  }

  commit(): void {
    this.writer.commit();
  }

  close(): void {
    const { writer } = this;
    try {
      if (!this.lineOpen) return;
      writer.repeat(this.lineFeed, 1);
      writer.endRecord();
    } finally {
      writer.close();
    }
  }

  /** Puts a record's bytes into the writer. */
  protected abstract put(length: number): void;

  protected putAdvancing(length: number, advancing: Advancing): void {
    if ("after" in advancing) this.advance(advancing.after);
    this.put(length);
    if ("before" in advancing) this.advance(advancing.before);
    this.lineOpen = "after" in advancing;
  }

  private advance(distance: number | "page"): void {
    const { writer } = this;
    const { fromAscii } = this.layout.encoding;
    if (distance === "page") writer.repeat(fromAscii[FORM_FEED], 1);
    else if (distance > 0) writer.repeat(this.lineFeed, distance);
    else writer.repeat(fromAscii[CARRIAGE_RETURN], 1);
  }
}

/** Writes records of a fixed length, or with a header. */
export class RecordOutput extends SequentialOutput {
  constructor(
    layout: RecordLayout,
    writer: ByteWriter,
    private readonly header: Header | undefined,
  ) {
    super(layout, writer);
  }

  write(length: number, advancing?: Advancing): Status {
    const { min, max } = this.layout;
    if (!(length >= min && length <= max) || length > (this.header?.limit ?? max)) return Status.badLength;
    if (advancing === undefined) this.put(length);
    else this.putAdvancing(length, advancing);
    this.writer.endRecord();
    return Status.success;
  }

  protected put(length: number): void {
    const { writer, header } = this;
    const { area, max, encoding } = this.layout;
    const size = header === undefined ? max : header.size + length;
    writer.reserve(size);
    const { view, used } = writer;
    if (header === undefined) {
      copyBytes(area.view, 0, view, used, length);
      if (length < max) fillBytes(view, encoding.space, used + length, used + max);
    } else {
      header.write(view, used, length);
      copyBytes(area.view, 0, view, used + header.size, length);
    }
    writer.used = used + size;
  }
}

/** Writes lines without their trailing spaces, unless `padded`. */
export class LineOutput extends SequentialOutput {
  constructor(
    layout: RecordLayout,
    writer: ByteWriter,
    private readonly padded: boolean,
  ) {
    super(layout, writer);
  }

  /** Ends a last line that lacks its line feed, so that the next record is not joined to it. */
  continueAfter(lastByte: number): void {
    const character = this.layout.encoding.toAscii[lastByte];
    const isNewLine = !this.layout.encoding.isAscii && lastByte === 0x15;
    if (!isNewLine && character !== LINE_FEED && character !== FORM_FEED && character !== CARRIAGE_RETURN) {
      this.writer.repeat(this.lineFeed, 1);
    }
  }

  write(length: number, advancing?: Advancing): Status {
    if (!(length >= 0 && length <= this.layout.max)) return Status.badLength;
    this.putLine(length, advancing);
    this.writer.endRecord();
    return Status.success;
  }

  protected putLine(length: number, advancing: Advancing | undefined): void {
    if (advancing !== undefined) return this.putAdvancing(length, advancing);
    this.put(length);
    this.writer.repeat(this.lineFeed, 1);
    this.lineOpen = false;
  }

  protected put(length: number): void {
    const { writer } = this;
    const { area, encoding } = this.layout;
    const end = this.padded ? length : trimmedEnd(area.view, 0, length, encoding.space);
    writer.reserve(end);
    copyBytes(area.view, 0, writer.view, writer.used, end);
    writer.used += end;
  }
}

/** Writes the lines of a file with LINAGE. */
export class PageOutput extends LineOutput {
  constructor(
    layout: RecordLayout,
    writer: ByteWriter,
    padded: boolean,
    private readonly page: Page,
  ) {
    super(layout, writer, padded);
  }

  protected override putLine(length: number, advancing: Advancing = { before: 1 }): void {
    const { writer, page, lineFeed } = this;
    const feeds = page.advance("after" in advancing ? advancing.after : advancing.before);
    const above = "after" in advancing ? feeds : 0;
    writer.repeat(lineFeed, page.takeFirstMargin() + above);
    this.put(length);
    writer.repeat(lineFeed, 1 + feeds - above);
  }
}
