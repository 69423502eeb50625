/** Level 01 and 77 items, which have no bytes in common unless one redefines another. */
import { Decimal, type Numeric } from "../../numbers/decimal.js";
import { Figurative, ZEROS } from "../figurative.js";
import type { Format } from "../format.js";
import { initializeFresh } from "../initialize.js";
import { Place } from "../item.js";
import { fits } from "../numeric/units.js";
import { unitsOf } from "../numeric/values.js";
import { settle, type DataOptions } from "../settings.js";
import { placeOf } from "../span.js";
import { allocate, unboundStorage, type Storage } from "../storage.js";
import type { Fields, HasItems, Values } from "./field.js";
import { freshPlace } from "./record.js";
import { memberFormats } from "./shape.js";
import { refuseAssignment, viewAt } from "./views.js";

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

/** What all the instances of one class share. */
interface Section {
  readonly ownsStorage: boolean;
  /** For each item that redefines no other, the bytes that it and its redefinitions need. */
  readonly sizes: readonly number[];
  readonly initialValues: readonly unknown[];
  /** Where a plain value is moved to learn what it becomes, when that is not obvious. */
  readonly trials: (Place | undefined)[];
}

/** The state of one instance. */
class Scope {
  /** The plain values; undefined for an item that is held in bytes. */
  declare readonly values: unknown[];
  /** The items, groups and tables that have been asked for. */
  declare readonly views: unknown[];
  declare readonly section: Section;

  constructor(section: Section) {
    this.values = section.initialValues.slice();
    this.views = new Array<unknown>(this.values.length).fill(undefined);
    this.section = section;
  }
}

interface Scoped {
  readonly $scope: Scope;
}

function sectionClass(fields: Fields, options: DataOptions | undefined, ownsStorage: boolean): unknown {
  let section: Section | undefined;

  class Items implements Scoped {
    declare readonly $scope: Scope;

    constructor(scope: Scope) {
      this.$scope = scope;
    }
  }

  return class Variables implements Scoped {
    declare readonly $scope: Scope;
    declare readonly $: Items;

    constructor() {
      section ??= prepare(memberFormats(fields, settle(options)), ownsStorage, Variables.prototype, Items.prototype);
      this.$scope = new Scope(section);
      this.$ = new Items(this.$scope);
    }
  };
}

function prepare(members: Format[], ownsStorage: boolean, prototype: object, itemsPrototype: object): Section {
  const sizes = members.map((member) => member.size);
  const isShared = members.map((member) => member.redefined !== undefined);
  for (const member of members) {
    if (member.redefined === undefined) continue;
    member.offset += member.redefined.offset;
    member.redefined = member.redefined.redefined ?? member.redefined;
    const { index } = member.redefined;
    sizes[index] = Math.max(sizes[index], member.offset + member.size);
    isShared[index] = true;
  }
  const initialValues = members.map((member) => {
    const isPlain = ownsStorage && !isShared[member.index] && canBePlain(member);
    const isView = member.kind === "group" || member.kind === "table";
    const read = isView ? viewOf : isPlain ? readVariable : readStored;
    const write = isView ? refuseAssignment : isPlain ? plainWriter(member) : writeStored;
    Object.defineProperty(prototype, member.name, accessors(read, write, member.index, member));
    const { get } = accessors(member.kind === "table" ? placeIn : viewOf, write, member.index, member);
    Object.defineProperty(itemsPrototype, member.name, { get });
    return isPlain ? member.read(freshPlace(member), 0, member) : undefined;
  });
  // The last entry keeps V8 from storing an array of numbers in another way than the rest.
  return { ownsStorage, sizes, initialValues: [...initialValues, undefined], trials: [] };
}

type Read = (scope: Scope, index: number, format: Format) => unknown;
type Write = (scope: Scope, index: number, format: Format, value: never) => void;

/** Small enough to be inlined always, like the accessors of a record. */
function accessors(read: Read, write: Write, index: number, format: Format): PropertyDescriptor {
  return {
    get(this: Scoped) {
      return read(this.$scope, index, format);
    },
    set(this: Scoped, value: never) {
      write(this.$scope, index, format, value);
    },
  };
}

/** Whether a value says everything about the bytes that the item starts with. */
function canBePlain({ kind, isNumeric, initial }: Format): boolean {
  if (!isNumeric || kind === "float") return kind === "text";
  if (initial instanceof Figurative) return initial === ZEROS;
  return initial === undefined || placeOf(initial) === undefined;
}

function plainWriter(format: Format): Write {
  if (format.kind === "text") return format.justified ? writeOnTrial : writeTextVariable;
  if (!format.isInteger) return writeDecimalVariable;
  return format.scale === 0 ? writeIntegerVariable : writeOnTrial;
}

function readVariable(scope: Scope, index: number, format: Format): unknown {
  return scope.values[index] ?? readStored(scope, index, format);
}

function readStored(scope: Scope, index: number, format: Format): unknown {
  return format.read(viewOf(scope, index, format) as Place, 0, format);
}

function writeStored(scope: Scope, index: number, format: Format, value: unknown): void {
  format.write(viewOf(scope, index, format) as Place, 0, format, value as never);
}

function writeIntegerVariable(scope: Scope, index: number, format: Format, value: number): void {
  const { values } = scope;
  if (values[index] === undefined) writeStored(scope, index, format, value);
  else if (typeof value === "number" && isObvious(Math.trunc(value), format)) values[index] = Math.trunc(value) + 0;
  else writeOnTrial(scope, index, format, value);
}

function writeDecimalVariable(scope: Scope, index: number, format: Format, value: Numeric): void {
  const { values } = scope;
  if (values[index] === undefined) return writeStored(scope, index, format, value);
  const units = unitsOf(value, format.scale);
  const isKept = typeof units === "number" ? isObvious(units, format) : units > 0n && fits(format, units);
  if (isKept) values[index] = Decimal.of(units, format.scale);
  else writeOnTrial(scope, index, format, value);
}

/** Whether an item keeps these units as they are. */
function isObvious(units: number, { limit, signed }: Format): boolean {
  return units < limit && (units >= 0 || (signed && units > -limit));
}

function writeTextVariable(scope: Scope, index: number, format: Format, value: string): void {
  const { values } = scope;
  if (values[index] === undefined) return writeStored(scope, index, format, value);
  let end = Math.min(value.length, format.size);
  let seen = 0;
  for (let at = 0; at < end; at++) seen |= value.charCodeAt(at);
  if (seen >= 0x80) return writeOnTrial(scope, index, format, value);
  while (end > 0 && value.charCodeAt(end - 1) === 0x20) end--;
  values[index] = end === value.length ? value : value.slice(0, end);
}

/** Moves the value to real bytes, and keeps what they then hold. */
function writeOnTrial(scope: Scope, index: number, format: Format, value: unknown): void {
  const { values } = scope;
  if (values[index] === undefined) return writeStored(scope, index, format, value);
  const trial = (scope.section.trials[index] ??= freshPlace(format));
  if (format.isNumeric) {
    const units = unitsOf(value as Numeric, format.scale);
    if (Number.isNaN(units)) return format.write(trial, 0, format, value as never);
    format.write(trial, 0, format, value as never);
    // Only bytes can hold a negative zero.
    if (units < 0 && format.signed && trial.equals(0)) return writeStored(scope, index, format, value);
  } else {
    format.write(trial, 0, format, value as never);
  }
  values[index] = format.read(trial, 0, format);
}

function viewOf(scope: Scope, index: number, format: Format): unknown {
  return scope.views[index] ?? createView(scope, index, format);
}

function placeIn(scope: Scope, index: number, format: Format): Place {
  return (viewOf(scope, index, format) as Place).$place;
}

function createView(scope: Scope, index: number, format: Format): unknown {
  const place = new Place(storageFor(scope, format), format.offset, format.size, format);
  const value = scope.values[index];
  if (value !== undefined && format.justified) place.text = value as string;
  else if (value !== undefined) format.write(place, 0, format, value as never);
  else if (scope.section.ownsStorage && format.redefined === undefined) initializeFresh(place);
  scope.values[index] = undefined;
  return (scope.views[index] = viewAt(place));
}

function storageFor(scope: Scope, { redefined, index }: Format): Storage {
  if (redefined !== undefined) return placeIn(scope, redefined.index, redefined).storage;
  return scope.section.ownsStorage ? allocate(scope.section.sizes[index]) : unboundStorage();
}
