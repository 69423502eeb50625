/** Writes the keys of a record as bytes whose order is that of the records. */
import type { Format } from "../data/format.js";
import type { Alphabet, SortKey } from "../data/index.js";
import type { Place } from "../data/item.js";
import { startOf } from "../data/locate.js";
import { digits } from "../data/numeric/digits.js";
import { readNearFloat } from "../data/numeric/float.js";
import { loadDigits, readNearUnits } from "../data/numeric/units.js";
import { wholeWords, WORD } from "./entries.js";

/** So many digits fit a word, and a `number`, even when they are invalid ones that count up to 15. */
const WORD_DIGITS = 9;
const SAFE_DIGITS = 15;
const SIGN_BIT = 1 << 31;

type Method = "text" | "word" | "double-word" | "digits" | "binary" | "float";

interface Part {
  readonly place: Place;
  readonly method: Method;
  readonly size: number;
  /** All ones for a descending key, whose bits are inverted. */
  readonly flip: number;
  readonly weights: Uint8Array | undefined;
}

/** The keys of one SORT or MERGE statement. */
export class SortKeys {
  /** In bytes, rounded up to whole words. */
  readonly size: number;
  private readonly parts: readonly Part[];

  constructor(keys: readonly SortKey[], alphabet: Alphabet | undefined) {
    this.parts = keys.map(({ item: { $place: place }, descending }) => {
      const [method, size] = methodFor(place);
      const weights = place.format.wide === undefined ? alphabet?.weights : undefined;
      return { place, method, size, flip: descending ? -1 : 0, weights };
    });
    this.size = wholeWords(this.parts.reduce((sum, part) => sum + part.size, 0));
  }

  /** Writes the keys that the items hold now. */
  write(view: DataView, start: number): void {
    const { parts } = this;
    let at = start;
    for (let i = 0; i < parts.length; i++) {
      writePart(parts[i], view, at);
      at += parts[i].size;
    }
    for (const end = start + this.size; at < end; at++) view.setUint8(at, 0);
  }
}

function methodFor({ format, size }: Place): [Method, number] {
  if (!format.isNumeric) return ["text", size];
  if (format.kind === "binary") return ["binary", size];
  if (format.kind === "float") return ["float", 2 * WORD];
  if (format.digits <= WORD_DIGITS) return ["word", WORD];
  return format.digits <= SAFE_DIGITS ? ["double-word", 2 * WORD] : ["digits", 1 + format.digits];
}

function writePart(part: Part, view: DataView, at: number): void {
  const { place, flip } = part;
  const { storage, format } = place;
  const from = startOf(place);
  switch (part.method) {
    case "text":
      return writeText(storage.view, from, part, view, at);
    case "word":
      return view.setInt32(at, readNearUnits(storage, from, format) ^ SIGN_BIT ^ flip);
    case "double-word": {
      const units = readNearUnits(storage, from, format);
      view.setInt32(at, Math.floor(units / 2 ** 32) ^ SIGN_BIT ^ flip);
      return view.setInt32(at + WORD, units ^ flip);
    }
    case "digits":
      loadDigits(storage, from, format);
      return writeDigits(flip, view, at);
    case "binary":
      return writeBinary(storage.bytes, from, format, flip, view, at);
    case "float":
      return writeFloat(readNearFloat(storage.view, from, format), flip, view, at);
  }
}

function writeText(source: DataView, from: number, { size, flip, weights }: Part, view: DataView, at: number): void {
  let i = 0;
  if (weights === undefined) {
    for (; i + WORD <= size; i += WORD) view.setInt32(at + i, source.getInt32(from + i, true) ^ flip, true);
    for (; i < size; i++) view.setUint8(at + i, source.getUint8(from + i) ^ flip);
  } else {
    for (; i < size; i++) view.setUint8(at + i, weights[source.getUint8(from + i)] ^ flip);
  }
}

/** A sign, and then the digits, which count downward in a negative number. */
function writeDigits(flip: number, view: DataView, at: number): void {
  const { bytes, count } = digits;
  let any = 0;
  for (let i = 0; i < count; i++) any |= bytes[i] & 15;
  const mask = digits.negative && any !== 0 ? ~flip : flip;
  view.setUint8(at, ~mask);
  for (let i = 0; i < count; i++) view.setUint8(at + 1 + i, (bytes[i] & 15) ^ mask);
}

function writeBinary(source: Uint8Array, from: number, format: Format, flip: number, view: DataView, at: number): void {
  const { size, littleEndian } = format;
  for (let i = 0; i < size; i++) view.setUint8(at + i, source[from + (littleEndian ? size - 1 - i : i)] ^ flip);
  if (format.signed) view.setUint8(at, view.getUint8(at) ^ 0x80);
}

function writeFloat(value: number, flip: number, view: DataView, at: number): void {
  view.setFloat64(at, Math.abs(value));
  const mask = value < 0 ? ~flip : flip;
  view.setInt32(at, view.getInt32(at) ^ SIGN_BIT ^ mask);
  view.setInt32(at + WORD, view.getInt32(at + WORD) ^ mask);
}
