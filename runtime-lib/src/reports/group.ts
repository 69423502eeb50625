import { text, type Field, type Item } from "../data/index.js";
import { bytesOf } from "../program/item-bytes.js";
import type { LinePosition, ReportField, ReportGroup, ReportLine } from "./declaration.js";
import type { Printer } from "./printer.js";

export type GroupKind =
  | "report-heading"
  | "page-heading"
  | "control-heading"
  | "detail"
  | "control-footing"
  | "page-footing"
  | "report-footing";

/** A LINE or NEXT GROUP clause. NEXT PAGE with no integer counts as PLUS 1 there. */
export interface Spacing {
  readonly relative: boolean;
  readonly amount: number;
  readonly nextPage: boolean;
}

export interface Line extends Spacing {
  readonly cells: readonly Cell[];
}

/** A printed field. */
interface Cell {
  readonly column: number;
  readonly item: Item;
  readonly source: ReportField["source"];
  readonly groupIndicate: boolean;
}

/** What a group is built with. */
export interface GroupContext {
  readonly printer: Printer;
  newItem(field: Field): Item;
  /** The sum counter of a field that has a SUM clause. */
  counterOf(field: ReportField): Item | undefined;
}

/** A report group, ready to print. */
export class Group {
  readonly lines: readonly Line[];
  readonly nextGroup: Spacing | undefined;
  readonly beforeReporting: (() => void) | undefined;
  /** Whether the GROUP INDICATE fields are due. */
  indicate = true;

  constructor(
    readonly kind: GroupKind,
    declaration: ReportGroup,
    private readonly context: GroupContext,
  ) {
    this.lines = (declaration.lines ?? []).flatMap((line) => this.compileLine(line) ?? []);
    this.nextGroup = declaration.nextGroup === undefined ? undefined : spacing(declaration.nextGroup);
    this.beforeReporting = declaration.beforeReporting;
  }

  /** Moves each source to its field, and prints the line. */
  print(line: Line): void {
    const { printer } = this.context;
    printer.clear();
    for (const { column, item, source, groupIndicate } of line.cells) {
      if (groupIndicate && !this.indicate) continue;
      if (source !== undefined) item.set(typeof source === "function" ? source() : source);
      printer.place(column, bytesOf(item));
    }
    printer.print();
  }

  private compileLine({ line, nextPage, fields = [] }: ReportLine): Line | undefined {
    if (line === undefined) return undefined;
    return { ...spacing(line, nextPage), cells: fields.flatMap((field) => this.compileCell(field) ?? []) };
  }

  private compileCell(field: ReportField): Cell | undefined {
    const { column, value, groupIndicate = false } = field;
    if (column === undefined) return undefined;
    const { context } = this;
    const picture = field.picture ?? text(context.printer.widthOf(value));
    const item = context.newItem(value === undefined ? picture : picture.value(value));
    context.printer.checkFits(column, item.length);
    return { column, item, source: context.counterOf(field) ?? field.source, groupIndicate };
  }
}

function spacing(position: LinePosition, nextPage = false): Spacing {
  if (position === "next-page") return { relative: true, amount: 1, nextPage: true };
  return { relative: typeof position === "string", amount: Number(position), nextPage };
}
