import type { Diagnostic } from "./diagnostics.js";
import { displayWidth } from "./display-width.js";

/** Longer lines are cut to a window around the mark. */
const MAX_SHOWN = 160;

/** Renders `path:line:column: error code: Sentence.`, the marked source line and the COPY chain, with no final newline. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { path, line, column, severity, code, message } = diagnostic;
  const lines = [`${path}:${line}:${column}: ${severity} ${code}: ${message}`, ...markedLine(diagnostic)];
  for (let at = diagnostic.copiedFrom; at; at = at.copiedFrom) {
    lines.push(`  copied from ${at.path}:${at.line}:${at.column}`);
  }
  return lines.map(printable).join("\n");
}

function markedLine({ sourceLine, line, column, length }: Diagnostic): string[] {
  if (sourceLine.trim() === "") return [];
  const start = Math.max(0, column - 1);
  const from = start < MAX_SHOWN - 20 ? 0 : start - MAX_SHOWN / 2;
  const shown = sourceLine.slice(from, from + MAX_SHOWN).trimEnd();
  const indent = displayWidth(shown.slice(0, start - from));
  const width = Math.max(1, displayWidth(shown.slice(start - from, start - from + length)));
  const gutter = String(line).padStart(5);
  return [`${gutter} | ${shown}`, `${" ".repeat(gutter.length)} | ${" ".repeat(indent)}${"^".repeat(width)}`];
}

/** Source text must not send control sequences to the terminal. */
function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, "\ufffd");
}
