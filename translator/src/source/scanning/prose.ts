import { skipSpaces } from "../characters.js";
import type { CodeLine } from "../lines/code-line.js";
import type { ScanContext } from "./scan-context.js";

const ENTRY_HEADERS = new Set(["AUTHOR", "INSTALLATION", "DATE-WRITTEN", "DATE-COMPILED", "SECURITY", "REMARKS"]);

/** What can follow a comment entry. */
const HEADER = new RegExp(
  `^((${[...ENTRY_HEADERS].join("|")}|PROGRAM-ID|FUNCTION-ID|OPTIONS) *\\.|` +
    "(ID|IDENTIFICATION|ENVIRONMENT|DATA|PROCEDURE)( +DIVISION\\b| *$)|END +(PROGRAM|FUNCTION) |" +
    "[\\w-]+ +SECTION *\\.|COPY +\\S+( *$| +(OF|IN|REPLACING) )|REPLACE +==)",
  "i",
);

/**
 * Free text that no indicator marks, by what ends it: the next line in area A, the next line that reads as a header,
 * a line that is both, or the next period.
 */
export type Prose = "area-a" | "header" | "header-in-area-a" | "period";

/** The prose that the word `key` begins: a comment entry, or a NOTE of COBOL-68. `end` is the index after the word. */
export function proseAt(key: string, end: number, line: CodeLine, context: ScanContext): Prose | undefined {
  if (context.inPseudoText) return undefined;
  if (context.division === "identification") {
    const beginsLine = end - key.length === line.start;
    if (!ENTRY_HEADERS.has(key) || !(beginsLine || context.atSentenceStart) || context.awaitsName) return undefined;
    if (line.free || line.start >= line.areaB) return "header";
    // OS/VS COBOL lets remarks run into area A.
    return key === "REMARKS" ? "header-in-area-a" : "area-a";
  }
  if (key !== "NOTE" || context.division !== "procedure" || !context.atSentenceStart || context.declaresNote) {
    return undefined;
  }
  const next = skipSpaces(line.text, end);
  if (/^(\.( |$)|SECTION\b)/i.test(line.text.slice(next, next + 8))) return undefined;
  return context.atParagraphStart && !line.free ? "area-a" : "period";
}

/** Whether the prose ends before this line. */
export function endsBefore(prose: Prose, line: CodeLine): boolean {
  if (prose === "period") return false;
  const inAreaA = line.start < line.areaB;
  if (prose === "area-a") return inAreaA;
  return (inAreaA || prose === "header") && HEADER.test(line.text.slice(line.start));
}

/** The index after the period that ends a NOTE sentence, or -1. */
export function endOfSentence(text: string, start: number): number {
  const period = /\.(?= |$)/g;
  period.lastIndex = start;
  return period.test(text) ? period.lastIndex : -1;
}
