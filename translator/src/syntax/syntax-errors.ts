import { Cobol } from "../../../grammar/generated/Cobol.js";
import type { Diagnostics } from "../diagnostics/diagnostics.js";
import type { Token } from "../source/token.js";
import type { EntryParser, SyntaxFault } from "./entry-parser.js";
import { isKeyword } from "./keywords.js";

const descriptions = new Map<number, string>([
  [Cobol.USER_WORD, "a name"],
  [Cobol.NUMERIC_LITERAL, "a number"],
  [Cobol.TEXT_LITERAL, "a literal"],
  [Cobol.PICTURE_STRING, "a PICTURE string"],
  [Cobol.DOT, "a period"],
  [Cobol.OPEN_PAREN, "an opening parenthesis"],
  [Cobol.CLOSE_PAREN, "a closing parenthesis"],
  [Cobol.EQUAL_SIGN, "an equals sign"],
]);

const MOST_ALTERNATIVES_LISTED = 4;

/** Words a syntax error in COBOL's terms. `start` is the index of the entry's first token. */
export function reportSyntaxFault(
  fault: SyntaxFault,
  start: number,
  parser: EntryParser,
  diagnostics: Diagnostics,
): void {
  const token = parser.tokenAt(fault.index);
  const type = parser.typeAt(fault.index);
  const expected = expectation(fault.expected);
  if (type === Cobol.EOF) {
    diagnostics.report(
      "syntax",
      token,
      `The source ends here, ${expected ? `before ${expected}` : "in the middle of an entry"}.`,
    );
  } else if (expected === "END-PERFORM") {
    diagnostics.report("unbalanced-scope", token, `An inline PERFORM needs its END-PERFORM before ${shown(token)}.`);
  } else if (token.kind === "word" && isKeyword(token.text) && closesScope(token.text) && !needsOperand(fault)) {
    const verb = token.text === "ELSE" ? "IF" : token.text === "WHEN" ? "EVALUATE or SEARCH" : token.text.slice(4);
    diagnostics.report(
      "unbalanced-scope",
      token,
      `${token.text} has no open ${verb}. A period ends every open statement.`,
    );
  } else if (expected) {
    const reserved = expected === "a name" && token.kind === "word" ? ", which is a reserved word" : "";
    diagnostics.report("syntax", token, `Expected ${expected}, but found ${shown(token)}${reserved}.`);
  } else {
    const after = fault.index > start ? ` after ${shown(parser.tokenAt(fault.index - 1))}` : " here";
    diagnostics.report("syntax", token, `Did not expect ${shown(token)}${after}.`);
  }
}

const closesScope = (word: string): boolean => word === "ELSE" || word === "WHEN" || /^END-(?!OF)/.test(word);

const needsOperand = ({ expected }: SyntaxFault): boolean => expected.includes(Cobol.USER_WORD);

function expectation(types: number[]): string | undefined {
  if (types.includes(Cobol.USER_WORD) && !types.includes(Cobol.DOT)) {
    return types.includes(Cobol.TEXT_LITERAL) ? "a name or a literal" : "a name";
  }
  if (types.length === 0 || types.length > MOST_ALTERNATIVES_LISTED) return undefined;
  return types.map((type) => descriptions.get(type) ?? Cobol.symbolicNames[type]?.replaceAll("_", "-")).join(" or ");
}

function shown({ kind, text, prefix }: Token): string {
  if (kind === "period") return "a period";
  if (kind === "exec") return `EXEC ${prefix}`;
  return kind === "string" ? "a literal" : kind === "symbol" ? `"${text}"` : text;
}
