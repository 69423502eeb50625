import { skipBytes } from "../data/bytes.js";
import type { Format } from "../data/format.js";
import type { Item, Place, Sendable } from "../data/item.js";
import { anyText } from "../data/literals.js";
import { moveBytes } from "../data/move.js";
import { placeOf, Span } from "../data/span.js";
import { decodeText } from "../data/text.js";
import { utf8 } from "../encoding/utf8.js";
import { find, matchesAt, wholeValue } from "./pattern.js";

/** A delimiter of UNSTRING whose repetitions count as one. Make one with `repeated`. */
export class Repeated {
  declare readonly delimiter: Sendable;

  /** @internal */
  constructor(delimiter: Sendable) {
    this.delimiter = delimiter;
  }
}

/** DELIMITED BY ALL. */
export function repeated(delimiter: Sendable): Repeated {
  return new Repeated(delimiter);
}

/** A receiver of UNSTRING, with the items of DELIMITER IN and COUNT IN. */
export interface Receiver {
  readonly item: Item;
  readonly delimiter?: Item;
  readonly count?: Item;
}

/** The phrases of UNSTRING. */
export interface UnstringOptions {
  /** Without any, each receiver takes as many characters as it holds. */
  readonly delimiters?: readonly (Sendable | Repeated)[];
  readonly into: readonly (Item | Receiver)[];
  /** The position to start at, which is moved on. */
  readonly pointer?: Item;
  /** Grows by the number of receivers that were filled. */
  readonly tally?: Item;
}

const sourceSpan = new Span();
const delimiterSpans: Span[] = [];
const NO_DELIMITERS: readonly Sendable[] = [];

/** UNSTRING: splits `source` among the receivers. Answers false on overflow. */
export function unstring(source: Item | string, options: UnstringOptions): boolean {
  const { delimiters = NO_DELIMITERS, into, pointer, tally } = options;
  const format = sourceFormat(source, into);
  const width = format.wide === undefined ? 1 : 2;
  const { storage, start, length } = sourceSpan.load(source, format);
  const { view } = storage;
  const end = start + length;
  let at = pointer === undefined ? start : start + (wholeValue(pointer) - 1) * width;
  if (pointer !== undefined && !(at >= start && at < end)) return false;
  for (let i = 0; i < delimiters.length; i++) {
    const delimiter = delimiters[i];
    (delimiterSpans[i] ??= new Span()).load(delimiter instanceof Repeated ? delimiter.delimiter : delimiter, format);
  }

  let filled = 0;
  for (; filled < into.length && at < end; filled++) {
    const receiver = into[filled];
    const place = (receiver as Partial<Item>).$place;
    const target = place ?? (receiver as Receiver).item.$place;
    let stop = delimiters.length > 0 ? end : Math.min(end, at + charactersIn(target) * width);
    let found = -1;
    for (let i = 0; i < delimiters.length; i++) {
      // A later delimiter matters only where it starts before the best so far.
      const limit = Math.min(end, stop + delimiterSpans[i].length - 1);
      const position = find(view, at, limit, delimiterSpans[i], width);
      if (position === limit) continue;
      stop = position;
      found = i;
    }
    deliver(at, stop, format, target);
    const next = found < 0 ? stop : stop + delimiterSpans[found].length;
    if (place === undefined) {
      const { delimiter, count } = receiver as Receiver;
      if (delimiter !== undefined) deliver(stop, next, format, delimiter.$place);
      count?.set((stop - at) / width);
    }
    at = found >= 0 && delimiters[found] instanceof Repeated ? skip(view, next, end, delimiterSpans[found]) : next;
  }
  pointer?.set((at - start) / width + 1);
  tally?.set(wholeValue(tally) + filled);
  return at >= end;
}

function skip(view: DataView, at: number, end: number, delimiter: Span): number {
  if (delimiter.length === 1) return skipBytes(view, at, end, delimiter.storage.view.getUint8(delimiter.start));
  while (matchesAt(view, at, end, delimiter)) at += delimiter.length;
  return at;
}

/** A string takes the characters of its first receiver. */
function sourceFormat(source: Item | string, into: UnstringOptions["into"]): Format {
  if (typeof source !== "string") return source.$place.format;
  if (into.length === 0) return anyText(utf8);
  return (placeOf(into[0] as Item) ?? (into[0] as Receiver).item.$place).format;
}

function charactersIn({ format, size }: Place): number {
  return format.wide !== undefined ? size / 2 : format.signSeparate ? size - 1 : size;
}

function deliver(from: number, to: number, format: Format, target: Place): void {
  if (format.wide === target.format.wide) moveBytes(sourceSpan.storage, from, to - from, target);
  else target.set(decodeText(sourceSpan.storage, from, to, format));
}
