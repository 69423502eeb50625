import type { DataItem } from "../model/data/item.js";

/** What stands for the memory that an item lies in. The records of a file share theirs, and so do redefinitions. */
export function areaOf({ root, area, container }: DataItem): object {
  if (area === "file" && container?.kind === "file") return container.sameAreaAs ?? container;
  return root.redefines ?? root;
}

/** Whether two items of one area share a byte. Unlike `DataItem.overlaps`, it tells the fields of a table apart. */
export function shareBytes(a: DataItem, b: DataItem): boolean {
  const [ours, theirs] = [a.dimensions, b.dimensions];
  const end = (item: DataItem, own: DataItem[], others: DataItem[]): number =>
    own.reduce((sum, one) => sum + (others.includes(one) ? 0 : one.extent - one.size), item.offset + item.size);
  return a.offset < end(b, theirs, ours) && b.offset < end(a, ours, theirs);
}

/** A set of items that can say whether any of them shares a byte with another. */
export class ItemSet {
  private readonly byArea = new Map<object, Set<DataItem>>();

  constructor(items: Iterable<DataItem>) {
    for (const item of items) this.byArea.set(areaOf(item), (this.byArea.get(areaOf(item)) ?? new Set()).add(item));
  }

  touches(item: DataItem): boolean {
    const members = this.byArea.get(areaOf(item)) ?? new Set();
    if (item.lineage.some((one) => members.has(one))) return true;
    for (const member of members) if (shareBytes(member, item)) return true;
    return false;
  }
}
