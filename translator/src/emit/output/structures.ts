import type { JSDocStructure, OptionalKind } from "ts-morph";
import { docLines } from "../text/quoting.js";

/** A documentation comment for a ts-morph structure. */
export function docsOf(lines: readonly string[]): OptionalKind<JSDocStructure>[] {
  return lines.length === 0 ? [] : [{ description: (lines.length > 1 ? "\n" : "") + docLines(lines).join("\n") }];
}
