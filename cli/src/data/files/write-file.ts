import { hexLiteral } from "../faults.js";
import type { Style } from "../fields/style.js";
import { Transcoder } from "../fields/transcoder.js";
import { checkFields } from "../fields/values.js";
import type { View } from "../layout/layout.js";
import { usedLength, type DataRecord, type Sink } from "../records.js";
import type { DataJob } from "../setup.js";
import { Connection, type FileForm } from "./connection.js";

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const EBCDIC_NEW_LINE = 0x15;

/** Writes a COBOL file of any organization. */
export class FileSink implements Sink {
  private readonly connection: Connection;
  private readonly bytes: Buffer;
  private readonly transcoders = new Map<Style, Transcoder>();

  constructor(
    path: string,
    private readonly form: FileForm,
    private readonly style: Style,
    private readonly job: DataJob,
  ) {
    // A line needs room for a carriage return.
    const length = form.length + (form.organization === "line-sequential" ? 1 : 0);
    this.connection = new Connection(path, { ...form, length }, style.encoding, "output");
    this.bytes = Buffer.alloc(job.layout.length);
  }

  write(record: DataRecord): void {
    const { connection, bytes, form } = this;
    const { layout, faults } = this.job;
    const errors = faults.errors;
    const view = layout.view(record, faults);
    if (record.style === this.style) {
      checkFields(record, view, faults);
      bytes.set(record.bytes);
    } else {
      this.transcoder(record.style).convert(record, view, bytes, faults);
    }
    if (faults.errors > errors) return;
    bytes.copy(connection.bytes);
    const isLine = form.organization === "line-sequential";
    connection.length.value = isLine ? this.finishLine(record, view) : this.lengthOf(record, view);
    connection.slot.value = record.framing.slot ?? connection.slot.value + 1;
    if (!connection.file.tryWrite(connection.record)) faults.error(record, this.clash());
  }

  close(): void {
    this.connection.close();
  }

  private transcoder(from: Style): Transcoder {
    if (!this.transcoders.has(from)) this.transcoders.set(from, new Transcoder(from, this.style));
    return this.transcoders.get(from)!;
  }

  /** Nothing but spaces is ever cut off. */
  private lengthOf({ framing }: DataRecord, view: View): number {
    if (this.form.organization === "fixed") return this.form.length;
    return Math.max(framing.length ?? view.length, usedLength(this.bytes, this.style.encoding.space));
  }

  /** Ends the line in the record area, and answers its length. */
  private finishLine(record: DataRecord, view: View): number {
    const { bytes, connection } = this;
    const { call, faults } = this.job;
    const { fromAscii, space, isAscii } = this.style.encoding;
    const { lineLength = 0, crlf } = record.framing;
    let length = Math.max(usedLength(bytes, space), call.has("pad-lines") ? view.length : lineLength);
    const lineEnds = [bytes.indexOf(fromAscii[LINE_FEED]), isAscii ? -1 : bytes.indexOf(EBCDIC_NEW_LINE)];
    const at = Math.max(...lineEnds, !crlf && bytes[length - 1] === CARRIAGE_RETURN ? length - 1 : -1);
    if (at >= 0) {
      const field = view.fields.find(({ offset, end }) => at >= offset && at < end);
      const held = hexLiteral(bytes.subarray(field?.offset ?? at, field?.end ?? at + 1));
      faults.error(record, `${field?.name ?? `Offset ${at}`} holds ${held}, in which a byte would end the line.`);
    }
    if (crlf) connection.bytes[length++] = CARRIAGE_RETURN;
    return length;
  }

  private clash(): string {
    const { keys } = this.form;
    if (keys.length === 0) return `Slot ${this.connection.slot.value} cannot be written: it is taken or out of reach.`;
    const unique = keys.filter(({ duplicates }) => !duplicates);
    const shown = unique.map(({ parts }) => {
      const key = Buffer.concat(parts.map(({ offset, length }) => this.bytes.subarray(offset, offset + length)));
      const text = this.style.encoding.decode(key);
      return /[\p{Cc}\p{Cs}]/u.test(text) ? hexLiteral(key) : `"${text}"`;
    });
    return `An earlier record has the same key: ${shown.join(" or ")}.`;
  }
}
