import { badCount, badSubscript, outsideStorage } from "../faults.js";
import type { Format } from "../format.js";
import { Place, type Item } from "../item.js";
import { viewAt } from "./views.js";

/** A table keeps the views of its elements, unless its record has room for so many that they would fill the heap. */
const MOST_VIEWS = 250_000;

/** OCCURS. Subscripts count from 1, as in COBOL, and are checked. */
export class Table<T = unknown, I = Item> {
  /** How many elements it has room for. */
  declare readonly length: number;
  /** @internal */
  declare readonly $place: Place;
  declare private readonly element: Format;
  declare private readonly holdsValues: boolean;
  /** By subscript. A table that is too large for that keeps only its latest view, at 0. */
  declare private views: unknown[];
  declare private latest: number;

  /** @internal */
  constructor(place: Place) {
    const element = place.format.element!;
    this.length = place.format.count;
    this.$place = place;
    this.element = element;
    this.holdsValues = element.kind !== "group" && element.kind !== "table";
    this.views = NO_VIEWS;
    this.latest = 0;
  }

  /** An element: its value, or the group or inner table that it is. */
  get(index: number): T {
    if (!this.holdsValues) return this.view(index) as T;
    const { element } = this;
    return element.read(this.$place, this.offsetOf(index), element) as T;
  }

  /** Moves a value to an elementary element. */
  set(index: number, value: T): void {
    const { element } = this;
    element.write(this.$place, this.offsetOf(index), element, value as never);
  }

  /** An element as an item. */
  item(index: number): I {
    if (this.holdsValues) return this.placeAt(index) as I;
    const view = this.view(index);
    return (view instanceof Table ? view.$place : view) as I;
  }

  /** The first `count` elements, or all, as `get` gives them. */
  all(count = this.length): T[] {
    return Array.from({ length: this.checkedCount(count) }, (_, index) => this.get(index + 1));
  }

  /** The first `count` elements, or all, as items. */
  items(count = this.length): I[] {
    return Array.from({ length: this.checkedCount(count) }, (_, index) => this.item(index + 1));
  }

  private checkedCount(count: number): number {
    const { format } = this.$place;
    if (format.settings.rangeChecks && !(count >= 0 && count <= this.length)) throw badCount(format, count);
    return count;
  }

  private offsetOf(index: number): number {
    if (!(index >= 1 && index <= this.length)) this.checkStray(index);
    return ((index - 1) | 0) * this.element.size;
  }

  private checkStray(index: number): void {
    const { format, storage, offset } = this.$place;
    if (format.settings.rangeChecks) throw badSubscript(format, index);
    const start = offset + (index - 1) * this.element.size;
    if (!(start >= 0 && start < storage.limit)) throw outsideStorage(format, storage);
  }

  private placeAt(index: number): Place {
    const { element, $place: place } = this;
    return new Place(place.storage, place.offset + this.offsetOf(index), element.size, element);
  }

  private view(index: number): unknown {
    const { views } = this;
    return (index >= 1 && index < views.length ? views[index | 0] : undefined) ?? this.createView(index);
  }

  private createView(index: number): unknown {
    if (this.views === NO_VIEWS) {
      const { storage } = this.$place;
      const isSmall = (storage.limit - storage.base) / this.element.size <= MOST_VIEWS;
      this.views = new Array<unknown>(isSmall ? this.length + 1 : 1).fill(undefined);
    }
    const { views } = this;
    if (index >= 1 && index < views.length) return (views[index | 0] = viewAt(this.placeAt(index)));
    if (index !== this.latest || views[0] === undefined) views[0] = viewAt(this.placeAt(index));
    this.latest = index;
    return views[0];
  }
}

const NO_VIEWS: unknown[] = [undefined];
