import type { Location } from "../diagnostics/location.js";

/**
 * The unit that COPY and REPLACE compare. `:TAG:-NAME` is four text words, each glued to the one before; the
 * tokenizer joins glued words again, so a replacement can make part of a name or of a PICTURE.
 */
export interface TextWord extends Location {
  /** A "comma" may be a semicolon, a "period" is one that a space follows, and a "delimiter" is `==`. */
  kind: "word" | "literal" | "open-literal" | "symbol" | "comma" | "period" | "delimiter";
  /** As written. */
  text: string;
  /** Equal for words that match: in upper case, and for literals with one kind of quote. */
  key: string;
  /** No space stands before it. */
  glued: boolean;
  /** How far it stands from the start of area A. */
  indent: number;
  areaA: boolean;
  /** On a debugging line. */
  debug: boolean;
  /** Between EXEC and END-EXEC, where COPY and REPLACE are ordinary words. */
  embedded: boolean;
  replaced: boolean;
  /** The comment lines before it, not yet cleaned. */
  comments: string[] | undefined;
  trailingComment: string | undefined;
  /** On the last period of a copybook of data: the comment lines after it. Set after it is pushed, before the next is. */
  closingComments: string[] | undefined;
}

/** A stage that takes text words in order. */
export interface WordSink {
  push(word: TextWord): void;
}

/** The parts of a literal as written, such as `X"4142"` or `'IT''S'`. */
export function splitLiteral({ text, kind }: Pick<TextWord, "text" | "kind">): { prefix: string; value: string } {
  let open = 0;
  while (text[open] !== '"' && text[open] !== "'") open++;
  const quote = text[open];
  const body = text.slice(open + 1, kind === "literal" ? -1 : undefined);
  return {
    prefix: open === 0 ? "" : text.slice(0, open).toUpperCase(),
    value: body.includes(quote) ? body.replaceAll(quote + quote, quote) : body,
  };
}

/** Whether the word can begin the COPY or REPLACE statement that `verb` names. */
export function isStatement(word: TextWord, verb: string, debugging: boolean): boolean {
  return word.key === verb && !word.embedded && (debugging || !word.debug);
}

/** Whether two places are on one line of one copy of a file. */
export function isOnSameLine(a: Location, b: Location): boolean {
  return a.line === b.line && a.path === b.path && a.copiedFrom === b.copiedFrom;
}

/** The spaces that were written between two words of a line; at least one. */
export function gapBetween(previous: Location, next: Location): number {
  return Math.max(1, next.column - previous.column - previous.length);
}

/** Two runs of comment lines as one. It may reuse either array. */
export function joinComments(first: string[] | undefined, second: string[] | undefined): string[] | undefined {
  if (!first || !second) return first ?? second;
  for (const line of second) first.push(line);
  return first;
}
