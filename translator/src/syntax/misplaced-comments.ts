import type { Diagnostics } from "../diagnostics/diagnostics.js";
import type { Token } from "../source/token.js";

/**
 * No entry starts with a star, so a line that does is a comment in the wrong column. Left in, its words would swallow the
 * entry or header that follows. A block of such lines is one mistake. In free format they are comments already.
 */
export function withoutMisplacedComments(tokens: readonly Token[], diagnostics: Diagnostics): Token[] {
  const kept: Token[] = [];
  let star: Token | undefined;
  for (const token of tokens) {
    if (star && isSameLine(star, token)) continue;
    if (token.kind === "symbol" && token.text[0] === "*" && endsEarlierEntry(kept.at(-1), token)) {
      if (!star) diagnostics.report("syntax", token, "A comment starts with * in column 7, or with *> anywhere.");
      star = token;
    } else {
      star = undefined;
      kept.push(token);
    }
  }
  return kept;
}

const endsEarlierEntry = (last: Token | undefined, token: Token): boolean =>
  last?.kind === "period" && !isSameLine(last, token);

const isSameLine = (one: Token, other: Token): boolean => one.line === other.line && one.path === other.path;
