import type { Item } from "../data/index.js";
import { need, numberIn, reach } from "./arguments.js";

type BitRoutine = (source: Item, target: Item, length: Item) => number;

function combining(name: string, combine: (source: number, target: number) => number): BitRoutine {
  return (source, target, length) => {
    need(name, source, target, length);
    const from = reach(source, numberIn(length));
    const to = reach(target, from.length);
    for (let at = 0; at < to.length; at++) to[at] = combine(from[at], to[at]);
    return 0;
  };
}

/** target = source AND target, over `length` bytes. */
export const CBL_AND = combining("CBL_AND", (source, target) => source & target);
/** target = source OR target, over `length` bytes. */
export const CBL_OR = combining("CBL_OR", (source, target) => source | target);
/** target = source XOR target, over `length` bytes. */
export const CBL_XOR = combining("CBL_XOR", (source, target) => source ^ target);
/** target = NOT (source OR target), over `length` bytes. */
export const CBL_NOR = combining("CBL_NOR", (source, target) => ~(source | target));
/** target = NOT (source XOR target), over `length` bytes. */
export const CBL_EQ = combining("CBL_EQ", (source, target) => ~(source ^ target));
/** target = (NOT source) OR target, over `length` bytes. */
export const CBL_IMP = combining("CBL_IMP", (source, target) => ~source | target);
/** target = source AND NOT target, over `length` bytes. */
export const CBL_NIMP = combining("CBL_NIMP", (source, target) => source & ~target);

/** Inverts every bit of `length` bytes. */
export function CBL_NOT(target: Item, length: Item): number {
  need("CBL_NOT", target, length);
  const bytes = reach(target, numberIn(length));
  bytes.set(bytes.map((byte) => ~byte));
  return 0;
}
