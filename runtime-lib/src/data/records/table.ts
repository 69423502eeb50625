import { badCount, badSubscript, outsideStorage } from "../faults.js";
import type { Format } from "../format.js";
import { Place, type Item } from "../item.js";
import type { Storage } from "../storage.js";
import { createElementClass, isFlatGroup, type ElementClass } from "./elements.js";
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
    element.write(place.storage, originOf(this, index), element, value as never);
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
    return element.read(place.storage, originOf(this, index), element);
  }
}

/** A table of groups or tables, which keeps the view of each. */
class ViewTable extends Table {
  /** By subscript. */
  declare private readonly views: unknown[];

  constructor(place: Place) {
    super(place);
    const { count, copies } = place.format;
    this.views = new Array<unknown>(count * copies > MOST_VIEWS ? 1 : count + 1).fill(undefined);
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

type TableClass = new (place: Place) => Table;

/** A long table of groups. Each has a class of its own, so that the class of its elements is a constant to V8. */
function longTableClass(Element: ElementClass, count: number, size: number): TableClass {
  return class LongTable extends Table {
    declare private readonly storage: Storage;
    /** Where an element with the subscript 0 would start. */
    declare private readonly origin: number;

    constructor(place: Place) {
      super(place);
      this.storage = place.storage;
      this.origin = place.offset - size;
    }

    get(index: number): unknown {
      if (!(index >= 1 && index <= count)) checkStray(this, index);
      return new Element(this.storage, (this.origin + (index | 0) * size) | 0);
    }
  };
}

const VIEWS_AT_ONCE = 16;
/** With more elements than this in its record, a table is long. */
const FEW_VIEWS = 200;
/** More views than this would fill the heap. */
const MOST_VIEWS = 250_000;

export function createTable(place: Place): Table {
  return new (place.format.tableClass ??= chooseClass(place.format))(place);
}

function chooseClass(format: Format): TableClass {
  const element = format.element!;
  if (!hasView(element)) return ValueTable;
  const isLong = format.count * format.copies > FEW_VIEWS && isFlatGroup(element);
  return isLong ? longTableClass(createElementClass(element), format.count, element.size) : ViewTable;
}

type AnyTable = Table<unknown, unknown>;

/** Where an element starts in its record. */
function originOf(table: AnyTable, index: number): number {
  if (!(index >= 1 && index <= table.length)) checkStray(table, index);
  return table.$place.offset + ((index - 1) | 0) * table.$element.size;
}

function checkStray({ $place: { format, storage, offset }, $element }: AnyTable, index: number): void {
  if (format.settings.rangeChecks) throw badSubscript(format, index);
  const start = offset + (index - 1) * $element.size;
  if (!(start >= 0 && start < storage.limit)) throw outsideStorage(format, storage);
}

function placeAt(table: AnyTable, index: number): Place {
  const { $element: element, $place: place } = table;
  return new Place(place.storage, originOf(table, index), element.size, element);
}

function subscripts({ $place: { format } }: AnyTable, count: number): number[] {
  if (format.settings.rangeChecks && !(count >= 0 && count <= format.count)) throw badCount(format, count);
  return Array.from({ length: count }, (_, index) => index + 1);
}
