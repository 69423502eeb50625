import type { Encoding } from "../encoding/encoding.js";
import type { WideCharacters } from "../encoding/national.js";
import type { Item } from "./item.js";
import { memoize } from "./memoize.js";

/** A figurative constant: a pattern that repeats to the length of whatever it meets. */
export class Figurative {
  declare private readonly pattern: string | Uint8Array;
  declare private encoding: Encoding | undefined;
  declare private encoded: Uint8Array;
  declare private onlyByte: number;

  /** @param pattern characters, or bytes that are the same in every encoding */
  constructor(pattern: string | Uint8Array) {
    if (pattern.length === 0) throw new RangeError("A figurative constant needs at least one character.");
    this.pattern = pattern;
    this.encoding = undefined;
    this.encoded = typeof pattern === "string" ? new Uint8Array(0) : pattern;
    this.onlyByte = -1;
  }

  /** @internal The byte of a pattern that has just one, or -1. */
  onlyByteIn(encoding: Encoding): number {
    if (encoding !== this.encoding) this.bytesIn(encoding);
    return this.onlyByte;
  }

  /** @internal One repetition of the pattern, as bytes that must not be changed. */
  bytesIn(encoding: Encoding): Uint8Array {
    if (encoding !== this.encoding) {
      if (typeof this.pattern === "string") this.encoded = encoding.encode(this.pattern);
      this.encoding = encoding;
      this.onlyByte = this.encoded.length === 1 ? this.encoded[0] : -1;
    }
    return this.encoded;
  }

  /** @internal One repetition of the pattern, as the bytes of national characters. */
  wideBytes(wide: WideCharacters): Uint8Array {
    const { pattern } = this;
    if (pattern === " ") return Uint8Array.of(wide.space >> 8, wide.space);
    if (typeof pattern === "string") return wide.encode(pattern);
    return pattern.length === 1 ? Uint8Array.of(pattern[0], pattern[0]) : pattern;
  }
}

/** The figurative constant SPACES. */
export const SPACES = new Figurative(" ");
/** The figurative constant ZEROS: the number 0 to a numeric item, and the character "0" to any other. */
export const ZEROS = new Figurative("0");
/** The figurative constant QUOTES. */
export const QUOTES = new Figurative('"');
/** The figurative constant HIGH-VALUES: bytes of 0xFF. */
export const HIGH_VALUES = new Figurative(Uint8Array.of(0xff));
/** The figurative constant LOW-VALUES: bytes of 0x00. */
export const LOW_VALUES = new Figurative(Uint8Array.of(0x00));

/** ALL literal: a text, or the bytes of `hex(…)`, repeated. */
export function all(pattern: string | Item): Figurative {
  if (typeof pattern === "string") return repeatedText(pattern);
  return new Figurative(pattern.$bytes.slice(pattern.$offset, pattern.$offset + pattern.length));
}

const repeatedText = memoize((text) => new Figurative(text));
