import type { Diagnostic } from "../../diagnostics/diagnostics.js";
import type { SourceSummary } from "../facts.js";
import { findBadArguments } from "./arguments.js";

/** For each source, its own findings and those of its CALLs. One in a copybook is given for the first source only. */
export function findingsOf(sources: readonly SourceSummary[]): Diagnostic[][] {
  const seen = new Set<string>();
  const isNew = ({ path, line, column, message }: Diagnostic): boolean =>
    seen.size < seen.add(JSON.stringify([path, line, column, message])).size;
  const lineOf = ({ line, copiedFrom }: Pick<Diagnostic, "line" | "copiedFrom">): number =>
    copiedFrom ? lineOf(copiedFrom) : line;
  return findBadArguments(sources).map((calls, index) =>
    [...sources[index].findings, ...calls].filter(isNew).sort((a, b) => lineOf(a) - lineOf(b)),
  );
}
