import type { Format } from "../format.js";
import { initializeFresh } from "../initialize.js";
import { Place, type Item, type Text } from "../item.js";
import type { DataOptions } from "../settings.js";
import { allocate, unboundStorage } from "../storage.js";
import type { Fields, HasItems, Values } from "./field.js";
import { define, groupFormat } from "./shape.js";
import { defineMembers, fixViews, Group } from "./views.js";

/** A record or group with the fields `F`. */
export type RecordOf<F extends Fields> = Item<Text> & HasItems<F> & Values<F>;

/** What `record` makes. */
export interface RecordClass<F extends Fields> {
  /** A record with bytes of its own, which hold its VALUE clauses, and spaces and zeros elsewhere. */
  new (): RecordOf<F>;
  /** A record that has no storage until `bind` gives it some. */
  unbound<R>(this: new () => R): R;
}

/** A class over bytes, with a property for each field. Assigning to a property is a MOVE. */
export function record<F extends Fields>(fields: F, options?: DataOptions): RecordClass<F> {
  let format: Format | undefined;

  function prepare(name: string): Format {
    const shape = definition.shapeUnder();
    defineMembers(Record.prototype, shape);
    return (format = groupFormat(shape, name));
  }

  class Record extends Group {
    constructor(place?: Place) {
      super(place ?? freshPlace(format ?? prepare(new.target.name)));
      if (place === undefined) fixViews(this);
    }

    static unbound(): Record {
      const own = format ?? prepare(this.name);
      const created = new this(new Place(unboundStorage(), 0, own.size, own));
      fixViews(created);
      return created;
    }

    static $prepare(): void {
      if (format === undefined) prepare(this.name);
    }
  }
  const definition = define(Record, fields, options);
  return Record as unknown as RecordClass<F>;
}

/** An item with storage of its own, in its initial state. */
export function freshPlace(format: Format): Place {
  const place = new Place(allocate(format.size), 0, format.size, format);
  initializeFresh(place);
  return place;
}
