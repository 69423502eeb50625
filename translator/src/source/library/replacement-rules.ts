import { splitLiteral, type TextWord } from "../text-word.js";
import { StatementError, type StatementWords } from "./statement-words.js";

/** Replaces a sequence of whole text words, or one end of a single word. */
export type Rule =
  { kind: "words"; keys: string[]; by: TextWord[] } | { kind: "leading" | "trailing"; part: string; by: string };

/** Reads `[LEADING | TRAILING] operand BY operand`, once or more, to the end of the statement. */
export function parseRules(statement: StatementWords): Rule[] {
  const rules: Rule[] = [];
  do rules.push(parseRule(statement));
  while (statement.peek());
  return rules;
}

function parseRule(statement: StatementWords): Rule {
  const end = statement.accept("LEADING", "TRAILING");
  const at = statement.peek() ?? statement.verb;
  const from = statement.operand().filter((word) => word.kind !== "comma");
  if (from.length === 0) throw new StatementError(at, "The text to be replaced cannot be empty.");
  statement.expect("BY");
  const by = statement.operand();
  // A tag such as :TAG: is several text words, and so matches within a name as it is.
  if (!end || from.length > 1) return { kind: "words", keys: from.map((word) => word.key), by };
  const part = partialWord(from).toUpperCase();
  if (part === "") throw new StatementError(at, "The text to be replaced cannot be empty.");
  if (by.some((word, index) => index > 0 && !word.glued)) {
    throw new StatementError(by[0], `${end.key} replaces part of a word, so its replacement cannot hold a space.`);
  }
  return { kind: end.key === "LEADING" ? "leading" : "trailing", part, by: partialWord(by) };
}

function partialWord(words: TextWord[]): string {
  return words.map((word) => (word.kind === "literal" ? splitLiteral(word).value : word.text)).join("");
}
