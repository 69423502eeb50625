import { copyBytes } from "../data/bytes.js";
import type { Item, Place, Sendable } from "../data/item.js";
import { startOf } from "../data/locate.js";
import { placeOf, Span, WIDEST_CHARACTER } from "../data/span.js";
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

type Sources = readonly (Sendable | Delimited)[];

const OVERFLOW = 0;

const sourceSpan = new Span();
const delimiterSpan = new Span();

/**
 * STRING: writes the sources one after another, from the start of `target` or from the position in `pointer`, which it
 * moves on. The rest of the target stays as it is. Answers false on overflow.
 */
export function stringInto(target: Item, sources: Sources, pointer?: Item): boolean {
  const place = target.$place;
  const position = pointer === undefined ? 1 : wholeValue(pointer);
  if (!isWithin(place, position)) return false;
  const next = write(place, position, sources);
  pointer?.set(next === OVERFLOW ? endOf(place) : next);
  return next !== OVERFLOW;
}

/** STRING WITH POINTER: writes the sources from `position`, which counts from 1, and answers the position after them. */
export function stringAt(target: Item, position: number, sources: Sources): number {
  const place = target.$place;
  if (!isWithin(place, position)) return position;
  const next = write(place, position, sources);
  return next === OVERFLOW ? endOf(place) : next;
}

/** The position after the last character. */
function endOf({ size, format }: Place): number {
  return (format.wide === undefined ? size : size >> 1) + 1;
}

function isWithin(place: Place, position: number): boolean {
  return position >= 1 && position < endOf(place);
}

/** Answers the position after what it wrote, or `OVERFLOW` if it filled the target and had more. */
function write(place: Place, position: number, sources: Sources): number {
  const { format, storage } = place;
  const width = format.wide === undefined ? 1 : 2;
  const start = startOf(place);
  const end = start + place.size;
  let at = start + (position - 1) * width;
  let fits = true;
  for (let i = 0; fits && i < sources.length; i++) {
    const source = sources[i];
    if (typeof source === "string" && width === 1 && source.length * WIDEST_CHARACTER <= end - at) {
      at += writeCharacters(source, storage, at, end - at, format.encoding);
      continue;
    }
    const item = width === 1 ? placeOf(source as Sendable) : undefined;
    if (item !== undefined && item.format.wide === undefined && item.size <= end - at) {
      copyBytes(item.storage, startOf(item), storage, at, item.size);
      at += item.size;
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
  return fits ? ((at - start) >> (width - 1)) + 1 : OVERFLOW;
}
