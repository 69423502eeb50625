import type { SqlToken } from "./tokens.js";

/** The tokens of a statement, and the text that is to stand for each. */
export interface Draft {
  readonly tokens: readonly SqlToken[];
  readonly texts: string[];
}

/** Changes the draft if a spelling starts at a token, and answers how many tokens it has dealt with. */
export type Rule = (draft: Draft, at: number) => number;

/** Puts a text in the place of some tokens, and answers their count. */
export function replace({ texts }: Draft, at: number, count: number, text: string): number {
  texts.fill("", at, at + count)[at] = text;
  return count;
}
