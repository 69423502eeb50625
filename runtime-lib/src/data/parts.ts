/** Views of less than a whole item: reference modification and OCCURS DEPENDING ON. */
import { NOT_ASCII } from "../encoding/encoding.js";
import { CobolError } from "../program/errors.js";
import { badCount, badPart, cobolName, outsideStorage } from "./faults.js";
import { Format } from "./format.js";
import { Place } from "./item.js";
import { readText, textOf, writeText } from "./text.js";

export function partOf(place: Place, start: number, length: number | undefined): Place {
  const { format } = place;
  const shift = format.wide === undefined ? 0 : 1;
  const size = place.size >> shift;
  const skipped = start - 1;
  const taken = length ?? size - skipped;
  // As in GnuCOBOL, a length of zero is allowed.
  if (!(skipped >= 0 && skipped < size && taken >= 0 && skipped + taken <= size)) checkStray(place, start, length);
  const part = format.partFormat ?? createPartFormat(format);
  return new Place(place.storage, place.offset + (skipped << shift), taken << shift, part);
}

export function characterOf(place: Place, position: number): string {
  const { storage, format } = place;
  const at = storage.base + place.offset + position - 1;
  if (position >= 1 && position <= place.size && at < storage.limit && format.wide === undefined) {
    const code = format.encoding.toAscii[storage.view.getUint8(at)];
    if (code !== NOT_ASCII) return String.fromCharCode(code);
  }
  return textOf(partOf(place, position, 1));
}

function checkStray({ format, storage, offset, size }: Place, start: number, length: number | undefined): void {
  const width = format.wide === undefined ? 1 : 2;
  if (format.settings.rangeChecks) throw badPart(format, start, length, size / width);
  const taken = length ?? size / width - start + 1;
  const isSane = offset + (start - 1) * width >= 0 && taken >= 0 && (start + taken) * width <= storage.limit + width;
  if (!isSane) throw outsideStorage(format, storage);
}

function createPartFormat(format: Format): Format {
  const { wide } = format;
  const part = new Format(wide ? "national" : "text", format.name, format.settings, 0, readText, writeText);
  part.category = wide ? "national" : "alphanumeric";
  part.wide = wide;
  return (format.partFormat = part.partFormat = part);
}

/** The size of a group when the table at its end has `count` elements. */
export function sizeWithCount(group: Format, count: number): number {
  let table: Format | undefined = group;
  let offset = 0;
  while (table?.kind === "group") {
    table = table.shape!.last;
    offset += table?.offset ?? 0;
  }
  if (table?.element === undefined) throw new CobolError(`${cobolName(group)} does not end in a table.`);
  const isAllowed = table.settings.rangeChecks ? count >= table.minCount && count <= table.count : count >= 0;
  if (!isAllowed) throw badCount(table, count);
  return offset + count * table.element.size;
}
