/**
 * Loops over bytes, a word at a time. For the lengths of most items they beat a call into the engine.
 *
 * The only word of eight bytes that V8 moves quickly is a double. Every one but NaN comes through unchanged, and equal
 * ones have equal bytes, but for the two zeros; those cases go by smaller words.
 */

/** Memory seen both ways. */
export interface Memory {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

/** The lengths past which the engine is quicker. */
const LONG_COPY = 400;
const LONG_COPY_WITHIN = 96;
const LONG_FILL = 128;

/** By byte: eight of it. */
const doubles = new Float64Array(new Int32Array(512).map((_, i) => Math.imul(i >> 1, 0x01010101)).buffer);

/** Copies bytes as `memmove` does. */
export function copyBytes(source: Memory, from: number, target: Memory, to: number, length: number): void {
  const input = source.view;
  const output = target.view;
  if (input === output ? length > LONG_COPY_WITHIN || (to > from && to < from + length) : length > LONG_COPY) {
    return copyNatively(source.bytes, from, target.bytes, to, length);
  }
  if (length < 4) {
    for (let i = 0; i < length; i++) output.setUint8(to + i, input.getUint8(from + i));
    return;
  }
  // The last word may overlap the one before it.
  const last = length - 4;
  const lastWord = input.getInt32(from + last, true);
  let i = 0;
  for (; i + 8 <= length; i += 8) {
    const double = input.getFloat64(from + i, true);
    if (Number.isNaN(double)) break;
    output.setFloat64(to + i, double, true);
  }
  for (; i < last; i += 4) output.setInt32(to + i, input.getInt32(from + i, true), true);
  output.setInt32(to + last, lastWord, true);
}

function copyNatively(source: Uint8Array, from: number, target: Uint8Array, to: number, length: number): void {
  if (source === target) target.copyWithin(to, from, from + length);
  else target.set(source.subarray(from, from + length), to);
}

/** Sets the bytes from `start` up to `end` to one value. */
export function fillBytes(target: Memory, start: number, end: number, byte: number): void {
  if (end - start > (byte === 0xff ? 32 : LONG_FILL)) return void target.bytes.fill(byte, start, end);
  const { view } = target;
  if (end - start < 8 || byte === 0xff) {
    for (; start < end; start++) view.setUint8(start, byte);
    return;
  }
  const double = doubles[byte];
  for (; start < end - 8; start += 8) view.setFloat64(start, double, true);
  view.setFloat64(end - 8, double, true);
}

/** Repeats the `length` bytes at `start` up to `end`. */
export function repeatBytes(target: Memory, start: number, length: number, end: number): void {
  for (; start + length < end; length *= 2) {
    copyBytes(target, start, target, start + length, Math.min(length, end - start - length));
  }
}

/** Where the bytes from `start` up to `end` stop, without the run of `byte` at their end. */
export function trimmedEnd(view: DataView, start: number, end: number, byte: number): number {
  const word = Math.imul(byte, 0x01010101);
  const double = doubles[byte];
  while (end - 8 >= start && view.getFloat64(end - 8, true) === double && byte !== 0) end -= 8;
  for (; end - 4 >= start; end -= 4) {
    const differences = view.getInt32(end - 4, true) ^ word;
    if (differences !== 0) return end - (Math.clz32(differences) >> 3);
  }
  while (end > start && view.getUint8(end - 1) === byte) end--;
  return end;
}

/** How many bytes are the same before the first difference, up to `length`. */
export function commonLength(left: DataView, leftAt: number, right: DataView, rightAt: number, length: number): number {
  let i = 0;
  if (length < 4) {
    while (i < length && left.getUint8(leftAt + i) === right.getUint8(rightAt + i)) i++;
    return i;
  }
  for (; i + 8 < length; i += 8) {
    const double = left.getFloat64(leftAt + i, true);
    if (double !== right.getFloat64(rightAt + i, true) || double === 0) break;
  }
  for (; ; i += 4) {
    const at = Math.min(i, length - 4);
    const differences = left.getInt32(leftAt + at) ^ right.getInt32(rightAt + at);
    if (differences !== 0) return at + (Math.clz32(differences) >> 3);
    if (at === length - 4) return length;
  }
}

/** Whether two runs of bytes are the same. */
export function sameBytes(left: DataView, leftAt: number, right: DataView, rightAt: number, length: number): boolean {
  if (length < 4) {
    for (let i = 0; i < length; i++) if (left.getUint8(leftAt + i) !== right.getUint8(rightAt + i)) return false;
    return true;
  }
  let i = 0;
  for (; i + 8 <= length; i += 8) {
    const double = left.getFloat64(leftAt + i, true);
    if (double !== right.getFloat64(rightAt + i, true) || double === 0) break;
  }
  const last = length - 4;
  for (; i < last; i += 4) if (left.getInt32(leftAt + i, true) !== right.getInt32(rightAt + i, true)) return false;
  return i === length || left.getInt32(leftAt + last, true) === right.getInt32(rightAt + last, true);
}

/** Where either of two bytes first stands from `start` up to `end`, or `end`. */
export function indexOfEither(view: DataView, start: number, end: number, byte: number, other: number): number {
  const word = Math.imul(byte, 0x01010101);
  const otherWord = Math.imul(other, 0x01010101);
  for (; start + 4 <= end; start += 4) {
    const four = view.getInt32(start);
    const matches = zeroBytes(four ^ word) | zeroBytes(four ^ otherWord);
    if (matches !== 0) return start + (Math.clz32(matches) >> 3);
  }
  while (start < end && view.getUint8(start) !== byte && view.getUint8(start) !== other) start++;
  return start;
}

/** Where a byte first stands from `start` up to `end`, or `end`. */
export function indexOfByte(view: DataView, start: number, end: number, byte: number): number {
  const word = Math.imul(byte, 0x01010101);
  for (; start + 4 <= end; start += 4) {
    const matches = zeroBytes(view.getInt32(start) ^ word);
    if (matches !== 0) return start + (Math.clz32(matches) >> 3);
  }
  while (start < end && view.getUint8(start) !== byte) start++;
  return start;
}

/** Where the run of `byte` at `start` stops, by `end` at the latest. */
export function skipBytes(view: DataView, start: number, end: number, byte: number): number {
  const word = Math.imul(byte, 0x01010101);
  const double = doubles[byte];
  while (start + 8 <= end && view.getFloat64(start, true) === double && byte !== 0) start += 8;
  while (start + 4 <= end && view.getInt32(start, true) === word) start += 4;
  while (start < end && view.getUint8(start) === byte) start++;
  return start;
}

/** How often a byte stands from `start` up to `end`. */
export function countBytes(view: DataView, start: number, end: number, byte: number): number {
  const word = Math.imul(byte, 0x01010101);
  let count = 0;
  for (; start + 4 <= end; start += 4) {
    count += Math.imul(zeroBytes(view.getInt32(start, true) ^ word) >>> 7, 0x01010101) >>> 24;
  }
  for (; start < end; start++) if (view.getUint8(start) === byte) count++;
  return count;
}

/** Replaces one byte by another from `start` up to `end`. */
export function replaceBytes(view: DataView, start: number, end: number, byte: number, substitute: number): void {
  const word = Math.imul(byte, 0x01010101);
  for (; start + 4 <= end; start += 4) {
    const four = view.getInt32(start, true);
    const matches = zeroBytes(four ^ word);
    if (matches !== 0) view.setInt32(start, four ^ Math.imul(matches >>> 7, byte ^ substitute), true);
  }
  for (; start < end; start++) if (view.getUint8(start) === byte) view.setUint8(start, substitute);
}

/** Replaces each byte from `start` up to `end` by its entry in a table. */
export function translateBytes(view: DataView, start: number, end: number, table: Uint8Array): void {
  for (; start + 4 <= end; start += 4) {
    const four = view.getInt32(start, true);
    const low = table[four & 0xff] | (table[(four >> 8) & 0xff] << 8);
    view.setInt32(start, low | (table[(four >> 16) & 0xff] << 16) | (table[four >>> 24] << 24), true);
  }
  for (; start < end; start++) view.setUint8(start, table[view.getUint8(start)]);
}

/** Sets the top bit of each byte of a word that is zero, and clears all other bits. */
function zeroBytes(word: number): number {
  return ~(((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word | 0x7f7f7f7f);
}
