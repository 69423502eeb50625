import type { FileLayout } from "./layouts.js";

const LINE_FEED = 0x0a;
/** Two bytes of length and two of zeros stand before a record of variable length. */
const HEADER = 4;
/** A slot of a relative file starts with the record's length in 64 bits; 0 marks an empty one. */
const SLOT_HEADER = 8;

/** A record, or undefined for an empty slot of a relative file. */
export type StoredRecord = Buffer | undefined;

/** Whether a file is made of lines. One that no program describes is taken to be. */
export function hasLines(layout: FileLayout | undefined): boolean {
  return layout === undefined || layout.printed || layout.organization === "line-sequential";
}

/** The records of a file, in order. An indexed file is in its unloaded form, which is that of a sequential file. */
export function splitRecords(bytes: Buffer, layout: FileLayout | undefined): StoredRecord[] {
  if (layout === undefined || hasLines(layout)) return lines(bytes);
  if (layout.organization === "relative") return slices(bytes, SLOT_HEADER + layout.recordLength).map(recordInSlot);
  // IBM's record descriptor word counts itself, and GnuCOBOL's header does not.
  const framed = layout.variable ? (withHeaders(bytes, 0) ?? withHeaders(bytes, HEADER)) : undefined;
  return framed ?? slices(bytes, layout.recordLength);
}

/** Records as GnuCOBOL writes them to a sequential file. */
export function joinRecords(records: Buffer[], { variable }: FileLayout): Buffer {
  if (!variable) return Buffer.concat(records);
  return Buffer.concat(records.flatMap((record) => [Buffer.from([record.length >> 8, record.length, 0, 0]), record]));
}

function lines(bytes: Buffer): Buffer[] {
  const found: Buffer[] = [];
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(LINE_FEED, start);
    found.push(bytes.subarray(start, end < 0 ? bytes.length : end));
    start = end < 0 ? bytes.length : end + 1;
  }
  return found;
}

function slices(bytes: Buffer, size: number): Buffer[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size));
}

function recordInSlot(slot: Buffer): StoredRecord {
  const length = slot.length < SLOT_HEADER ? 0 : slot.readUInt32LE(0);
  return length === 0 ? undefined : slot.subarray(SLOT_HEADER, SLOT_HEADER + length);
}

/** Undefined unless the headers lead exactly to the end of the file. */
function withHeaders(bytes: Buffer, counted: number): Buffer[] | undefined {
  const records: Buffer[] = [];
  for (let at = 0; at < bytes.length;) {
    if (at + HEADER > bytes.length || bytes.readUInt16BE(at + 2) !== 0) return undefined;
    const end = at + HEADER + bytes.readUInt16BE(at) - counted;
    if (end < at + HEADER || end > bytes.length) return undefined;
    records.push(bytes.subarray(at + HEADER, end));
    at = end;
  }
  return records;
}
