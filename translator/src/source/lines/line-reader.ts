import type { Location } from "../../diagnostics/location.js";
import { endOfCode, skipSpaces } from "../characters.js";
import { Directives } from "../directives/directives.js";
import type { Reading } from "../reading.js";
import type { SourceFormat } from "../source-file.js";
import type { CodeLine } from "./code-line.js";
import { AREA_A_WIDTH, MARGIN, SEQUENCE_WIDTH } from "./columns.js";
import { LineJoiner } from "./continuation.js";
import type { SourceLines } from "./source-lines.js";

const DOLLAR_DIRECTIVE = /^\$(SET|IF|ELIF|ELSE|END|DISPLAY|REGION)\b/i;
/** The COPY of the library managers Librarian and Panvalet. */
const LIBRARY_INCLUDE = /^(-INC|.{6} \+\+INCLUDE) +['"]?([\w#@$-]+)/;
const FLOATING_INDICATOR = /["']-/;
const OPTIONS_CARD = /^ *(CBL|PROCESS|@OPTIONS)( |$)/i;

/** A physical line, sorted by what it is. `text` ends at the margin, and `start` is where its content begins. */
interface Line {
  kind: "blank" | "comment" | "directive" | "code" | "debug" | "continuation" | "bad";
  text: string;
  start: number;
  indicatorAt: number;
}

/** Gives the lines of code of one file. It obeys the directives, and hands comment lines to the reading. */
export class LineReader {
  private readonly directives: Directives;
  private index = 0;
  private lastCode = "";
  /** In free format: the code so far ends in a period. */
  private afterSentence = true;
  /** The line that the search for a continuation stopped at. */
  private ahead: Line | undefined;
  private aheadIndex = -1;

  constructor(
    private readonly source: SourceLines,
    public format: SourceFormat,
    private readonly reading: Reading,
    readonly copiedFrom: Location | undefined,
  ) {
    this.directives = new Directives(reading, (chosen) => {
      this.format = chosen;
    });
  }

  get path(): string {
    return this.source.path;
  }

  next(): CodeLine | undefined {
    while (this.index < this.source.lines.length) {
      const line = this.index === this.aheadIndex && this.ahead ? this.ahead : this.classify(this.index);
      const { kind, text, start } = line;
      this.index++;
      if (kind === "directive") this.directives.obey(text.slice(start), this.locate(start, text.trimEnd().length));
      else if (!this.directives.isSelecting) continue;
      else if (kind === "code" || kind === "debug") return this.readCode(line);
      else if (kind === "comment") this.reading.addComment(text.slice(start));
      else if (kind === "continuation") {
        const at = this.locate(line.indicatorAt, line.indicatorAt + 1);
        this.reading.reportLoss("bad-continuation", at, "This continuation line has no line of code to continue.");
      } else if (kind === "bad") {
        const message =
          `Column 7 holds "${text[start]}", which is not an indicator. Code in fixed format starts in column 8; ` +
          "for free format, give --source-format free.";
        this.reading.reportLoss("bad-indicator", this.locate(start, start + 1), message);
      }
    }
    this.directives.finish();
    return undefined;
  }

  private classify(index: number): Line {
    const whole = this.source.lines[index];
    const member = whole[0] === "-" || whole[7] === "+" ? LIBRARY_INCLUDE.exec(whole)?.[2] : undefined;
    if (member) return { kind: "code", text: `       COPY "${member}".`, start: 7, indicatorAt: 6 };
    if (this.format === "free") return this.classifyContent(whole, -1);
    const { columns } = this.source;
    const text = this.format === "fixed" ? whole.slice(0, columns.indexAfter(whole, MARGIN)) : whole;
    const indicatorAt = columns.indexAfter(whole, SEQUENCE_WIDTH);
    const indicator = text.length > indicatorAt ? text[indicatorAt] : " ";
    if (indicator === "*" || indicator === "/") {
      return { kind: "comment", text, start: indicatorAt + (text[indicatorAt + 1] === ">" ? 2 : 1), indicatorAt };
    }
    // Directives and option cards may start in the sequence area.
    const first = skipSpaces(text, 0);
    if (first > indicatorAt) return this.classifyContent(text, indicatorAt, first);
    if (this.isDirective(text, first)) return this.classifyContent(text, -1);
    if (indicator === " ") return this.classifyContent(text, indicatorAt);
    const start = skipSpaces(text, indicatorAt + 1);
    if (indicator === "-" || indicator === "D" || indicator === "d") {
      const kind = start >= text.length ? "blank" : indicator === "-" ? "continuation" : "debug";
      return { kind, text, start, indicatorAt };
    }
    if (indicator === "$") return { kind: "directive", text, start: indicatorAt, indicatorAt };
    if (this.isDirective(text, indicatorAt) || indicator.trim() === "") {
      return this.classifyContent(text, indicatorAt - 1);
    }
    if (text[first] === "*") return { kind: "comment", text, start: first + 1, indicatorAt };
    return { kind: "bad", text, start: indicatorAt, indicatorAt };
  }

  /** Sorts a line by what follows its indicator. */
  private classifyContent(text: string, indicatorAt: number, start = skipSpaces(text, indicatorAt + 1)): Line {
    if (start >= text.length) return { kind: "blank", text, start, indicatorAt };
    if (text[start] === "*") {
      if (text[start + 1] === ">") return { kind: "comment", text, start: start + 2, indicatorAt };
      // No sentence starts with an asterisk, so this is a comment in the style of fixed format.
      if (this.format === "free" && this.afterSentence) {
        return { kind: "comment", text, start: start + 1, indicatorAt };
      }
    }
    if (!this.isDirective(text, start)) return { kind: "code", text, start, indicatorAt };
    if (!/^>>D( |$)/i.test(text.slice(start, start + 4))) return { kind: "directive", text, start, indicatorAt };
    return { kind: "debug", text, start: start + 3, indicatorAt };
  }

  private isDirective(text: string, start: number): boolean {
    if (text[start] === ">") return text[start + 1] === ">" && /^ ?[A-Z]/i.test(text.slice(start + 2, start + 4));
    if (text[start] === "$") return DOLLAR_DIRECTIVE.test(text.slice(start));
    return this.reading.context.division === "none" && OPTIONS_CARD.test(text.slice(start));
  }

  private readCode({ kind, text, start, indicatorAt }: Line): CodeLine {
    const free = this.format === "free";
    const areaB = indicatorAt + 1 + AREA_A_WIDTH;
    const debug = kind === "debug";
    const first: CodeLine = { text, start, line: this.index, areaB, free, debug, continuations: undefined };
    this.lastCode = text;
    if (free) this.afterSentence = text.slice(0, endOfCode(text, start).end).trimEnd().endsWith(".");
    let joiner = FLOATING_INDICATOR.test(text) ? this.startJoining(first) : undefined;
    for (;;) {
      const isFloating = joiner?.hasFloatingIndicator;
      const next = isFloating || !free ? this.lookAhead() : undefined;
      if (next?.kind !== "continuation" && !(isFloating && next?.kind === "code")) return joiner?.finish() ?? first;
      joiner ??= this.startJoining(first);
      this.continueWith(next, joiner);
    }
  }

  private continueWith({ text, start }: Line, joiner: LineJoiner): void {
    if (this.source.encoding === "utf-8" && joiner.padsAfterWideText) {
      const message =
        "This literal is filled with spaces up to column 72, and compilers count the columns of its line differently. " +
        "Close it, and join its parts with &.";
      const end = this.lastCode.trimEnd().length;
      this.reading.report("uncertain-padding", this.locate(end - 1, end), message);
    }
    for (; this.index < this.aheadIndex; this.index++) {
      const skipped = this.classify(this.index);
      if (skipped.kind === "comment") this.reading.addComment(skipped.text.slice(skipped.start));
    }
    this.index++;
    this.lastCode = text;
    if (joiner.add(text, start, this.index, this.shortfall(text))) return;
    const message = "The literal of the line before is still open, so this line must begin with its quote.";
    this.reading.report("bad-continuation", this.locate(start, start + 1), message);
  }

  /** The next line that is neither blank nor a comment. */
  private lookAhead(): Line | undefined {
    for (let index = this.index; index < this.source.lines.length; index++) {
      const line = this.classify(index);
      if (line.kind === "blank" || line.kind === "comment") continue;
      this.aheadIndex = index;
      // Whether a line is an options card depends on words that are not scanned yet.
      const { division } = this.reading.context;
      this.ahead = division === "none" || "CPcp@".includes(line.text[line.start]) ? undefined : line;
      return line;
    }
    return undefined;
  }

  private startJoining(first: CodeLine): LineJoiner {
    return new LineJoiner(first, this.shortfall(first.text), (comment) => this.reading.addComment(comment));
  }

  private shortfall(text: string): number {
    return Math.max(0, this.source.columns.indexAfter(text, MARGIN) - text.length);
  }

  /** A stretch of the line that was read last. */
  private locate(start: number, end: number): Location {
    return { path: this.path, line: this.index, column: start + 1, length: end - start, copiedFrom: this.copiedFrom };
  }
}
