import type { Diagnostics } from "../diagnostics/diagnostics.js";
import { readThrough } from "./read-source.js";
import { Reading } from "./reading.js";
import type { SourceFile, SourceOptions } from "./source-file.js";
import { fixedFormat } from "./writing/fixed-format.js";
import { freeFormat } from "./writing/free-format.js";
import { LineCollector } from "./writing/line-collector.js";
import { optionCards } from "./writing/option-cards.js";

/**
 * The text of a source after COPY, REPLACE and conditional compilation, with its spelling, layout and comments. It
 * reads back to the same tokens and compiler options. Undefined when an error lost some of the text.
 */
export function expandSource(
  file: SourceFile,
  format: "fixed" | "free",
  options: SourceOptions,
  diagnostics: Diagnostics,
): string | undefined {
  const collector = new LineCollector();
  const text = readThrough(file, new Reading(options, diagnostics), (tokenizer) => ({
    push(word) {
      collector.push(word);
      tokenizer.push(word);
    },
  }));
  if (text.incomplete) return undefined;
  const lines = collector.finish(text.trailingComments);
  const cards = optionCards(text.compilerOptions);
  return `${(format === "fixed" ? fixedFormat(cards, lines) : freeFormat(cards, lines)).join("\n")}\n`;
}
