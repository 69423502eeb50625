import { Decimal } from "cob2ts-runtime";
import type { DataItem } from "../../../../translator/src/model/data/item.js";
import { UsageError } from "../../support/exit.js";
import { counted } from "../../support/words.js";
import { tableText } from "../columns.js";
import type { Value } from "../fields/codec.js";
import { Condition } from "../layout/conditions.js";
import type { View } from "../layout/layout.js";
import type { Field } from "../layout/parts.js";
import type { DataRecord } from "../records.js";
import type { DataJob } from "../setup.js";

/** The fields that an option lists. A group or table stands for all that it holds. */
export function listedFields({ call, names, layout }: DataJob, option: string): Field[] {
  const written = call.all(option).flatMap((list) => list.split(/,(?![^(]*\))/));
  const fields = written.flatMap((name) => {
    const { item, subscripts } = names.find(name, `--${option}`);
    const found = layout.fields.filter((field) => isPartOf(field, item, subscripts));
    if (found.length === 0) throw new UsageError(`--${option}: Neither --when nor --use makes ${name} a field.`);
    return found;
  });
  return [...new Set(fields)];
}

/** Whether a record meets every `--where`. One that lacks the field, by its REDEFINES or its count, does not. */
export function filterOf({ call, names, layout }: DataJob): (record: DataRecord, view: View) => boolean {
  const filters = call.all("where").map((written) => {
    const condition = new Condition(written, names, "--where");
    const { item, subscripts } = condition.subject;
    const own = new Set(layout.fields.filter((field) => isPartOf(field, item, subscripts)));
    return { test: condition.test(), own };
  });
  return ({ bytes, style }, { fields }) =>
    filters.every(({ test, own }) => (own.size === 0 || fields.some((field) => own.has(field))) && test(bytes, style));
}

/** Control totals, which are exact. */
export class Totals {
  readonly sums: Map<Field, Decimal>;

  constructor(private readonly job: DataJob) {
    const listed = listedFields(job, "total");
    const numbers = listed.filter(({ item }) => item.isNumeric);
    if (listed.length > 0 && numbers.length === 0) throw new UsageError(`--total: ${listed[0].name} is not a number.`);
    this.sums = new Map(numbers.map((field) => [field, Decimal.of(0, 0)]));
  }

  add(values: ReadonlyMap<Field, Value>): void {
    for (const [field, sum] of this.sums) {
      const value = values.get(field);
      if (value instanceof Decimal) this.sums.set(field, sum.plus(value));
    }
  }

  /** The lines that end a listing. */
  summary(matching: number, all: number): string {
    const count = `${matching < all ? `${matching} of ` : ""}${counted(all, "record")}\n`;
    const rows = [...this.sums].map(([{ name, item }, sum]) => [`Total ${name}`, this.job.style.codec(item).show(sum)]);
    return rows.length === 0 ? count : count + tableText(rows, [1]);
  }
}

function isPartOf(field: Field, item: DataItem, subscripts: number[]): boolean {
  return item.contains(field.item) && subscripts.every((subscript, i) => field.subscripts[i] === subscript);
}
