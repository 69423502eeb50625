/** Level 01 and 77 items, which have no bytes in common unless one redefines another. */
import type { Format } from "../format.js";
import type { Place } from "../item.js";
import { settle, type DataOptions } from "../settings.js";
import type { Fields, HasItems, Values } from "./field.js";
import { plainWriter, type VariableWriter } from "./plain-values.js";
import { memberFormats } from "./shape.js";
import { createView, layOut, valueSlot, viewSlot, writeStored, type Slots } from "./slots.js";
import { hasView, refuseAssignment, wholeTable } from "./views.js";

/** What `variables` and `linkage` make. */
export type VariablesClass<F extends Fields> = new () => HasItems<F> & Values<F>;

/**
 * Independent items, with the same spelling as the fields of a record. An elementary one is a plain value, which is
 * quicker, until its item is first asked for.
 */
export function variables<F extends Fields>(fields: F, options?: DataOptions): VariablesClass<F> {
  return sectionClass(fields, options, true) as VariablesClass<F>;
}

/** Items that have no storage until each is bound: `link.$.amount.bind(argument)`. */
export function linkage<F extends Fields>(fields: F, options?: DataOptions): VariablesClass<F> {
  return sectionClass(fields, options, false) as VariablesClass<F>;
}

function sectionClass(fields: Fields, options: DataOptions | undefined, ownsStorage: boolean): unknown {
  let initialSlots: Slots | undefined;

  class Items implements HasSlots {
    declare readonly $slots: Slots;

    constructor(slots: Slots) {
      this.$slots = slots;
    }
  }

  return class Variables implements HasSlots {
    declare readonly $slots: Slots;
    declare readonly $: Items;

    constructor() {
      if (initialSlots === undefined) {
        const members = memberFormats(fields, settle(options));
        initialSlots = layOut(members, ownsStorage);
        for (const member of members) defineVariable(member, initialSlots, Variables.prototype, Items.prototype);
      }
      this.$slots = initialSlots.slice();
      this.$ = new Items(this.$slots);
    }
  };
}

interface HasSlots {
  readonly $slots: Slots;
}

function defineVariable(member: Format, initialSlots: Slots, prototype: object, itemsPrototype: object): void {
  const view = { get: viewGetter(viewSlot(member), member), set: refuseAssignment };
  const value =
    initialSlots[valueSlot(member)] === undefined
      ? { get: storedGetter(member), set: setter(writeStored, member) }
      : { get: plainGetter(valueSlot(member), member), set: setter(plainWriter(member), member) };
  Object.defineProperty(prototype, member.name, hasView(member) ? view : value);
  Object.defineProperty(itemsPrototype, member.name, member.kind === "table" ? wholeTable(view) : view);
}

// Like the accessors of a record, these are small enough to be inlined always.

function slotGetter(slot: number, otherwise: (owner: HasSlots) => unknown): () => unknown {
  return function (this: HasSlots) {
    return this.$slots[slot] ?? otherwise(this);
  };
}

function viewGetter(slot: number, format: Format): () => unknown {
  return slotGetter(slot, ({ $slots }) => createView($slots, format));
}

function plainGetter(slot: number, format: Format): () => unknown {
  const { read } = format;
  const view = viewSlot(format);
  return slotGetter(slot, ({ $slots }) => read(($slots[view] as Place).storage, 0, format));
}

function storedGetter(format: Format): () => unknown {
  const { read } = format;
  const slot = viewSlot(format);
  return function (this: HasSlots) {
    const slots = this.$slots;
    return read(((slots[slot] ?? createView(slots, format)) as Place).storage, 0, format);
  };
}

function setter(write: VariableWriter, format: Format): (value: never) => void {
  return function (this: HasSlots, value) {
    write(this.$slots, format, value);
  };
}
