import { decimal, Item, type Field } from "../data/index.js";
import type { Decimal, Numeric } from "../numbers/decimal.js";
import { CobolError } from "../program/errors.js";
import type { Amount, ReportDeclaration, ReportField } from "./declaration.js";

/** A report's named sum counters: their values, and under `$` their items. */
export type Sums<Sum extends string> = Record<Sum, Decimal> & { readonly $: Readonly<Record<Sum, Item>> };

interface Counter {
  readonly item: Item;
  /** The control level of the footing that defines it. */
  readonly level: number;
  /** The level whose break sets it to zero. */
  readonly resetLevel: number;
}

/** The sum counters of a report, and the three ways in which they grow. */
export class SumCounters {
  readonly named = { $: {} } as Sums<string>;
  private readonly counters = new Map<ReportField, Counter>();
  /** Additions of an outside amount, made at each GENERATE. */
  private readonly subtotals: { to: Counter; amount: Amount; upon?: readonly string[] }[] = [];
  /** Additions of one counter to another, made when the footing of `from` is produced. */
  private readonly transfers: { to: Counter; from: Counter }[] = [];

  constructor(
    private readonly declaration: ReportDeclaration,
    private readonly newItem: (field: Field) => Item,
  ) {
    declaration.controls?.forEach(({ footing }, level) => {
      for (const field of footing?.lines?.flatMap((line) => line.fields ?? []) ?? []) {
        if (field.sum !== undefined) this.define(field, level);
      }
    });
    for (const [field, to] of this.counters) {
      for (const addend of field.sum ?? []) {
        if (typeof addend === "string") this.transfers.push({ to, from: this.find(addend) });
        else if (typeof addend === "function" || addend instanceof Item) this.subtotals.push({ to, amount: addend });
        else this.subtotals.push({ to, amount: addend.of, upon: addend.upon });
      }
    }
  }

  itemOf(field: ReportField): Item | undefined {
    return this.counters.get(field)?.item;
  }

  /** Adds the amounts of one GENERATE. Summary reporting, which names no detail, adds them all. */
  subtotal(detail: string | undefined): void {
    for (const { to, amount, upon } of this.subtotals) {
      if (upon !== undefined && detail !== undefined && !upon.includes(detail)) continue;
      add(to, typeof amount === "function" ? amount() : amount);
    }
  }

  /** Crossfoots the counters of one footing in the order of their definition, then rolls them forward. */
  total(level: number): void {
    const transfers = this.transfers.filter(({ from }) => from.level === level);
    for (const { to, from } of transfers) if (to.level === level) add(to, from.item);
    for (const { to, from } of transfers) if (to.level !== level) add(to, from.item);
  }

  /** Zeroes the counters that a break at `level` resets, or all of them. */
  reset(level?: number): void {
    for (const { item, resetLevel } of this.counters.values()) {
      if (level === undefined || level === resetLevel) item.set(0);
    }
  }

  private define(field: ReportField, level: number): void {
    const { picture, resetOn, name } = field;
    if (picture === undefined) this.reject("has a sum without a picture");
    const item = this.newItem(decimal(counterPicture(this.newItem(picture))));
    const resetLevel = resetOn === undefined ? level : this.levelOf(resetOn);
    this.counters.set(field, { item, level, resetLevel });
    if (name === undefined) return;
    Object.defineProperty(this.named.$, name, { value: item, enumerable: true });
    Object.defineProperty(this.named, name, {
      get: () => item.value,
      set: (value: Numeric) => item.set(value),
      enumerable: true,
    });
  }

  private levelOf(control: Item | "final"): number {
    const level = this.declaration.controls?.findIndex(({ on }) => on === control) ?? -1;
    // FINAL need not be listed to be the level that only TERMINATE reaches.
    return level >= 0 || control === "final" ? level : this.reject("resets a sum on an item that is not a control");
  }

  private find(name: string): Counter {
    for (const [field, counter] of this.counters) if (field.name === name) return counter;
    return this.reject(`has no sum counter ${name}`);
  }

  private reject(fault: string): never {
    throw new CobolError(`Report ${this.declaration.name} ${fault}.`);
  }
}

function add({ item }: Counter, amount: Item | Numeric): void {
  const value = amount instanceof Item ? (amount.value as Numeric) : amount;
  item.set((item.value as Decimal).plus(value));
}

/** A counter is signed, and has the digits and the point of the field that prints it. */
function counterPicture(printed: Item): string {
  const { digits, scale } = printed.$place.format;
  const repeat = (symbol: string, count: number): string => (count > 0 ? `${symbol}(${count})` : "");
  if (scale <= 0) return `S9(${digits})${repeat("P", -scale)}`;
  return `S${repeat("9", digits - scale)}V${repeat("P", scale - digits)}9(${Math.min(digits, scale)})`;
}
