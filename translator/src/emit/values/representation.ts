/**
 * Values or bytes: this module decides which of the two a statement may use.
 *
 * Reading a number's value and storing it elsewhere is the same as COBOL's MOVE only while the bytes are those that
 * storing a value leaves. They are irregular when they may hold spaces, other invalid digits or a negative zero: in
 * files and parameters, under REDEFINES, after a group move, and in whatever such an item is moved to.
 */
import { reversePostorder } from "../../flow/graph.js";
import type { DataItem } from "../../model/data/item.js";
import { isFigurative, type Operand } from "../../model/operands.js";
import type { Access } from "../../model/procedure/accesses.js";

export class Representation {
  /** Items, groups among them, that a statement may fill with anything. */
  private readonly overwritten = new Set<DataItem>();

  /** @param alwaysBytes for checking the two against each other */
  constructor(
    accesses: Iterable<Access>,
    readonly alwaysBytes: boolean,
  ) {
    const moves = new Map<DataItem, DataItem[]>();
    for (const { reference, writes, from } of accesses) {
      const { item } = reference;
      if (!writes) continue;
      if (writes === "bytes" || reference.modifier || (from && !leavesRegular(from, item))) this.overwritten.add(item);
      else if (from?.kind === "reference" && item.category === "numeric")
        (moves.get(from.item) ?? moves.set(from.item, []).get(from.item)!).push(item);
    }
    const sources = [...moves.keys()].filter((item) => this.mayBeIrregular(item));
    const onward = (item: DataItem): DataItem[] =>
      (moves.get(item) ?? []).filter((target) => carriesBytes(item, target));
    for (const item of reversePostorder(sources, onward)) this.overwritten.add(item);
  }

  mayBeIrregular(item: DataItem): boolean {
    const { area, entry, renamings } = item.root;
    if (area === "file" || area === "linkage" || entry.external || entry.based || renamings.length > 0) return true;
    return item.lineage.some(
      (one) =>
        one.redefines || one.isRedefined || this.overwritten.has(one) || (one.value && !leavesRegular(one.value, one)),
    );
  }

  /** Whether a MOVE between two numeric items, or to an edited one, can be an assignment. */
  movesByValue(source: DataItem, target: DataItem): boolean {
    if (this.alwaysBytes) return false;
    // The sign survives when the digits that are left are all zero, and no value can say that.
    if (keepsSign(source, target) && source.picture!.scale > target.picture!.scale) return false;
    return !(carriesBytes(source, target) && this.mayBeIrregular(source));
  }
}

/** Whether a MOVE takes digits over as they are, valid or not. */
function carriesBytes(source: DataItem, target: DataItem): boolean {
  const packed = source.usage === "packed" || source.usage === "packed-unsigned";
  if (source.isZoned) return target.isZoned || target.category === "numeric-edited";
  return packed && target.usage === source.usage && target.size === source.size;
}

function keepsSign(source: DataItem, target: DataItem): boolean {
  return (
    source.category === "numeric" &&
    source.picture!.signed &&
    target.category === "numeric" &&
    target.picture!.signed &&
    (target.isZoned || target.usage === "packed")
  );
}

function leavesRegular(source: Operand, target: DataItem): boolean {
  if (target.category === "group") return false;
  if (source.kind !== "reference")
    return (
      ["number", "arithmetic", "negation"].includes(source.kind) ||
      isFigurative(source, "ZERO") ||
      source.kind === "function"
    );
  const { item } = source;
  if (source.modifier || !item.isNumeric) return false;
  if (!keepsSign(item, target)) return true;
  const [from, to] = [item.picture!, target.picture!];
  return from.scale <= to.scale && from.digits - from.scale <= to.digits - to.scale;
}
