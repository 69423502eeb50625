import { decimal, float, literal, utf8, type Decimal, type Encoding, type Item, type Usage } from "cob2ts-runtime";
import * as codePages from "cob2ts-runtime/encodings";
import type { FieldLayout, FileLayout, RecordLayout } from "./layouts.js";

const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\ufffd]/gu;
const NUMERIC_PICTURE = /^S?([9VP](\(\d+\))?)+$/i;

/**
 * `NAME: expected 1.50, got 1.55` for each field in which two records differ. None if the fields do not account for
 * the whole difference.
 */
export function fieldDifferences(expected: Buffer, actual: Buffer, layout: FileLayout): string[] {
  // A line loses its trailing spaces when it is written.
  const padded = layout.organization === "line-sequential";
  const length = padded ? Math.max(layout.recordLength, expected.length, actual.length) : expected.length;
  if (!padded && actual.length !== length) return [];
  const encoding = encodingNamed(layout.encoding);
  const [wanted, got] = [expected, actual].map((record) => {
    return Buffer.concat([record, Buffer.alloc(length - record.length, encoding.space)]);
  });

  const fields = likeliestFields(wanted, layout.records, encoding);
  const differing = new Set<FieldLayout>();
  for (let at = 0; at < length; at++) {
    if (wanted[at] === got[at]) continue;
    const field = fields.find(({ offset, length }) => at >= offset && at < offset + length);
    if (field === undefined) return [];
    differing.add(field);
  }
  return [...differing].map((field) => `${field.name}: ${bothValues(field, wanted, got, encoding)}`);
}

/** Bytes as a quoted string, with escapes for those that are not printable. */
export function showText(bytes: Buffer, encodingName: string | undefined): string {
  const encoding = encodingNamed(encodingName);
  const escape = (character: string): string =>
    Array.from(encoding.encode(character), (byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join("");
  return `"${encoding.decode(bytes).replace(UNPRINTABLE, escape)}"`;
}

function encodingNamed(name: string | undefined): Encoding {
  return Object.values(codePages).find((encoding) => encoding.name === name) ?? utf8;
}

/**
 * Nothing says which record description or REDEFINES a record follows. Those under which its numbers are valid come
 * first, and of those the most detailed.
 */
function likeliestFields(record: Buffer, descriptions: RecordLayout[], encoding: Encoding): FieldLayout[] {
  const ranked = descriptions.map((description) => {
    const fields = description.fields.filter(({ offset, length }) => offset + length <= record.length);
    const valid = fields.filter((field) => numberIn(record, field, encoding)?.isNumeric() ?? true);
    const faults = description.fields.length - valid.length;
    return { faults, fields: [...new Set([...valid, ...fields])] };
  });
  ranked.sort((a, b) => a.faults - b.faults || b.fields.length - a.fields.length);
  return ranked.flatMap(({ fields }) => fields);
}

function bothValues(field: FieldLayout, expected: Buffer, actual: Buffer, encoding: Encoding): string {
  const [wanted, got] = [expected, actual].map((record) => valueOf(record, field, encoding));
  if (wanted !== got) return `expected ${wanted}, got ${got}`;
  // The same number can be stored in more than one way, as with a negative zero.
  return `expected ${wanted} as ${hexOf(expected, field)}, got it as ${hexOf(actual, field)}`;
}

function valueOf(record: Buffer, field: FieldLayout, encoding: Encoding): string {
  const number = numberIn(record, field, encoding);
  if (number?.isNumeric()) return number.value.toFixed(Math.max(0, number.value.scale));
  if (field.usage !== undefined) return hexOf(record, field);
  return showText(bytesOf(record, field), encoding.name);
}

function numberIn(record: Buffer, field: FieldLayout, encoding: Encoding): Item<Decimal> | undefined {
  const { picture = "", usage, length } = field;
  const isFloat = usage === "single" || usage === "double";
  if (!isFloat && !NUMERIC_PICTURE.test(picture)) return undefined;
  const item = literal(0, isFloat ? float(usage) : decimal(picture, usage as Usage, { bytes: length }), encoding);
  item.text = encoding.decode(bytesOf(record, field));
  return item;
}

function hexOf(record: Buffer, field: FieldLayout): string {
  return `X"${bytesOf(record, field).toString("hex").toUpperCase()}"`;
}

function bytesOf(record: Buffer, { offset, length }: FieldLayout): Buffer {
  return record.subarray(offset, offset + length);
}
