import { gapBetween, isOnSameLine, type TextWord } from "../text-word.js";
import { cleanComments } from "./comments.js";

/** Puts the words between EXEC and END-EXEC together again, with their line breaks and spacing. */
export function execBody(words: readonly TextWord[]): string {
  let body = "";
  let previous: TextWord | undefined;
  for (const word of words) {
    if (previous && !word.glued) body += isOnSameLine(previous, word) ? " ".repeat(gapBetween(previous, word)) : "\n";
    body += word.text;
    previous = word;
  }
  return body;
}

/** The comments inside a block, up to its END-EXEC. */
export function execComments(words: readonly TextWord[], end: TextWord): string[] | undefined {
  const inner = words.flatMap(({ comments = [], trailingComment }) =>
    trailingComment ? [...comments, ` ${trailingComment}`] : comments,
  );
  return cleanComments(inner.concat(end.comments ?? []));
}
