import type { RecordLayout } from "../record-area.js";
import type { SequentialFileOptions } from "../options.js";

/** The bytes before a record of variable length. */
export interface Header {
  readonly size: number;
  /** The greatest length that it can state. */
  readonly limit: number;
  /** The record's length, or a negative number if the bytes are not such a header. */
  read(view: DataView, at: number): number;
  write(view: DataView, at: number, length: number): void;
}

/** Two bytes of length and two of zeros. IBM counts the header itself, and GnuCOBOL does not. */
function halfwordHeader(bias: number): Header {
  return {
    size: 4,
    limit: 0xffff - bias,
    read: (view, at) => (view.getUint16(at + 2) === 0 ? view.getUint16(at) - bias : -1),
    write: (view, at, length) => view.setUint32(at, (length + bias) << 16),
  };
}

function wordHeader(littleEndian: boolean): Header {
  return {
    size: 4,
    limit: 0x7fffffff,
    read: (view, at) => view.getInt32(at, littleEndian),
    write: (view, at, length) => view.setInt32(at, length, littleEndian),
  };
}

/** The header of a file's records, if they vary in length. `setting` is COB_VARSEQ_FORMAT. */
export function headerFor(
  layout: RecordLayout,
  format: SequentialFileOptions["format"],
  setting: string | undefined,
): Header | undefined {
  if (format === "rdw") return halfwordHeader(4);
  if (format === "fixed" || layout.min === layout.max) return undefined;
  if (setting?.toLowerCase() === "rdw") return halfwordHeader(4);
  if (setting === "1" || setting === "2") return wordHeader(setting === "2");
  if (setting !== "3") return halfwordHeader(0);
  return {
    size: 2,
    limit: 0xffff,
    read: (view, at) => view.getUint16(at),
    write: (view, at, length) => view.setUint16(at, length),
  };
}
