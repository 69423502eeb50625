import type { Format } from "../data/format.js";
import type { Item, Sendable } from "../data/item.js";
import { placeOf, Span } from "../data/span.js";
import type { Encoding } from "../encoding/encoding.js";
import { CobolError } from "../program/errors.js";
import { bound, loadSubject, storeSubject, type Bounds } from "./inspect.js";

const fromSpan = new Span();
const toSpan = new Span();
const region = { start: 0, end: 0 };
const NO_BOUNDS: Bounds = {};

/** What each byte becomes, by exclusive or, so that zeros leave bytes alone. */
interface Conversion {
  readonly from: Sendable;
  readonly to: Sendable;
  readonly encoding: Encoding;
  readonly changes: DataView;
}

/** The latest conversions between constants. */
const known: Conversion[] = [];
const MOST_KNOWN = 8;
const scratch = new DataView(new ArrayBuffer(256));

/** INSPECT CONVERTING: each character of `from` becomes the one at the same position of `to`. */
export function convert(item: Item, from: Sendable, to: Sendable, bounds = NO_BOUNDS): void {
  const place = item.$place;
  const { format } = place;
  const { view } = loadSubject(item, format).storage;
  bound(region, bounds, format);
  if (format.wide !== undefined) {
    loadOperands(from, to, format);
    return convertWide(view);
  }
  const changes = changesFor(from, to, format);
  for (let at = region.start, { end } = region; at < end; at++) {
    const byte = view.getUint8(at);
    view.setUint8(at, byte ^ changes.getUint8(byte));
  }
  storeSubject(place);
}

function loadOperands(from: Sendable, to: Sendable, format: Format): void {
  fromSpan.loadAsText(from, format);
  toSpan.loadAsText(to, format);
  if (!toSpan.repeats && toSpan.length < fromSpan.length) {
    throw new CobolError(`INSPECT cannot convert ${fromSpan.length} bytes to ${toSpan.length}.`);
  }
}

function changesFor(from: Sendable, to: Sendable, format: Format): DataView {
  const { encoding } = format;
  for (const conversion of known) {
    if (conversion.from === from && conversion.to === to && conversion.encoding === encoding) return conversion.changes;
  }
  loadOperands(from, to, format);
  let changes: DataView = scratch;
  if (placeOf(from) === undefined && placeOf(to) === undefined) {
    changes = known.length === MOST_KNOWN ? known.pop()!.changes : new DataView(new ArrayBuffer(256));
    known.unshift({ from, to, encoding, changes });
  }
  for (let byte = 0; byte < 256; byte += 4) changes.setInt32(byte, 0);
  // Backwards, so that the first of two equal characters wins.
  for (let i = fromSpan.length - 1; i >= 0; i--) {
    const byte = fromSpan.storage.view.getUint8(fromSpan.start + i);
    changes.setUint8(
      byte,
      byte ^ toSpan.storage.view.getUint8(toSpan.start + (i < toSpan.length ? i : i % toSpan.length)),
    );
  }
  return changes;
}

function convertWide(view: DataView): void {
  for (let at = region.start; at < region.end; at += 2) {
    let i = 0;
    while (i < fromSpan.length && fromSpan.storage.view.getUint16(fromSpan.start + i) !== view.getUint16(at)) i += 2;
    if (i < fromSpan.length) view.setUint16(at, toSpan.storage.view.getUint16(toSpan.start + (i % toSpan.length)));
  }
}
