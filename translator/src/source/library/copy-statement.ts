import { splitLiteral, type TextWord } from "../text-word.js";
import type { Affix } from "./joining.js";
import { parseRules, type Rule } from "./replacement-rules.js";
import type { StatementWords } from "./statement-words.js";

/** What a COPY statement asks for. */
export interface CopyRequest {
  name: string;
  library?: string;
  rules: Rule[];
  /** From JOINING without DISJOINING. */
  affix?: Affix;
}

/** Reads the operands of a COPY statement. */
export function parseCopy(statement: StatementWords): CopyRequest {
  statement.expectComplete();
  const request: CopyRequest = { name: nameOf(statement.run("the name of a copybook")), rules: [] };
  if (statement.accept("OF", "IN")) request.library = nameOf(statement.run("the name of a library"));
  if (statement.accept("SUPPRESS")) statement.accept("PRINTING");
  while (statement.accept("DISJOINING")) {
    const part = nameOf(statement.run("a word")).toUpperCase();
    statement.expect("JOINING");
    const { text, isPrefix } = parseAffix(statement);
    request.rules.push(
      isPrefix
        ? { kind: "leading", part: `${part}-`, by: `${text}-` }
        : { kind: "trailing", part: `-${part}`, by: `-${text}` },
    );
  }
  if (statement.accept("JOINING")) request.affix = parseAffix(statement);
  if (statement.accept("REPLACING")) request.rules = request.rules.concat(parseRules(statement));
  statement.expectEnd();
  return request;
}

/** A name as it was written, without quotes. */
export function nameOf(words: TextWord[]): string {
  return words.map((word) => (word.kind === "literal" ? splitLiteral(word).value.trim() : word.text)).join("");
}

function parseAffix(statement: StatementWords): Affix {
  const text = nameOf(statement.run("a word"));
  statement.accept("AS");
  return { text, isPrefix: statement.expect("PREFIX", "SUFFIX").key === "PREFIX" };
}
