import { copyBytes } from "../data/bytes.js";
import type { Item, Sendable } from "../data/item.js";
import { startOf } from "../data/locate.js";
import { Span, WIDEST_CHARACTER } from "../data/span.js";
import { writeCharacters } from "../data/text.js";
import { find, wholeValue } from "./pattern.js";

/** A source of STRING that ends at a delimiter. Make one with `delimited`. */
export class Delimited {
  declare readonly source: Sendable;
  declare readonly delimiter: Sendable;

  /** @internal */
  constructor(source: Sendable, delimiter: Sendable) {
    this.source = source;
    this.delimiter = delimiter;
  }
}

/** DELIMITED BY: the part of `source` before the first `delimiter`. */
export function delimited(source: Sendable, delimiter: Sendable): Delimited {
  return new Delimited(source, delimiter);
}

const sourceSpan = new Span();
const delimiterSpan = new Span();

/**
 * STRING: writes the sources one after another, from the start of `target` or from the position in `pointer`, which it
 * moves on. The rest of the target stays as it is. Answers false on overflow.
 */
export function stringInto(target: Item, sources: readonly (Sendable | Delimited)[], pointer?: Item): boolean {
  const place = target.$place;
  const { format, storage } = place;
  const width = format.wide === undefined ? 1 : 2;
  const start = startOf(place);
  const end = start + place.size;
  let at = pointer === undefined ? start : start + (wholeValue(pointer) - 1) * width;
  if (!(at >= start && at < end)) return false;

  let fits = true;
  for (let i = 0; fits && i < sources.length; i++) {
    const source = sources[i];
    if (typeof source === "string" && width === 1 && source.length * WIDEST_CHARACTER <= end - at) {
      at += writeCharacters(source, storage, at, end - at, format.encoding);
      continue;
    }
    const isDelimited = source instanceof Delimited;
    const span = sourceSpan.load(isDelimited ? source.source : source, format);
    let { length } = span;
    if (isDelimited) {
      const delimiter = delimiterSpan.load(source.delimiter, format);
      length = find(span.storage.view, span.start, span.start + length, delimiter, width) - span.start;
    }
    fits = length <= end - at;
    if (!fits) length = end - at;
    copyBytes(span.storage, span.start, storage, at, length);
    at += length;
  }
  pointer?.set(((at - start) >> (width - 1)) + 1);
  return fits;
}
