import { Cobol } from "../../../grammar/generated/Cobol.js";
import type { Diagnostics } from "../diagnostics/diagnostics.js";
import { nearest } from "../diagnostics/suggest.js";
import type { Token } from "../source/token.js";
import type { EntryParser, SyntaxFault } from "./entry-parser.js";
import { isKeyword, keywordNames } from "./keywords.js";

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

/** Words a syntax error in COBOL's terms. `start` is the index of the entry's first token. In a sentence, `declared` holds
 * the words that may be names. */
export function reportSyntaxFault(
  fault: SyntaxFault,
  start: number,
  parser: EntryParser,
  diagnostics: Diagnostics,
  declared?: ReadonlySet<string>,
): void {
  const token = parser.tokenAt(fault.index);
  const type = parser.typeAt(fault.index);
  const expected = expectation(fault.expected);
  const misspelt = misspelling(parser, start, fault.index, declared);
  const previous = parser.tokenAt(Math.max(start, fault.index - 1));
  if (misspelt) {
    diagnostics.report(
      "syntax",
      misspelt.token,
      `${misspelt.token.text} is not a COBOL word. Did you mean ${misspelt.meant}?`,
    );
  } else if (!declared && isReservedName(parser, start, fault)) {
    diagnostics.report("syntax", token, `${token.text} is a reserved word, so it cannot name an item.`);
  } else if (token.kind === "symbol" && /^[-+*/]+$/.test(token.text) && !needsOperand(fault)) {
    diagnostics.report("syntax", token, `The operator ${token.text} needs an operand on each side.`);
  } else if (expected?.includes("closing parenthesis") && token.line !== previous.line) {
    diagnostics.report("syntax", previous, `A closing parenthesis is missing after ${shown(previous)}.`);
  } else if (type === Cobol.EOF) {
    diagnostics.report(
      "syntax",
      token,
      `The source ends here, ${expected ? `before ${expected}` : "in the middle of an entry"}.`,
    );
  } else if (expected === "END-PERFORM") {
    diagnostics.report("unbalanced-scope", token, `An inline PERFORM needs its END-PERFORM before ${shown(token)}.`);
  } else if (
    token.kind === "word" &&
    isKeyword(token.text) &&
    closesScope(token.text) &&
    (fault.index === start || !needsOperand(fault))
  ) {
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

/** Whether a data entry went wrong because a keyword follows its level number. */
export function isReservedName(parser: EntryParser, start: number, { index }: SyntaxFault): boolean {
  const { kind, text } = parser.tokenAt(index);
  return index === start + 1 && parser.tokenAt(start).kind === "number" && kind === "word" && isKeyword(text);
}

/** A word at or just before a fault that is declared nowhere, and is nearly a keyword. */
function misspelling(
  parser: EntryParser,
  start: number,
  fault: number,
  declared: ReadonlySet<string> | undefined,
): { token: Token; meant: string } | undefined {
  // Outside sentences, only the faulty word itself can be told from a name that is being declared.
  for (let index = fault; index >= (declared ? Math.max(start, fault - 3) : fault); index--) {
    const token = parser.tokenAt(index);
    if (parser.typeAt(index) !== Cobol.USER_WORD || token.text.length < 4 || declared?.has(token.text)) continue;
    const startsLine = index === start || parser.tokenAt(index - 1).line !== token.line;
    const meant = index === fault || startsLine ? nearest(token.text, keywordNames) : undefined;
    if (meant && meant !== token.text && meant[0] === token.text[0]) return { token, meant };
  }
  return undefined;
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
