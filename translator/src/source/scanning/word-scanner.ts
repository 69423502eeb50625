import { isQuote, skipSpaces, upperCase } from "../characters.js";
import type { CodeLine } from "../lines/code-line.js";
import { AREA_A_WIDTH } from "../lines/columns.js";
import type { LineReader } from "../lines/line-reader.js";
import type { Reading } from "../reading.js";
import { splitLiteral, type TextWord } from "../text-word.js";
import { endOfSentence, endsBefore, proseAt, type Prose } from "./prose.js";
import { endOfLiteral, endOfWord, endsSentence, isLiteralPrefix } from "./word-shapes.js";

const NO_LINE: CodeLine = { text: "", start: 0, line: 0, areaB: 0, free: true, debug: false, continuations: undefined };

/** Splits the lines of one file into text words. It reads no further than the line of the word that it gives. */
export class WordScanner {
  private line = NO_LINE;
  private index = 0;
  /** The index after the last word of this line. */
  private lastEnd = -1;
  private piecesPassed = 0;
  private prose: Prose | undefined;
  private inSqlComment = false;

  constructor(
    private readonly lines: LineReader,
    private readonly reading: Reading,
  ) {}

  next(): TextWord | undefined {
    for (;;) {
      if (this.index >= this.line.text.length && !this.nextLine()) return undefined;
      if (this.prose) this.skipProse();
      else if (!this.skipComment()) {
        const word = this.scanWord();
        if (word) return word;
      }
      this.index = skipSpaces(this.line.text, this.index);
    }
  }

  private nextLine(): boolean {
    do {
      const line = this.lines.next();
      if (!line) return false;
      this.line = line;
      this.index = skipSpaces(line.text, line.start);
    } while (this.index >= this.line.text.length);
    this.lastEnd = -1;
    this.piecesPassed = 0;
    if (this.prose && endsBefore(this.prose, this.line)) this.prose = undefined;
    return true;
  }

  private skipProse(): void {
    const { text, areaB } = this.line;
    const end = this.prose === "period" ? endOfSentence(text, this.index) : -1;
    const indent = this.index === this.line.start && this.index >= areaB ? "  " : "";
    this.reading.addComment(` ${indent}${text.slice(this.index, end < 0 ? undefined : end)}`);
    this.index = end < 0 ? text.length : end;
    if (end >= 0) this.prose = undefined;
  }

  /** Skips a comment that starts here or is still open. Those of SQL may hold a lone quote. */
  private skipComment(): boolean {
    const { text } = this.line;
    const { index } = this;
    const inSql = this.reading.context.language === "SQL";
    if (this.inSqlComment || (inSql && text.startsWith("/*", index))) {
      const close = text.indexOf("*/", this.inSqlComment ? index : index + 2);
      this.inSqlComment = close < 0;
      this.index = close < 0 ? text.length : close + 2;
      return true;
    }
    if (!startsInlineComment(text, index) && !(inSql && text.startsWith("--", index))) return false;
    this.reading.addComment(text.slice(index + 2));
    this.index = text.length;
    return true;
  }

  /** Undefined when the word begins prose. */
  private scanWord(): TextWord | undefined {
    const { text } = this.line;
    const start = this.index;
    const end = endOfWord(text, start);
    if (end === start) return isQuote(text.charCodeAt(start)) ? this.scanLiteral(start) : this.scanSymbol();
    const written = text.slice(start, end);
    const key = upperCase(written);
    if (end < text.length && isQuote(text.charCodeAt(end)) && isLiteralPrefix(key)) return this.scanLiteral(end);
    this.prose = proseAt(key, end, this.line, this.reading.context);
    return this.prose ? undefined : this.take("word", written, key);
  }

  private scanLiteral(open: number): TextWord {
    const end = endOfLiteral(this.line.text, open);
    const text = end < 0 ? this.line.text.slice(this.index).trimEnd() : this.line.text.slice(this.index, end);
    const kind = end < 0 ? "open-literal" : "literal";
    if (text[0] === '"') return this.take(kind, text, text);
    const { prefix, value } = splitLiteral({ text, kind });
    return this.take(kind, text, `${prefix}"${value.replaceAll('"', '""')}"`);
  }

  private scanSymbol(): TextWord {
    const { text } = this.line;
    const symbol = text[this.index];
    if (symbol === "=" && text[this.index + 1] === "=") return this.take("delimiter", "==", "==");
    if (symbol === "," || symbol === ";") return this.take("comma", symbol, symbol);
    return this.take(symbol === "." && endsSentence(text, this.index + 1) ? "period" : "symbol", symbol, symbol);
  }

  private take(kind: TextWord["kind"], text: string, key: string): TextWord {
    const { line, reading, index: start } = this;
    const word: TextWord = {
      path: this.lines.path,
      line: line.line,
      column: start + 1,
      length: text.length,
      copiedFrom: this.lines.copiedFrom,
      kind,
      text,
      key,
      glued: start === this.lastEnd,
      indent: start - line.areaB + AREA_A_WIDTH,
      areaA: start < line.areaB && (!line.free || start === line.start),
      debug: line.debug,
      embedded: reading.context.language !== undefined,
      replaced: false,
      comments: reading.comments,
      trailingComment: undefined,
      closingComments: undefined,
    };
    if (line.continuations) this.placeInContinuation(word, start);
    reading.comments = undefined;
    reading.budget.words.spend(1, word);
    if (!line.debug || reading.debugging) reading.context.see(word);
    this.lastEnd = start + text.length;
    this.index = skipSpaces(line.text, this.lastEnd);
    if (startsInlineComment(line.text, this.index)) {
      word.trailingComment = line.text.slice(this.index + 2).trim();
      this.index = line.text.length;
    }
    return word;
  }

  private placeInContinuation(word: TextWord, start: number): void {
    const pieces = this.line.continuations ?? [];
    while (this.piecesPassed < pieces.length && pieces[this.piecesPassed].offset <= start) this.piecesPassed++;
    if (this.piecesPassed > 0) {
      const { line, column, offset } = pieces[this.piecesPassed - 1];
      word.line = line;
      word.column = column + start - offset;
      word.indent = word.column - 1 - this.line.areaB + AREA_A_WIDTH;
      word.areaA = false;
    }
    if (this.piecesPassed < pieces.length)
      word.length = Math.min(word.length, pieces[this.piecesPassed].offset - start);
  }
}

function startsInlineComment(text: string, index: number): boolean {
  return index + 1 < text.length && text.charCodeAt(index) === 0x2a && text.charCodeAt(index + 1) === 0x3e;
}
