import type { Faults } from "../faults.js";
import type { View } from "../layout/layout.js";
import type { Field } from "../layout/parts.js";
import type { DataRecord } from "../records.js";
import { Flaw, type Value } from "./codec.js";

/** The flaw of a number that a short record does not hold in full. */
export const CUT_OFF = new Flaw("is padding in part or whole, as the record ends before the field does");

/** Text may be cut short, but a number may not. */
export function isCutOff({ framing }: DataRecord, { item, end }: Field): boolean {
  return item.isNumeric && end > (framing.length ?? end);
}

/** The value of a field in a record. */
export function readField(record: DataRecord, field: Field): Value | Flaw {
  return isCutOff(record, field) ? CUT_OFF : record.style.codec(field.item).read(record.bytes, field.offset);
}

/** The value of a field. A bad one is reported, and has none. */
export function checkedValue(record: DataRecord, field: Field, faults: Faults): Value {
  const value = readField(record, field);
  if (!(value instanceof Flaw)) return value;
  faults.badField(record, field.name, record.bytes.subarray(field.offset, field.end), value.reason);
  return null;
}

/** Reports the bad fields of a record. */
export function checkFields(record: DataRecord, { fields }: View, faults: Faults): void {
  for (const field of fields) if (field.item.isNumeric && field.item.name) checkedValue(record, field, faults);
}
