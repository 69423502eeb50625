/** The relation condition between any two operands. */
import type { Numeric } from "../numbers/decimal.js";
import type { Alphabet } from "./alphabet.js";
import { commonLength, trimmedEnd } from "./bytes.js";
import { Figurative, ZEROS } from "./figurative.js";
import type { Format } from "./format.js";
import type { Place, Sendable } from "./item.js";
import { startOf } from "./locate.js";
import { readNearFloat } from "./numeric/float.js";
import { isSafe, readNearUnits } from "./numeric/units.js";
import { numberAt } from "./numeric/values.js";
import { isValidZoned } from "./numeric/zoned.js";
import { placeOf, Span } from "./span.js";

const leftSpan = new Span();
const rightSpan = new Span();

/** -1, 0 or 1 as an item is less than, equal to or greater than an operand. */
export function compare(left: Place, right: Sendable, alphabet: Alphabet | undefined): number {
  const { format } = left;
  const place = placeOf(right);
  if (format.isNumeric) {
    if (place !== undefined) {
      if (place.format.isNumeric) return compareNumericItems(left, place);
    } else if (right === ZEROS) {
      return compareNumber(left, 0);
    } else if (typeof right !== "string" && !(right instanceof Figurative)) {
      return compareNumber(left, right as Numeric);
    }
  }
  const like = place !== undefined && leads(place.format, format) ? place.format : format;
  return compareAsText(left, right, like, alphabet);
}

/** Whether the characters of the right operand, and not those of the left, are the ones to compare in. */
function leads(right: Format, left: Format): boolean {
  if (left.category === undefined) return left.kind === "text";
  return right.wide !== undefined && left.wide === undefined;
}

function compareNumber(left: Place, right: Numeric): number {
  const { format, storage } = left;
  if (format.kind === "float") return compareRoughly(left, typeof right === "number" ? right : right.toNumber());
  const isWhole = typeof right === "number" && format.isInteger && format.scale === 0;
  const at = startOf(left);
  const order = isWhole
    ? Math.sign(readNearUnits(storage, at, format) - right)
    : numberAt(storage, at, format).cmp(right);
  return order === 0 ? blemish(left) : order;
}

function compareNumericItems(left: Place, right: Place): number {
  const { format } = left;
  const other = right.format;
  if (format.kind === "float" || other.kind === "float") return compareRoughly(left, nearValue(right));
  const x = readNearUnits(left.storage, startOf(left), format);
  const order =
    format.scale === other.scale && isSafe(x)
      ? Math.sign(x - readNearUnits(right.storage, startOf(right), other))
      : numberAt(left.storage, startOf(left), format).cmp(numberAt(right.storage, startOf(right), other));
  return order === 0 ? Math.sign(blemish(left) - blemish(right)) : order;
}

/** Spaces in a zoned item count as zeros, yet compilers do not find the item equal to zero. This breaks the tie. */
function blemish(place: Place): number {
  const { format, storage } = place;
  if (format.kind !== "zoned" || isValidZoned(storage, startOf(place), format)) return 0;
  return format.signed ? 1 : -1;
}

/** GnuCOBOL takes floating-point numbers for equal when they differ by less than this share. */
const TOLERANCE = 1e-7;

function compareRoughly(left: Place, right: number): number {
  const value = nearValue(left);
  return Math.abs(value - right) <= Math.abs(value) * TOLERANCE ? 0 : Math.sign(value - right);
}

function nearValue(place: Place): number {
  const { format, storage } = place;
  const at = startOf(place);
  return format.kind === "float" ? readNearFloat(storage.view, at, format) : numberAt(storage, at, format).toNumber();
}

/** Compares two operands in the characters of `like`, with the shorter one padded. */
export function compareAsText(left: Sendable, right: Sendable, like: Format, alphabet: Alphabet | undefined): number {
  const x = leftSpan.loadAsText(left, like);
  const y = rightSpan.loadAsText(right, like);
  if (like.wide !== undefined) return compareSlowly(x, y, like.wide.space, undefined);
  const { space } = like.encoding;
  if (alphabet !== undefined || (y.repeats && y.length > 1))
    return compareSlowly(x, y, space * 0x101, alphabet?.weights);
  if (y.repeats) return compareRest(x, 0, y.storage.bytes[y.start]);

  const shared = Math.min(x.length, y.length);
  const same = commonLength(x.storage.view, x.start, y.storage.view, y.start, shared);
  if (same < shared) return x.storage.bytes[x.start + same] < y.storage.bytes[y.start + same] ? -1 : 1;
  return x.length >= y.length ? compareRest(x, shared, space) : 0 - compareRest(y, shared, space);
}

/** Compares the bytes of a span, after the first `skipped`, with one repeated byte. */
function compareRest({ storage, start, length }: Span, skipped: number, byte: number): number {
  const { bytes, view } = storage;
  let at = start + skipped;
  const end = start + length;
  if (at === end) return 0;
  if (bytes[at] === byte && trimmedEnd(view, at, end, byte) === at) return 0;
  while (bytes[at] === byte) at++;
  return bytes[at] < byte ? -1 : 1;
}

/** @param padding two bytes */
function compareSlowly(left: Span, right: Span, padding: number, weights: Uint8Array | undefined): number {
  const length = right.repeats ? left.length : Math.max(left.length, right.length);
  for (let i = 0; i < length; i++) {
    const x = byteAt(left, i, padding);
    const y = byteAt(right, i, padding);
    const gap = weights === undefined ? x - y : weights[x] - weights[y];
    if (gap !== 0) return gap < 0 ? -1 : 1;
  }
  return 0;
}

function byteAt({ storage, start, length, repeats }: Span, index: number, padding: number): number {
  if (index < length) return storage.bytes[start + index];
  if (repeats) return storage.bytes[start + (index % length)];
  return index & 1 ? padding & 0xff : padding >> 8;
}
