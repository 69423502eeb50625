import type { Location } from "../../diagnostics/location.js";
import type { DataItem } from "../../model/data/item.js";
import type { ProgramModel } from "../../model/program.js";

/** The copybook from which a group takes its layout unchanged. */
export interface Copied {
  path: string;
  /** The group's own entry is in the copybook too; otherwise only its fields are. */
  whole: boolean;
}

const sameCopy = (a: Location | undefined, b: Location | undefined): boolean =>
  a !== undefined && b !== undefined && a.path === b.path && a.line === b.line && a.column === b.column;

/** The groups of a program whose classes can be shared with every program that copies the same text. */
export function findCopiedGroups(program: ProgramModel): Map<DataItem, Copied> {
  const found = new Map<DataItem, Copied>();
  const visit = (item: DataItem): void => {
    const copied = copybookOf(item);
    if (copied) found.set(item, copied);
    else item.children.forEach(visit);
  };
  // Such a program's conditions and HIGH-VALUE are its own.
  if (!program.collatingSequence) program.records.forEach(visit);
  return found;
}

function copybookOf(group: DataItem): Copied | undefined {
  const [first] = group.children;
  const whole = !group.parent && group.at.copiedFrom !== undefined && !group.entry.replaced;
  const { path, copiedFrom } = whole ? group.at : (first?.at ?? group.at);
  if (!first || !copiedFrom || (!whole && sameCopy(copiedFrom, group.at.copiedFrom))) return undefined;
  const cameWith = (at: Location): boolean =>
    at.copiedFrom !== undefined && (sameCopy(at.copiedFrom, copiedFrom) || cameWith(at.copiedFrom));
  const entries = [...group.descendants()].flatMap((item) => [
    ...(item === group ? [] : [item.entry]),
    ...item.conditions.map(({ entry }) => entry),
  ]);
  const unchanged = entries.every(({ at, replaced }) => !replaced && cameWith(at));
  return unchanged && group.slackAfter === 0 ? { path, whole } : undefined;
}
