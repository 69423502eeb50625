import { Decimal } from "cob2ts-runtime";
import type { DataItem } from "../../../../translator/src/model/data/item.js";
import { UsageError } from "../../support/exit.js";
import { hexLiteral, type Faults } from "../faults.js";
import type { DataRecord } from "../records.js";
import { Choices } from "./choices.js";
import type { Names } from "./names.js";
import { PartBuilder, type Choice, type Counted, type Field, type Part, type Path } from "./parts.js";

const LONGEST_RECORD = 268_435_456;

/** The fields that one record has, given its REDEFINES and the count of its table. */
export interface View {
  /** In the order of their bytes, with the fillers. */
  fields: Field[];
  /** The length that its description gives it. */
  length: number;
  /** Its OCCURS DEPENDING ON table, if that has no elements. */
  emptyTable?: Path;
  /** Choices that no option decided. */
  assumed: Choice[];
}

/** The ways in which the records of a file can be made up. */
export class Layout {
  /** Every named field that some record may have. */
  readonly fields: Field[];
  /** The size of the longest record. */
  readonly length: number;
  /** Whether records differ in length. */
  readonly varies: boolean;
  private readonly root: Choice;

  constructor(names: Names, whens: string[], uses: string[], recordLength: number | undefined) {
    const builder = new PartBuilder(new Choices(names, whens, uses));
    this.root = builder.build(names.records[0]);
    this.fields = builder.fields;
    const records = this.root.options.map(({ item }) => item);
    const described = Math.max(...records.map(recordSize));
    this.length = recordLength ?? described;
    this.varies = records.some((record) => record.variableTable !== undefined || recordSize(record) !== described);
    if (this.length < described || this.length > LONGEST_RECORD) {
      throw new UsageError(`--record-length must be from ${described}, the copybook's size, to ${LONGEST_RECORD}.`);
    }
  }

  /** What a record is made of. Without `faults`, its bad counts go unreported. */
  view(record: DataRecord, faults?: Faults): View {
    const view: View = { fields: [], length: this.length, assumed: [] };
    this.visit([this.root], record, view, faults);
    return view;
  }

  private visit(parts: Part[], record: DataRecord, view: View, faults: Faults | undefined): void {
    for (const part of parts) {
      if (part.kind === "field") view.fields.push(part);
      else if (part.kind === "choice") this.visit(this.choose(part, record, view, faults), record, view, faults);
      else for (const parts of elementsOf(part, record, view, faults)) this.visit(parts, record, view, faults);
    }
  }

  private choose(choice: Choice, record: DataRecord, view: View, faults: Faults | undefined): Part[] {
    const { bytes, style } = record;
    const option = choice.options.find(({ test }) => test === undefined || test(bytes, style));
    if (option === undefined) {
      const start = hexLiteral(bytes.subarray(0, 16));
      faults?.error(record, `No --when matches it. It starts ${start}. Add one, or name a default with --use.`);
      return [];
    }
    if (option.assumed && choice.family.length > 1) view.assumed.push(choice);
    if (choice === this.root && this.varies) view.length = recordSize(option.item);
    return option.parts;
  }
}

/** A level 01 that redefines a longer one is only another look at it. */
function recordSize({ extent, redefines }: DataItem): number {
  return Math.max(extent, redefines?.extent ?? 0);
}

function elementsOf({ item, path, elements }: Counted, record: DataRecord, view: View, faults?: Faults): Part[][] {
  const { min, max, depending } = item.table!;
  const codec = record.style.codec(depending!);
  const value = codec.read(record.bytes, depending!.offset);
  let count = value instanceof Decimal ? value.toNumber() : NaN;
  if (!(count >= min && count <= max)) {
    faults?.badField(record, depending!.label, codec.bytes, `is no count from ${min} to ${max} for ${item.label}`);
    count = 0;
  }
  if (item.root.variableTable === item) view.length = item.offset + count * item.size;
  if (count === 0) view.emptyTable = path;
  return elements.slice(0, count);
}
