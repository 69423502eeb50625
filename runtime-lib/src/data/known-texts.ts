/**
 * Strings that were lately read from items, together with their bytes.
 *
 * Making a string is the dearest part of reading a text field, and taking one apart is that of writing one. But codes
 * and names come again and again, and `a.x = b.y` writes just the string that was read. So a read first looks its bytes
 * up here, and a write whose string is here copies the bytes. An entry is a fact about an encoding, never about a
 * program, so run units can share them.
 */
import type { Encoding } from "../encoding/encoding.js";
import { copyBytes, fillBytes, sameBytes, trimmedEnd, type Memory } from "./bytes.js";
import type { Format } from "./format.js";
import { storageOver } from "./storage.js";

const ENTRY_BITS = 8;
export const LONGEST = 80;

/** Where the bytes of all the entries lie, each padded with spaces to `LONGEST`. */
export const knownBytes: Memory = storageOver(new Uint8Array(LONGEST << ENTRY_BITS));

/** A string and its bytes. An entry is used again for others, so check `text` and `encoding` before each use. */
export class KnownText {
  declare readonly index: number;
  declare readonly start: number;
  declare text: string;
  declare encoding: Encoding | undefined;
  declare length: number;

  constructor(index: number) {
    this.index = index;
    this.start = index * LONGEST;
    this.text = "";
    this.encoding = undefined;
    this.length = 0;
  }
}

/** Matches no text. */
export const UNKNOWN = new KnownText(0);

const entries = new Array<KnownText>(1 << ENTRY_BITS).fill(UNKNOWN);
let latest = 0;

/** The entry of the last text that was read. */
export function latestText(): KnownText {
  return entries[latest];
}

/** The characters of a field of single bytes, without the spaces at their end. Often they are the same as last time. */
export function readKnown(source: Memory, at: number, size: number, format: Format): string {
  const entry = format.lastText;
  const isSame =
    entry.length <= size &&
    size <= LONGEST &&
    entry.encoding === format.encoding &&
    sameBytes(source.view, at, knownBytes.view, entry.start, size);
  if (!isSame) return readChanged(source, at, size, format);
  latest = entry.index;
  return entry.text;
}

function readChanged(source: Memory, at: number, size: number, format: Format): string {
  const { encoding } = format;
  const length = trimmedEnd(source.view, at, at + size, encoding.space) - at;
  if (length < 2 || length > LONGEST) return encoding.decode(source.bytes, at, at + length);
  return (format.lastText = lookUp(source, at, length, encoding)).text;
}

/** The entry for some bytes that do not end in a space. */
function lookUp(source: Memory, at: number, length: number, encoding: Encoding): KnownText {
  const { view } = source;
  const sample =
    length < 4
      ? view.getUint16(at) ^ (view.getUint8(at + length - 1) << 16)
      : view.getInt32(at) ^ Math.imul(view.getInt32(at + length - 4), 31) ^ (view.getUint16(at + (length >> 1)) << 7);
  latest = Math.imul(sample + length, 0x9e3779b1) >>> (32 - ENTRY_BITS);
  const entry = entries[latest];
  const isKnown =
    entry.length === length && entry.encoding === encoding && sameBytes(view, at, knownBytes.view, entry.start, length);
  return isKnown ? entry : learn(source, at, length, encoding);
}

function learn(source: Memory, at: number, length: number, encoding: Encoding): KnownText {
  const entry = entries[latest] === UNKNOWN ? (entries[latest] = new KnownText(latest)) : entries[latest];
  copyBytes(source, at, knownBytes, entry.start, length);
  const padded = entry.encoding === encoding ? entry.length : LONGEST;
  if (length < padded) fillBytes(knownBytes, entry.start + length, entry.start + padded, encoding.space);
  entry.length = length;
  entry.encoding = encoding;
  entry.text = encoding.decode(source.bytes, at, at + length);
  return entry;
}
