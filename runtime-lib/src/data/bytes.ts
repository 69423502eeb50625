/** Loops over bytes, a word at a time. For the lengths of most items they beat a call into the engine. */

/** Memory seen both ways. */
export interface Memory {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

const LONG_COPY = 160;
const LONG_FILL = 96;

/** Copies bytes as `memmove` does. */
export function copyBytes(source: Memory, from: number, target: Memory, to: number, length: number): void {
  const input = source.view;
  const output = target.view;
  if (length > LONG_COPY || (input === output && to > from && to < from + length)) {
    copyNatively(source.bytes, from, target.bytes, to, length);
  } else if (length < 4) {
    for (let i = 0; i < length; i++) output.setUint8(to + i, input.getUint8(from + i));
  } else {
    // The last word may overlap the one before it.
    const last = length - 4;
    const lastWord = input.getInt32(from + last, true);
    for (let i = 0; i < last; i += 4) output.setInt32(to + i, input.getInt32(from + i, true), true);
    output.setInt32(to + last, lastWord, true);
  }
}

function copyNatively(source: Uint8Array, from: number, target: Uint8Array, to: number, length: number): void {
  if (source === target) target.copyWithin(to, from, from + length);
  else target.set(source.subarray(from, from + length), to);
}

/** Sets the bytes from `start` up to `end` to one value. */
export function fillBytes(target: Memory, start: number, end: number, byte: number): void {
  if (end - start > LONG_FILL) return void target.bytes.fill(byte, start, end);
  const { view } = target;
  if (end - start < 4) {
    for (; start < end; start++) view.setUint8(start, byte);
    return;
  }
  const word = Math.imul(byte, 0x01010101);
  for (; start < end - 4; start += 4) view.setInt32(start, word, true);
  view.setInt32(end - 4, word, true);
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
  while (end - 4 >= start && view.getInt32(end - 4, true) === word) end -= 4;
  while (end > start && view.getUint8(end - 1) === byte) end--;
  return end;
}

/** How many bytes are the same before the first difference, up to `length`. */
export function commonLength(left: DataView, leftAt: number, right: DataView, rightAt: number, length: number): number {
  let i = 0;
  while (i + 4 <= length && left.getInt32(leftAt + i, true) === right.getInt32(rightAt + i, true)) i += 4;
  while (i < length && left.getUint8(leftAt + i) === right.getUint8(rightAt + i)) i++;
  return i;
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

/** Sets the top bit of each byte of a word that is zero, and clears all other bits. */
function zeroBytes(word: number): number {
  return ~(((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word | 0x7f7f7f7f);
}
