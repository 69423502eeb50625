import type { Reading } from "../reading.js";
import { isStatement, joinComments, type TextWord, type WordSink } from "../text-word.js";
import { parseRules, type Rule } from "./replacement-rules.js";
import { Replacer } from "./replacer.js";
import { StatementError, StatementWords } from "./statement-words.js";

/** Takes REPLACE statements out of the text, after COPY, and applies them to what follows. */
export class ReplaceStatements implements WordSink {
  private readonly replacer: Replacer;
  /** The rules of each statement in force; the latest, which is last, is tried first. */
  private active: Rule[][] = [];
  private statement: StatementWords | undefined;
  private comments: string[] | undefined;

  constructor(
    sink: WordSink,
    private readonly reading: Reading,
  ) {
    this.replacer = new Replacer(sink, reading.budget);
  }

  push(word: TextWord): void {
    if (this.statement) {
      if (this.statement.add(word)) this.obey(this.statement);
    } else if (isStatement(word, "REPLACE", this.reading.debugging)) {
      this.statement = new StatementWords(word);
      this.comments = joinComments(this.comments, word.comments);
    } else {
      if (this.comments) word.comments = joinComments(this.comments, word.comments);
      this.comments = undefined;
      this.replacer.push(word);
    }
  }

  finish(): void {
    if (this.statement) this.obey(this.statement);
    this.replacer.flush();
    this.reading.comments = joinComments(this.comments, this.reading.comments);
  }

  private obey(statement: StatementWords): void {
    this.statement = undefined;
    try {
      statement.expectComplete();
      if (statement.accept("LAST")) {
        statement.expect("OFF");
        this.active.pop();
      } else if (statement.accept("OFF")) this.active = [];
      else if (statement.accept("ALSO")) this.active.push(parseRules(statement));
      else this.active = [parseRules(statement)];
      statement.expectEnd();
    } catch (error) {
      if (!(error instanceof StatementError)) throw error;
      this.reading.reportLoss("bad-replace", error.at, error.message);
    }
    const rules = this.active.toReversed().flat();
    // Indexing a rule costs about as much as ten comparisons.
    this.reading.budget.comparisons.spend(10 * rules.length, statement.verb);
    this.replacer.use(rules);
  }
}
