import { refuse } from "../../diagnostics/refusal.js";
import type { QualifiedName } from "../../syntax/tree/expressions.js";
import type { DataItem } from "./item.js";

/** Resolves the names in an OCCURS clause, which may be declared after it. */
export function resolveTable(item: DataItem): void {
  const { table, entry } = item;
  if (!table || !entry.occurs) return;
  table.keys = entry.occurs.keys.map(({ name, descending }) => ({ item: keyWithin(item, name), descending }));
  const { depending } = entry.occurs;
  if (!depending) return;
  const counter = itemNear(item.root, depending);
  if (!counter.isNumeric || (counter.picture?.scale ?? 0) > 0 || counter.dimensions.length > 0) {
    refuse(
      "bad-occurs",
      depending.at,
      `${counter.label} must be a whole number outside any table to count ${item.label}.`,
    );
  }
  table.depending = counter;
}

/** The key of a table. Without a name, the element is its own key. */
export function keyWithin(table: DataItem, name: QualifiedName | undefined): DataItem {
  const key = name ? itemNear(table, name) : table;
  if (!table.contains(key)) refuse("bad-key", name!.at, `The key ${key.label} is not part of ${table.label}.`);
  return key;
}

/** The item of a name, where one inside `group` needs no qualifier. */
function itemNear(group: DataItem, name: QualifiedName): DataItem {
  const { scope } = group.program;
  const inside = scope.candidates(name).filter((one): one is DataItem => one.kind === "item" && group.contains(one));
  return inside.length === 1 ? inside[0] : scope.get("item", name);
}
