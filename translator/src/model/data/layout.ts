import { attempt, refuse } from "../../diagnostics/refusal.js";
import type { DataItem } from "./item.js";
import { describeElementary } from "./storage-form.js";

const LARGEST_RECORD = 268_435_456;
/** The bytes that OCCURS UNBOUNDED has room for. */
const UNBOUNDED_TABLE = 16_777_216;

/** Gives every item of a record its category, size and offset. */
export function layOut(record: DataItem): void {
  place(record, 0);
  if (record.extent <= LARGEST_RECORD) return;
  const message = `${record.label} has ${record.extent.toLocaleString("en-US")} bytes, more than the limit of ${LARGEST_RECORD.toLocaleString("en-US")}.`;
  record.program.diagnostics.report("large-record", record.at, message);
}

/** Places an item at or after an offset, and answers the strictest alignment within it. */
function place(item: DataItem, offset: number): number {
  item.offset = offset;
  const alignment = item.children.length > 0 ? placeGroup(item) : placeElementary(item);
  if (item.table?.unbounded) item.table.max = Math.ceil(UNBOUNDED_TABLE / Math.max(item.size, 1));
  return alignment;
}

function placeElementary(item: DataItem): number {
  if (!item.broken) {
    item.broken = !attempt(item.program.diagnostics, () => {
      describeElementary(item);
      return true;
    });
  }
  const isWord =
    ["float", "index", "pointer"].includes(item.category) || item.usage === "binary" || item.usage === "native";
  if (!isWord || item.redefines || !item.lineage.some(({ entry }) => entry.synchronized)) return 1;
  item.slackBefore = slackAt(item.offset, item.size);
  item.offset += item.slackBefore;
  return item.size;
}

function placeGroup(group: DataItem): number {
  const { diagnostics } = group.program;
  if (group.entry.picture && !group.broken) {
    diagnostics.report(
      "bad-picture",
      group.entry.picture.at,
      `${group.label} has items under it, so it cannot have a PICTURE.`,
    );
  }
  let end = group.offset;
  let alignment = 1;
  for (const child of group.children) {
    const { redefines } = child;
    alignment = Math.max(alignment, place(child, redefines?.offset ?? end));
    if (redefines && child.extent > redefines.extent && ![...redefines.descendants()].some(({ broken }) => broken)) {
      const message = `${child.label} has ${child.extent} bytes, but ${redefines.label}, which it redefines, has ${redefines.extent}.`;
      diagnostics.report("long-redefines", child.at, message);
    }
    end = Math.max(end, child.offset + child.extent);
  }
  group.slackAfter = group.table ? slackAt(end - group.offset, alignment) : 0;
  group.size = end - group.offset + group.slackAfter;
  return alignment;
}

function slackAt(offset: number, alignment: number): number {
  return (alignment - (offset % alignment)) % alignment;
}

/** Makes a level 66 item the stretch of its record from `first` to `last`. */
export function placeRenaming(item: DataItem, first: DataItem, last: DataItem | undefined): void {
  const end = last ?? first;
  for (const one of [first, end]) {
    if (one.root !== item.root || one.dimensions.length > 0) {
      refuse(
        "bad-redefines",
        item.at,
        `${item.label} can only rename items of ${item.root.label} that lie in no table.`,
      );
    }
  }
  item.offset = first.offset;
  item.size = end.offset + end.size - first.offset;
  if (item.size <= 0 || end.offset < first.offset)
    refuse("bad-redefines", item.at, `${end.label} does not come after ${first.label}.`);
  if (last) return;
  const { category, picture, pictureText, usage, binary } = first;
  Object.assign(item, { category, picture, pictureText, usage, binary });
  Object.assign(item.entry, { justified: first.entry.justified, blankWhenZero: first.entry.blankWhenZero });
}
