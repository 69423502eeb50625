import type { Location } from "../diagnostics/location.js";
import type { ProgramModel } from "../model/program.js";
import type { Token } from "../source/token.js";
import { isKeyword } from "../syntax/keywords.js";
import type { Node } from "../syntax/tree/expressions.js";
import { forEachStatement } from "../syntax/tree/statements.js";

/** The words that open a conditional phrase, which stand between two statements and belong to neither. */
const PHRASE = /( (NOT )?(AT |ON )?(END|END-OF-PAGE|EOP|INVALID( KEY)?|SIZE ERROR|OVERFLOW|EXCEPTION|(NO|WITH) DATA))$/;

/** Quotes statements and conditions from the tokens, which works even where their names cannot be resolved. */
export class Wording {
  private readonly positions: Map<Location, number>;
  private readonly verbs = new Set<Location>();

  constructor(
    private readonly tokens: readonly Token[],
    programs: readonly ProgramModel[],
  ) {
    this.positions = new Map(tokens.map((token, position) => [token, position]));
    for (const { sentences, entry } of programs.flatMap(({ procedures }) => procedures.paragraphs)) {
      if (entry) this.verbs.add(entry.at);
      forEachStatement(sentences, ({ at }) => this.verbs.add(at));
    }
  }

  /** A statement without those inside it, or one subject or selection of EVALUATE. */
  of(node: Node): string {
    const tokens = this.tokensOf(node);
    const spaced = tokens.map((token, index) => {
      const [before, glued] = [tokens[index - 1], token.kind === "symbol" && "):,".includes(token.text)];
      return (
        (!before || glued || (before.kind === "symbol" && "(:".includes(before.text)) ? "" : " ") + spelling(token)
      );
    });
    return spaced
      .join("")
      .replace(PHRASE, "")
      .replace(/ THEN$/, "");
  }

  /** The last line of those words. */
  lastLineOf(node: Node): number {
    const last = this.tokensOf(node).findLast(({ path }) => path === node.at.path);
    return last ? last.line + (last.kind === "exec" ? last.text.split("\n").length - 1 : 0) : node.at.line;
  }

  private tokensOf({ at }: Node): Token[] {
    const start = this.positions.get(at);
    if (start === undefined) return [];
    let end = start + 1;
    while (end < this.tokens.length && !this.ends(this.tokens[end], this.verbs.has(at))) end++;
    return this.tokens.slice(start, end);
  }

  private ends(token: Token, inStatement: boolean): boolean {
    const { kind, text } = token;
    if (kind === "period" || this.verbs.has(token)) return true;
    if (kind !== "word") return false;
    const closes = text.startsWith("END-") && text !== "END-OF-PAGE" && isKeyword(text);
    return closes || text === "WHEN" || text === "ELSE" || (text === "ALSO" && !inStatement);
  }
}

function spelling({ kind, text, prefix = "" }: Token): string {
  if (kind === "exec") return `EXEC ${prefix} ${text.trim().replace(/\s+/g, " ")}`;
  return kind === "string" ? `${prefix}"${text.replaceAll('"', '""')}"` : text;
}
