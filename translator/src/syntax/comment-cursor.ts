import type { ParserRuleContext } from "antlr4ng";
import { Cobol } from "../../../grammar/generated/Cobol.js";
import type { EntryParser } from "./entry-parser.js";

/** Hands out each comment once, in source order, so that one which nothing claims goes to whatever comes next. */
export class CommentCursor {
  private next = 0;
  private trailingTaken = true;

  constructor(private readonly parser: EntryParser) {}

  /** The comments that stand before a rule. */
  before(context: ParserRuleContext): string[] {
    return this.take(context.start?.tokenIndex ?? 0, false);
  }

  /** The comments before and within a rule, and beside the period that follows it. */
  through(context: ParserRuleContext): string[] {
    const last = context.stop?.tokenIndex ?? 0;
    const closed = this.parser.typeAt(last) !== Cobol.DOT && this.parser.typeAt(last + 1) === Cobol.DOT;
    return this.take(closed ? last + 1 : last, true);
  }

  private take(last: number, withTrailing: boolean): string[] {
    const lines: string[] = [];
    const takeTrailing = (): void => {
      if (this.trailingTaken) return;
      const { trailingComment, closingComments } = this.parser.tokenAt(this.next - 1);
      if (trailingComment) lines.push(trailingComment);
      if (closingComments) for (const line of closingComments) lines.push(line);
      this.trailingTaken = true;
    };
    while (this.next <= last) {
      takeTrailing();
      for (const line of this.parser.tokenAt(this.next++).comments ?? []) lines.push(line);
      this.trailingTaken = false;
    }
    if (withTrailing) takeTrailing();
    return lines;
  }
}
