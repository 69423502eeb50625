/** The objects through which a program sees a group: its properties, its `$`, and its nested groups and tables. */
import { CobolError } from "../../program/errors.js";
import type { Format } from "../format.js";
import { Item, Place } from "../item.js";
import { itemMemberNames } from "../member-names.js";
import type { Shape, ViewClass } from "./shape.js";
import { Table } from "./table.js";

/** The base of every record and group. */
export class Group extends Item<string> {
  get $(): object {
    return itemsOf(this.$place);
  }
}

interface Placed {
  readonly $place: Place;
}

/** Gives a prototype a property for each member. */
export function defineMembers(prototype: object, shape: Shape): void {
  for (const member of shape.members) {
    const { name } = member;
    if (shape.definition.fields[name].clauses.role !== undefined) continue;
    if (name.startsWith("$") || itemMemberNames.includes(name)) {
      throw new CobolError(`A field cannot be named ${name}, which every record uses for a member of its own.`);
    }
    Object.defineProperty(prototype, name, accessors(member.read, member.write, member.offset, member));
  }
}

// Every field shares the code of these two closures, so by themselves they would meet every class of record and be
// slow. They are kept so small that V8 always inlines them, and there it knows both the class and the four constants.
function accessors(read: Format["read"], write: Format["write"], offset: number, format: Format): PropertyDescriptor {
  return {
    get(this: Placed) {
      return read(this.$place, offset, format);
    },
    set(this: Placed, value: never) {
      write(this.$place, offset, format, value);
    },
  };
}

/** The getter of a nested group or table, and of an item under `$`. */
export function readView(place: Place, offset: number, format: Format): unknown {
  return place.children?.[format.index] ?? createChild(place, offset, format);
}

export function refuseAssignment(_place: unknown, _offset: number, { name, kind }: Format): never {
  throw new CobolError(`The ${kind} ${name} cannot be assigned. Use its set() method.`);
}

function childrenOf(place: Place): unknown[] {
  return (place.children ??= new Array<unknown>(place.format.shape!.members.length + 1).fill(undefined));
}

function createChild(place: Place, offset: number, format: Format): unknown {
  return (childrenOf(place)[format.index] = viewAt(
    new Place(place.storage, place.offset + offset, format.size, format),
  ));
}

/** What a program sees at a place: a group, a table, or the place itself as an elementary item. */
export function viewAt(place: Place): Placed {
  const { shape, element } = place.format;
  if (shape !== undefined) return new (shape.viewClass ?? createViewClass(shape))(place);
  return element === undefined ? place : new Table(place);
}

function createViewClass(shape: Shape): ViewClass {
  const { recordClass } = shape.definition;
  if (recordClass !== undefined && shape === shape.definition.shapeUnder()) return (shape.viewClass = recordClass);
  // A record class that inherits other options needs accessors of its own.
  const viewClass = class extends (recordClass ?? Group) {};
  defineMembers(viewClass.prototype, shape);
  return (shape.viewClass = viewClass);
}

/** The `$` of a group, which is kept after its members' items. */
function itemsOf(place: Place): object {
  const { children } = place;
  return (children?.[children.length - 1] as object | undefined) ?? createItems(place);
}

function createItems(place: Place): object {
  const shape = place.format.shape!;
  return (childrenOf(place)[shape.members.length] = new (shape.itemsClass ??= createItemsClass(shape))(place));
}

function createItemsClass({ members }: Shape): new (place: Place) => object {
  class Items {
    declare readonly $place: Place;

    constructor(place: Place) {
      this.$place = place;
    }
  }
  for (const member of members) {
    const { get } = accessors(member.element ? readTableItem : readView, refuseAssignment, member.offset, member);
    Object.defineProperty(Items.prototype, member.name, { get });
  }
  return Items;
}

function readTableItem(place: Place, offset: number, format: Format): Place {
  return (readView(place, offset, format) as Placed).$place;
}
