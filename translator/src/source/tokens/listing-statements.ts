import { isOnSameLine, joinComments } from "../text-word.js";
import type { Token } from "../token.js";

const LISTING_WORDS = new Set(["EJECT", "SKIP1", "SKIP2", "SKIP3", "TITLE"]);

function isListingWord({ kind, text }: Token): boolean {
  return kind === "word" && text.length === 5 && LISTING_WORDS.has(text);
}

/**
 * Drops EJECT, SKIP1 to SKIP3 and TITLE, which stand alone on their lines and only shape a listing. Most dialects do
 * not reserve these words, so one that the source also uses in any other way is a name throughout.
 */
export function withoutListingStatements(tokens: Token[]): Token[] {
  const statementEnds = new Map<number, number>();
  const names = new Set<string>();
  for (let index = 0; index < tokens.length; index++) {
    if (!isListingWord(tokens[index])) continue;
    const end = endOfStatement(tokens, index);
    if (end === undefined) names.add(tokens[index].text);
    else statementEnds.set(index, end);
  }
  if (statementEnds.size === 0) return tokens;

  const kept: Token[] = [];
  let comments: string[] | undefined;
  for (let index = 0; index < tokens.length;) {
    const token = tokens[index];
    const end = names.has(token.text) ? undefined : statementEnds.get(index);
    comments = joinComments(comments, token.comments);
    index = end ?? index + 1;
    if (end !== undefined) continue;
    token.comments = comments;
    comments = undefined;
    kept.push(token);
  }
  return kept;
}

function endOfStatement(tokens: Token[], start: number): number | undefined {
  const { text } = tokens[start];
  const onLine = (index: number): Token | undefined => {
    const token: Token | undefined = tokens[index];
    return token && isOnSameLine(token, tokens[start]) ? token : undefined;
  };
  let end = start + 1;
  if (text === "TITLE" && onLine(end++)?.kind !== "string") return undefined;
  if (onLine(end)?.kind === "period") end++;
  return onLine(start - 1) || onLine(end) ? undefined : end;
}
