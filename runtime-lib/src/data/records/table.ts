import { badCount, badSubscript, outsideStorage } from "../faults.js";
import type { Format } from "../format.js";
import { Place, type Item } from "../item.js";
import { hasView, viewAt } from "./views.js";

/** OCCURS. Subscripts count from 1, as in COBOL, and are checked. */
export abstract class Table<T = unknown, I = Item> {
  /** How many elements it has room for. */
  declare readonly length: number;
  /** @internal */
  declare readonly $place: Place;
  /** @internal */
  declare readonly $element: Format;

  /** @internal */
  constructor(place: Place) {
    this.length = place.format.count;
    this.$place = place;
    this.$element = place.format.element!;
  }

  /** An element: its value, or the group or inner table that it is. */
  abstract get(index: number): T;

  /** Moves a value to an elementary element. */
  set(index: number, value: T): void {
    const { $element: element, $place: place } = this;
    element.write(place.storage, place.offset + offsetOf(this, index), element, value as never);
  }

  /** An element as an item. */
  item(index: number): I {
    return (this.$element.kind === "group" ? this.get(index) : placeAt(this, index)) as I;
  }

  /** The first `count` elements, or all, as `get` gives them. */
  all(count = this.length): T[] {
    return subscripts(this, count).map((index) => this.get(index));
  }

  /** The first `count` elements, or all, as items. */
  items(count = this.length): I[] {
    return subscripts(this, count).map((index) => this.item(index));
  }
}

/** A table of elementary items. */
class ValueTable extends Table {
  get(index: number): unknown {
    const { $element: element, $place: place } = this;
    return element.read(place.storage, place.offset + offsetOf(this, index), element);
  }
}

/** A table of groups or tables, which keeps the view of each. */
class ViewTable extends Table {
  /** By subscript. */
  declare private readonly views: unknown[];

  constructor(place: Place) {
    super(place);
    this.views = new Array<unknown>(this.length + 1).fill(undefined);
  }

  get(index: number): unknown {
    return this.views[index] ?? this.createView(index);
  }

  /** Neighbours are made together, so that they lie together in memory. */
  private createView(index: number): unknown {
    const { views } = this;
    if (!(index >= 1 && index in views)) return viewAt(placeAt(this, index));
    const first = index - ((index - 1) % VIEWS_AT_ONCE);
    for (let i = first; i < first + VIEWS_AT_ONCE && i <= this.length; i++) views[i] = viewAt(placeAt(this, i));
    return views[index];
  }
}

/** A table whose views would fill the heap. It keeps only the latest. */
class HugeTable extends Table {
  private latest = NaN;
  private view: unknown = undefined;

  get(index: number): unknown {
    if (index !== this.latest) {
      this.view = viewAt(placeAt(this, index));
      this.latest = index;
    }
    return this.view;
  }
}

const VIEWS_AT_ONCE = 16;
const MOST_VIEWS = 250_000;

export function createTable(place: Place): Table {
  const { format } = place;
  if (!hasView(format.element!)) return new ValueTable(place);
  return format.count * format.copies > MOST_VIEWS ? new HugeTable(place) : new ViewTable(place);
}

type AnyTable = Table<unknown, unknown>;

function offsetOf(table: AnyTable, index: number): number {
  if (!(index >= 1 && index <= table.length)) checkStray(table, index);
  return ((index - 1) | 0) * table.$element.size;
}

function checkStray({ $place: { format, storage, offset }, $element }: AnyTable, index: number): void {
  if (format.settings.rangeChecks) throw badSubscript(format, index);
  const start = offset + (index - 1) * $element.size;
  if (!(start >= 0 && start < storage.limit)) throw outsideStorage(format, storage);
}

function placeAt(table: AnyTable, index: number): Place {
  const { $element: element, $place: place } = table;
  return new Place(place.storage, place.offset + offsetOf(table, index), element.size, element);
}

function subscripts({ $place: { format } }: AnyTable, count: number): number[] {
  if (format.settings.rangeChecks && !(count >= 0 && count <= format.count)) throw badCount(format, count);
  return Array.from({ length: count }, (_, index) => index + 1);
}
