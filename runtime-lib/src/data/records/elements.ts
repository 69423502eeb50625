/**
 * Views of the elements of a long table. Keeping one for each element would cost memory, and a cache miss at each
 * subscript. So one is made for every access instead: it is just two fields, and where it is only used to reach a
 * value V8 does not even allocate it. It has the members of its record class, but that constructor does not run.
 */
import type { Format } from "../format.js";
import { Place } from "../item.js";
import type { Storage } from "../storage.js";
import { refuseAssignment, valueAccessors, viewClassOf } from "./views.js";

/** Makes a view of what starts `origin` bytes into a record. */
export type ElementClass = new (storage: Storage, origin: number) => object;

interface Located {
  readonly $storage: Storage;
  readonly $origin: number;
}

/** Whether a format can have such views: a group with no table in it. */
export function isFlatGroup({ shape }: Format): boolean {
  return (
    shape !== undefined &&
    shape.members.every((member) => (member.shape ? isFlatGroup(member) : member.kind !== "table"))
  );
}

export function createElementClass(format: Format): ElementClass {
  const shape = format.shape!;
  const Element = locatedClass();
  const Items = locatedClass();
  Object.setPrototypeOf(Element.prototype, viewClassOf(shape).prototype as object);
  Object.defineProperties(Element.prototype, {
    $: { get: itemsGetter(Items) },
    $place: {
      get(this: Located) {
        return new Place(this.$storage, this.$origin, format.size, format);
      },
    },
  });
  for (const member of shape.members) {
    const { get } = valueAccessors(
      member.shape ? groupReader(createElementClass(member)) : readItem,
      member.write,
      member,
    );
    Object.defineProperty(Items.prototype, member.name, { get, set: refuseAssignment });
    if (member.shape && member.name in Element.prototype)
      Object.defineProperty(Element.prototype, member.name, { get, set: refuseAssignment });
  }
  return Element;
}

function locatedClass(): ElementClass {
  return class Element implements Located {
    declare readonly $storage: Storage;
    declare readonly $origin: number;

    constructor(storage: Storage, origin: number) {
      this.$storage = storage;
      this.$origin = origin;
    }
  };
}

function itemsGetter(Items: ElementClass): () => object {
  return function (this: Located) {
    return new Items(this.$storage, this.$origin);
  };
}

function groupReader(Nested: ElementClass): Format["read"] {
  return (storage, origin, format) => new Nested(storage, origin + format.offset);
}

function readItem(storage: Storage, origin: number, format: Format): Place {
  return new Place(storage, origin + format.offset, format.size, format);
}
