import type { TextWord } from "../text-word.js";

/** Puts the words between EXEC and END-EXEC together again, with their line breaks and spacing. */
export function execBody(words: readonly TextWord[]): string {
  let body = "";
  let previous: TextWord | undefined;
  for (const word of words) {
    if (previous && !word.glued) {
      const gap = word.column - previous.column - previous.length;
      body += word.line === previous.line ? " ".repeat(Math.max(1, gap)) : "\n";
    }
    body += word.text;
    previous = word;
  }
  return body;
}
