// These take plain views. Passing our buffers to the like functions of data/bytes.ts would slow down every MOVE, since
// those are fast only while they meet one shape of object.

/** From this length on, a native copy repays the cost of setting it up. */
const LONG_COPY = 256;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Copies between buffers that do not overlap, without allocating for a record of ordinary length. */
export function copyBytes(source: DataView, from: number, target: DataView, to: number, length: number): void {
  if (length >= LONG_COPY) {
    const bytes = new Uint8Array(source.buffer, source.byteOffset + from, length);
    new Uint8Array(target.buffer, target.byteOffset + to, length).set(bytes);
    return;
  }
  let i = 0;
  for (; i + 8 <= length; i += 8) {
    // Every double but NaN comes through unchanged.
    const double = source.getFloat64(from + i, true);
    if (Number.isNaN(double)) break;
    target.setFloat64(to + i, double, true);
  }
  for (; i + 4 <= length; i += 4) target.setInt32(to + i, source.getInt32(from + i, true), true);
  for (; i < length; i++) target.setUint8(to + i, source.getUint8(from + i));
}

/** Copies a few bytes, such as those of a key. */
export function copyShort(source: Uint8Array, from: number, target: Uint8Array, to: number, length: number): void {
  for (let i = 0; i < length; i++) target[to + i] = source[from + i];
}

export function fillBytes(view: DataView, byte: number, start: number, end: number): void {
  if (end - start >= LONG_COPY)
    return void new Uint8Array(view.buffer, view.byteOffset + start, end - start).fill(byte);
  const word = Math.imul(byte, 0x01010101);
  let at = start;
  for (; at + 4 <= end; at += 4) view.setInt32(at, word, true);
  for (; at < end; at++) view.setUint8(at, byte);
}

/** Compares `length` bytes of two buffers. */
export function compareBytes(a: Uint8Array, aStart: number, b: Uint8Array, bStart: number, length: number): number {
  for (let i = 0; i < length; i++) {
    const difference = a[aStart + i] - b[bStart + i];
    if (difference !== 0) return difference;
  }
  return 0;
}
