import { Columns, tableText } from "../columns.js";
import { hexLiteral, printable } from "../faults.js";
import { Flaw } from "../fields/codec.js";
import { holdsNumber } from "../fields/style.js";
import { readField } from "../fields/values.js";
import type { View } from "../layout/layout.js";
import type { Field } from "../layout/parts.js";
import { hexDigits, type DataRecord } from "../records.js";

/** The first so many cells decide the widths, so that the rest can stream. */
const MEASURED_CELLS = 20_000;
const BYTES_A_LINE = 16;

/** A way to print records. Each method answers the text that is ready. */
export interface Listing {
  add(record: DataRecord, view: View): string;
  finish(): string;
}

/** A row for each record. */
export class TableListing implements Listing {
  private readonly held: string[][];
  private columns: Columns | undefined;

  constructor(private readonly fields: Field[]) {
    this.held = [["#", ...fields.map(({ name }) => name)]];
  }

  add(record: DataRecord, view: View): string {
    const present = new Set(view.fields);
    const row = [String(record.number), ...this.fields.map((one) => (present.has(one) ? cellOf(record, one) : ""))];
    if (this.columns) return this.columns.line(row);
    return this.held.push(row) * row.length < MEASURED_CELLS ? "" : this.release();
  }

  finish(): string {
    if (this.columns === undefined && this.held.length === 1) return "";
    return `${this.columns ? "" : this.release()}\n`;
  }

  private release(): string {
    const columns = new Columns(this.held, (column) => column === 0 || holdsNumber(this.fields[column - 1].item));
    this.columns = columns;
    return this.held.map((row) => columns.line(row)).join("");
  }
}

/** A block for each record, with the offset, bytes and value of each field. */
export class HexListing implements Listing {
  /** Without `chosen`, every byte of the record is shown. */
  constructor(private readonly chosen: Set<Field> | undefined) {}

  add(record: DataRecord, view: View): string {
    const rows: string[][] = [];
    const length = record.framing.length ?? record.bytes.length;
    const addRows = (start: number, end: number, name: string, value: string): void => {
      for (let at = start; at < Math.min(end, length); at += BYTES_A_LINE, name = value = "") {
        const bytes = record.bytes.subarray(at, Math.min(at + BYTES_A_LINE, end, length));
        rows.push([String(at), name, hexDigits(bytes).replace(/..(?=.)/g, "$& "), value]);
      }
    };
    let described = 0;
    for (const field of view.fields) {
      const { item, name, offset, end } = field;
      if (this.chosen?.has(field) === false) continue;
      if (!this.chosen) addRows(described, offset, "(unused)", "");
      addRows(offset, (described = end), item.name === undefined ? item.label : name, cellOf(record, field));
    }
    if (!this.chosen) addRows(described, length, "(unused)", "");
    return `Record ${record.number}\n${tableText([["Offset", "Name", "Bytes", "Value"], ...rows], [0])}\n`;
  }

  finish(): string {
    return "";
  }
}

function cellOf(record: DataRecord, field: Field): string {
  const value = readField(record, field);
  if (value instanceof Flaw) return hexLiteral(record.bytes.subarray(field.offset, field.end));
  return printable(record.style.codec(field.item).show(value));
}
