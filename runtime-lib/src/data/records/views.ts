/**
 * The objects through which a program sees a group: its properties, its `$`, and its nested groups and tables.
 *
 * All fields share the code of a few accessors, which by themselves would meet every class of record and be slow. So
 * each is kept within the 27 bytes of bytecode that V8 always inlines. In the caller it knows the class of the record,
 * and takes what the closure holds for constants.
 */
import { CobolError } from "../../program/errors.js";
import type { Format } from "../format.js";
import { Item, Place } from "../item.js";
import { itemMemberNames } from "../member-names.js";
import type { Storage } from "../storage.js";
import type { Shape, ViewClass } from "./shape.js";
import { createTable } from "./table.js";

/** A group, or its `$`. */
interface Parent {
  readonly $place: Place;
  /** The group's `$`, then the view of each member, as they are asked for. Until then it is the shape's `noViews`. */
  $views: unknown[];
}

/** The base of every record and group. */
export class Group extends Item<string> implements Parent {
  /** Those of its place, one load nearer. */
  declare readonly $storage: Storage;
  declare readonly $origin: number;
  declare $views: unknown[];

  constructor(place: Place) {
    super(place);
    this.$storage = place.storage;
    this.$origin = place.offset;
    this.$views = place.format.shape!.noViews;
  }

  get $(): unknown {
    return this.$views[0] ?? createItems(this);
  }
}

/** Gives a prototype a property for each member. */
export function defineMembers(prototype: object, shape: Shape): void {
  for (const member of shape.members) {
    const { name } = member;
    if (shape.definition.fields[name].clauses.role !== undefined) continue;
    if (name.startsWith("$") || itemMemberNames.includes(name)) {
      throw new CobolError(`A field cannot be named ${name}, which every record uses for a member of its own.`);
    }
    const descriptor = hasView(member)
      ? viewAccessor(member.index + 1, createMemberView, member)
      : valueAccessors(member.read, member.write, member);
    Object.defineProperty(prototype, name, descriptor);
  }
}

export function valueAccessors(read: Format["read"], write: Format["write"], format: Format): PropertyDescriptor {
  return {
    get(this: Group) {
      return read(this.$storage, this.$origin, format);
    },
    set(this: Group, value: never) {
      write(this.$storage, this.$origin, format, value);
    },
  };
}

function viewAccessor(slot: number, create: typeof createMemberView, format: Format): PropertyDescriptor {
  return {
    get(this: Parent) {
      return this.$views[slot] ?? create(this, format);
    },
    set: refuseAssignment,
  };
}

/** Without a setter, JavaScript outside strict mode would lose the assignment in silence. */
export function refuseAssignment(): never {
  throw new CobolError("A group, a table or an item cannot be assigned. Use its set() method.");
}

/** Whether a field shows as an object, and not as a value. */
export function hasView({ kind }: Format): boolean {
  return kind === "group" || kind === "table";
}

/** What a program sees at a place: a group, a table, or the place itself as an elementary item. */
export function viewAt(place: Place): { readonly $place: Place } {
  const { shape, element } = place.format;
  if (shape !== undefined) return new (viewClassOf(shape))(place);
  return element === undefined ? place : createTable(place);
}

function ownViews(parent: Parent): unknown[] {
  const { noViews } = parent.$place.format.shape!;
  return parent.$views === noViews ? (parent.$views = noViews.slice()) : parent.$views;
}

function createMemberView(parent: Parent, member: Format): { readonly $place: Place } {
  const { storage, offset } = parent.$place;
  return (ownViews(parent)[member.index + 1] = viewAt(new Place(storage, offset + member.offset, member.size, member)));
}

/** Makes the groups and tables of a record own properties of it, which are quicker to reach than through a getter. */
export function fixViews(group: Group): void {
  for (const member of group.$place.format.shape!.members) {
    if (!hasView(member) || !(member.name in group)) continue;
    const value: unknown = Reflect.get(group, member.name);
    Object.defineProperty(group, member.name, { value });
    if (value instanceof Group) fixViews(value);
  }
}

export function viewClassOf(shape: Shape): ViewClass {
  return shape.viewClass ?? createViewClass(shape);
}

function createViewClass(shape: Shape): ViewClass {
  const { recordClass } = shape.definition;
  if (recordClass !== undefined && shape === shape.definition.shapeUnder()) {
    recordClass.$prepare!();
    return (shape.viewClass = recordClass);
  }
  // A record class that inherits other options needs accessors of its own.
  const Base: ViewClass = recordClass ?? Group;
  const viewClass = class extends Base {};
  defineMembers(viewClass.prototype, shape);
  return (shape.viewClass = viewClass);
}

function createItems(group: Parent): object {
  const shape = group.$place.format.shape!;
  const views = ownViews(group);
  return (views[0] = new (shape.itemsClass ??= createItemsClass(shape))(group.$place, views));
}

function createItemsClass({ members }: Shape): NonNullable<Shape["itemsClass"]> {
  class Items implements Parent {
    declare readonly $place: Place;
    declare $views: unknown[];

    constructor(place: Place, views: unknown[]) {
      this.$place = place;
      this.$views = views;
    }
  }
  for (const member of members) {
    const descriptor = viewAccessor(member.index + 1, createMemberView, member);
    Object.defineProperty(Items.prototype, member.name, member.kind === "table" ? wholeTable(descriptor) : descriptor);
  }
  return Items;
}

/** Under `$`, a table shows as one item. */
export function wholeTable(table: PropertyDescriptor): PropertyDescriptor {
  return {
    get() {
      return (table.get!.call(this) as Parent).$place;
    },
    set: refuseAssignment,
  };
}
