import type { TextLine } from "./line-collector.js";

/** It stands in column 8, where a compiler that starts in fixed format can read it. */
export const FREE_DIRECTIVE = "       >>SOURCE FORMAT IS FREE";

/** Lays out option cards and lines in free format. */
export function freeFormat(cards: string[], lines: TextLine[]): string[] {
  const result = [FREE_DIRECTIVE, ...cards];
  for (const { followsBlank, comments, debug, chunks, trailingComment } of lines) {
    if (followsBlank) result.push("");
    for (const comment of comments) result.push(`*>${comment.trimEnd()}`);
    if (chunks.length === 0) continue;
    const code = chunks.map(({ gap, text }) => " ".repeat(gap) + text).join("");
    result.push(`${debug ? ">>D " : ""}${code}${trailingComment ? ` *> ${trailingComment}` : ""}`);
  }
  return result;
}
