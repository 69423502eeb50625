import type { Item, Sendable } from "../data/item.js";
import { Span } from "../data/span.js";
import { CobolError } from "../program/errors.js";
import { bound, loadSubject, storeSubject, type Bounds } from "./inspect.js";

const fromSpan = new Span();
const toSpan = new Span();
const region = { start: 0, end: 0 };
const NO_BOUNDS: Bounds = {};

/** What each byte becomes, by exclusive or, so that zeros leave bytes alone. It is kept while the constants are. */
const changes = new Uint8Array(256);
const prepared: { from?: unknown; to?: unknown; encoding?: unknown } = {};

/** INSPECT CONVERTING: each character of `from` becomes the one at the same position of `to`. */
export function convert(item: Item, from: Sendable, to: Sendable, bounds = NO_BOUNDS): void {
  const place = item.$place;
  const { format } = place;
  const { bytes, view } = loadSubject(item, format).storage;
  bound(region, bounds, format);
  fromSpan.loadAsText(from, format);
  toSpan.loadAsText(to, format);
  if (!toSpan.repeats && toSpan.length < fromSpan.length) {
    throw new CobolError(`INSPECT cannot convert ${fromSpan.length} bytes to ${toSpan.length}.`);
  }
  if (format.wide !== undefined) return convertWide(view);

  if (from !== prepared.from || to !== prepared.to || format.encoding !== prepared.encoding) {
    prepareChanges();
    prepared.from = typeof from === "string" && (typeof to === "string" || toSpan.repeats) ? from : undefined;
    prepared.to = to;
    prepared.encoding = format.encoding;
  }
  for (let at = region.start, { end } = region; at < end; at++) bytes[at] ^= changes[bytes[at]];
  storeSubject(place);
}

function prepareChanges(): void {
  changes.fill(0);
  // Backwards, so that the first of two equal characters wins.
  for (let i = fromSpan.length - 1; i >= 0; i--) {
    const byte = fromSpan.storage.bytes[fromSpan.start + i];
    changes[byte] = byte ^ toSpan.storage.bytes[toSpan.start + (i < toSpan.length ? i : i % toSpan.length)];
  }
}

function convertWide(view: DataView): void {
  for (let at = region.start; at < region.end; at += 2) {
    let i = 0;
    while (i < fromSpan.length && fromSpan.storage.view.getUint16(fromSpan.start + i) !== view.getUint16(at)) i += 2;
    if (i < fromSpan.length) view.setUint16(at, toSpan.storage.view.getUint16(toSpan.start + (i % toSpan.length)));
  }
}
