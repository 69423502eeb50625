import { Decimal } from "../numbers/decimal.js";
import { tenTo, wideTenTo } from "../numbers/powers-of-ten.js";
import type { Picture } from "./picture.js";
import { expand, suppressionSymbol } from "./symbols.js";

/** What an editor needs to know beyond the PICTURE. */
export interface EditingOptions {
  /** The byte for a character in the item's encoding; Latin-1 by default. The ten digits must be in a row. */
  readonly byteOf?: (character: string) => number;
  /** BLANK WHEN ZERO. */
  readonly blankWhenZero?: boolean;
}

function latin1(character: string): number {
  return character.charCodeAt(0);
}

/** The digits of a whole number below 10^9; none for 0. The number of its bits tells that to within one. */
function digitCount(value: number): number {
  const count = ((32 - Math.clz32(value)) * 1233) >> 12;
  return value >= tenTo(count) ? count + 1 : count;
}

/** The characters that a symbol shows before any digit is placed or suppressed. */
function shownAs(symbol: string, negative: boolean, picture: Picture): string {
  switch (symbol) {
    case "+":
      return negative ? "-" : "+";
    case "-":
      return negative ? "-" : " ";
    case "C":
      return negative ? "CR" : "  ";
    case "D":
      return negative ? "DB" : "  ";
    case ".":
      return picture.decimalComma ? "," : ".";
    case ",":
      return picture.decimalComma ? "." : ",";
    case "$":
      return picture.currency;
    case "B":
      return " ";
    case "9":
      return "0";
    default:
      return symbol;
  }
}

/** Edits numbers by one numeric-edited PICTURE, or by an unsigned numeric one with BLANK WHEN ZERO. */
export class NumericEditor {
  private readonly scale: number;
  /** The least value that has too many digits. */
  private readonly limit: number;
  /** The item with a 0 in each digit position and nothing suppressed, for each sign. */
  private readonly positive: Uint8Array;
  private readonly negative: Uint8Array;
  /** The whole item when the value is zero. */
  private readonly zero: Uint8Array;
  /** What `imageFor` has worked out. */
  private readonly images: (DataView | undefined)[];
  /** Where the digits go, the lowest first. */
  private readonly digitPositions: Uint8Array;
  /** The positions that leading zeros can give up to `fill`; the end is not one of them. */
  private readonly suppressionStart: number;
  private readonly suppressionEnd: number;
  /** Whether the symbol at `suppressionStart` moves up to the first digit. */
  private readonly floats: boolean;
  private readonly fill: number;
  private readonly zeroDigit: number;
  /** The byte that only a negative value shows, or -1. */
  private readonly minus: number;

  constructor(picture: Picture, { byteOf = latin1, blankWhenZero = false }: EditingOptions = {}) {
    const symbols = expand(picture.runs);
    const suppressor = suppressionSymbol(symbols);
    const positions = (text: string): string[] => [...text.replace(/[SVP]/g, "")];
    const start = suppressor === "" ? 0 : positions(symbols).indexOf(suppressor);
    const floats = /[+$-]/.test(suppressor);
    const layout = positions(symbols).map((symbol, at) =>
      symbol === suppressor && !(floats && at === start) ? "9" : symbol,
    );
    const image = (negative: boolean): Uint8Array =>
      Uint8Array.from(layout.map((symbol) => shownAs(symbol, negative, picture)).join(""), byteOf);

    this.scale = picture.scale;
    this.limit = 10 ** picture.digits;
    this.images = new Array<undefined>(2 * picture.digits + 2).fill(undefined);
    this.positive = image(false);
    this.negative = image(true);
    this.digitPositions = Uint8Array.from(layout.flatMap((symbol, at) => (symbol === "9" ? [at] : [])).reverse());
    this.suppressionStart = start;
    this.suppressionEnd = suppressor === "" ? 0 : positions(symbols.split(/[9V.P]/, 1)[0]).length;
    this.floats = floats;
    this.fill = byteOf(suppressor === "*" ? "*" : " ");
    this.zeroDigit = byteOf("0");
    this.minus = picture.signed ? byteOf(symbols.endsWith("C") ? "R" : symbols.endsWith("D") ? "B" : "-") : -1;

    this.zero = this.positive.slice();
    if (blankWhenZero) this.zero.fill(byteOf(" "));
    else if (symbols.includes("9")) this.zero = this.suppressed(this.zero, this.suppressionEnd);
    else this.zero = this.zero.map((byte, at) => (suppressor === "*" && layout[at] === "." ? byte : this.fill));
  }

  /**
   * Writes a value, given as a whole number at the PICTURE's scale (`value.unscaledAt(picture.scale)`, not NaN).
   * High digits that do not fit are cut, and a value that is then zero has no sign.
   */
  write(view: DataView, offset: number, unscaled: number | bigint): void {
    if (typeof unscaled !== "number") return this.writeWide(view, offset, unscaled);
    const { digitPositions, zeroDigit, limit } = this;
    let rest = Math.abs(unscaled);
    if (rest >= limit) rest %= limit;
    // Division is several times quicker on 32-bit integers.
    const upper = rest < 1e9 ? 0 : Math.floor(rest / 1e9) | 0;
    const lower = (rest - upper * 1e9) | 0;
    const count = upper === 0 ? digitCount(lower) : 9 + digitCount(upper);
    this.writeImage(view, offset, count, unscaled < 0);

    for (let place = 0, part = lower; place < count; place++) {
      if (place === 9) part = upper;
      const next = (part / 10) | 0;
      view.setUint8(offset + digitPositions[place], zeroDigit + part - next * 10);
      part = next;
    }
  }

  /** De-edits: the value that the item shows. A digit position that holds no digit counts as 0. */
  read(bytes: Uint8Array, offset: number): Decimal {
    const { digitPositions } = this;
    let high = 0n;
    let low = 0;
    for (let place = digitPositions.length - 1; place >= 0; place--) {
      const digit = bytes[offset + digitPositions[place]] - this.zeroDigit;
      const value = digit >= 0 && digit <= 9 ? digit : 0;
      if (place < 15) low = low * 10 + value;
      else high = high * 10n + BigInt(value);
    }
    const magnitude = Decimal.of(high === 0n ? low : high * wideTenTo(15) + BigInt(low), this.scale);
    for (let at = 0; at < this.zero.length; at++) if (bytes[offset + at] === this.minus) return magnitude.neg();
    return magnitude;
  }

  private writeWide(view: DataView, offset: number, unscaled: bigint): void {
    const { digitPositions } = this;
    const kept = (unscaled < 0n ? -unscaled : unscaled) % wideTenTo(digitPositions.length);
    const digits = kept === 0n ? "" : String(kept);
    this.writeImage(view, offset, digits.length, unscaled < 0n);
    for (let place = 0; place < digits.length; place++) {
      view.setUint8(
        offset + digitPositions[place],
        this.zeroDigit + (digits.charCodeAt(digits.length - 1 - place) & 15),
      );
    }
  }

  /** Writes the item for a value of `count` digits, all but those digits. */
  private writeImage(view: DataView, offset: number, count: number, negative: boolean): void {
    const image = (this.images[2 * count + (negative ? 1 : 0)] ??= this.imageFor(count, negative));
    const size = this.zero.length;
    let at = 0;
    for (; at + 4 <= size; at += 4) view.setInt32(offset + at, image.getInt32(at, true), true);
    for (; at < size; at++) view.setUint8(offset + at, image.getUint8(at));
  }

  private imageFor(count: number, negative: boolean): DataView {
    if (count === 0) return new DataView(this.zero.buffer);
    const end = Math.min(this.digitPositions[count - 1], this.suppressionEnd);
    return new DataView(this.suppressed(negative ? this.negative : this.positive, end).buffer);
  }

  private suppressed(image: Uint8Array, end: number): Uint8Array {
    const result = image.slice().fill(this.fill, this.suppressionStart, end);
    if (this.floats) result[end - 1] = image[this.suppressionStart];
    return result;
  }
}

/** Edits text by one alphanumeric-edited or national-edited PICTURE. */
export class TextEditor {
  private readonly symbols: string;
  /** For each position the byte to insert, or -1 for the next one of the source. */
  private readonly insertions: Int16Array;
  private readonly space: number;

  constructor(picture: Picture, { byteOf = latin1 }: EditingOptions = {}) {
    this.symbols = expand(picture.runs).replaceAll("B", " ");
    this.insertions = Int16Array.from(this.symbols, (symbol) => (" 0/".includes(symbol) ? byteOf(symbol) : -1));
    this.space = byteOf(" ");
  }

  /** Writes the bytes of a source, which is padded with spaces or cut on the right to fit. */
  write(bytes: Uint8Array, offset: number, source: Uint8Array, sourceOffset: number, sourceLength: number): void {
    const { insertions } = this;
    for (let at = 0, taken = 0; at < insertions.length; at++) {
      if (insertions[at] >= 0) bytes[offset + at] = insertions[at];
      else bytes[offset + at] = taken < sourceLength ? source[sourceOffset + taken++] : this.space;
    }
  }

  /** Edits by UTF-16 code units, as a national item does. */
  edit(text: string): string {
    let taken = 0;
    return this.symbols.replace(/[^ 0/]/g, () => text[taken++] ?? " ");
  }
}
