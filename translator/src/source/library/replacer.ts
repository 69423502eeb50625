/**
 * The comparison cycle of COPY REPLACING and REPLACE. At each text word the rules are tried in the order written; the
 * first that matches wins, and its replacement is not examined again. Commas and semicolons count as spaces. Words
 * wait in a queue until there are enough of them to try the longest rule.
 */
import type { Budget } from "../limits.js";
import { joinComments, type TextWord, type WordSink } from "../text-word.js";
import type { Rule } from "./replacement-rules.js";

/** Applies replacement rules to the words that pass through it. */
export class Replacer implements WordSink {
  /** The positions in `rules` of those that start with a given word, and of those that match part of a word. */
  private readonly byFirstKey = new Map<string, number[]>();
  private readonly partial: number[] = [];
  private rules: readonly Rule[] = [];
  private longest = 0;
  private queue: TextWord[] = [];
  private head = 0;
  /** The queued words that are not commas. */
  private waiting = 0;
  /** What deleted words leave to the next one. */
  private deleted: Pick<TextWord, "glued" | "areaA" | "comments"> | undefined;

  constructor(
    private readonly sink: WordSink,
    private readonly budget: Budget,
    /** Whether the rules apply to words that are replacements themselves. A :TAG: can only be meant so. */
    private readonly cascades = true,
  ) {}

  /** Finishes with the words so far, and applies other rules from here on. */
  use(rules: readonly Rule[]): void {
    this.flush();
    this.rules = rules;
    this.byFirstKey.clear();
    this.partial.length = 0;
    this.longest = 0;
    rules.forEach((rule, position) => {
      this.longest = Math.max(this.longest, rule.kind === "words" ? rule.keys.length : 1);
      if (rule.kind !== "words") this.partial.push(position);
      else if (!this.byFirstKey.get(rule.keys[0])?.push(position)) this.byFirstKey.set(rule.keys[0], [position]);
    });
  }

  push(word: TextWord): void {
    if (this.longest === 0) return this.emit(word);
    this.queue.push(word);
    if (word.kind !== "comma") this.waiting++;
    while (this.waiting >= this.longest) this.step();
  }

  flush(): void {
    while (this.head < this.queue.length) this.step();
  }

  private step(): void {
    const word = this.queue[this.head];
    const rule = word.kind === "comma" ? undefined : this.firstMatch(word);
    if (rule?.kind === "words") this.replaceWords(rule.keys.length, rule.by);
    else {
      this.shift();
      if (!rule) this.emit(word);
      else {
        const { text } = word;
        const { part, by } = rule;
        const changed = rule.kind === "leading" ? by + text.slice(part.length) : text.slice(0, -part.length) + by;
        this.emitReplacement(word, changed === "" ? [] : [{ ...word, text: changed, key: changed.toUpperCase() }]);
      }
    }
    if (this.head > 1024 && this.head * 2 > this.queue.length) {
      this.queue = this.queue.slice(this.head);
      this.head = 0;
    }
  }

  private firstMatch(word: TextWord): Rule | undefined {
    this.budget.comparisons.spend(1 + this.partial.length, word);
    let first = this.byFirstKey.get(word.key)?.find((position) => this.matches(this.rules[position], word));
    if (word.kind === "word" && this.partial.length > 0) {
      const partial = this.partial.find((position) => this.matches(this.rules[position], word));
      if (partial !== undefined) first = Math.min(partial, first ?? partial);
    }
    return first === undefined ? undefined : this.rules[first];
  }

  private matches(rule: Rule, word: TextWord): boolean {
    if (word.replaced && !this.cascades && word.text !== ":" && word.text !== "(") return false;
    if (rule.kind !== "words") {
      return rule.kind === "leading" ? word.key.startsWith(rule.part) : word.key.endsWith(rule.part);
    }
    let matched = 0;
    let index = this.head;
    for (; matched < rule.keys.length && index < this.queue.length; index++) {
      const next = this.queue[index];
      if (next.key === rule.keys[matched]) matched++;
      else if (next.kind !== "comma") break;
    }
    this.budget.comparisons.spend(index - this.head, word);
    return matched === rule.keys.length;
  }

  private replaceWords(count: number, by: readonly TextWord[]): void {
    const first = this.shift();
    for (let taken = 1; taken < count;) {
      const word = this.shift();
      if (word.kind !== "comma") taken++;
      first.comments = joinComments(first.comments, word.comments);
      first.trailingComment ??= word.trailingComment;
      first.closingComments ??= word.closingComments;
      if (word.line === first.line) first.length = Math.max(first.length, word.column + word.length - first.column);
    }
    this.emitReplacement(first, by);
  }

  /** The new words stand where the old one stood. */
  private emitReplacement(old: TextWord, by: readonly TextWord[]): void {
    if (by.length === 0) {
      this.inherit(old);
      this.deleted = old;
    }
    by.forEach(({ kind, text, key, glued, areaA, debug }, index) => {
      this.budget.words.spend(1, old);
      this.budget.characters.spend(text.length, old);
      this.emit({
        ...old,
        kind,
        text,
        key,
        glued: index === 0 ? old.glued : glued,
        areaA: index === 0 ? old.areaA : areaA,
        debug: old.debug || debug,
        replaced: true,
        comments: index === 0 ? old.comments : undefined,
        trailingComment: index === by.length - 1 ? old.trailingComment : undefined,
        closingComments: index === by.length - 1 ? old.closingComments : undefined,
      });
    });
  }

  private shift(): TextWord {
    const word = this.queue[this.head++];
    if (word.kind !== "comma") this.waiting--;
    return word;
  }

  private emit(word: TextWord): void {
    this.inherit(word);
    this.sink.push(word);
  }

  private inherit(word: TextWord): void {
    const { deleted } = this;
    if (!deleted) return;
    this.deleted = undefined;
    word.areaA ||= word.glued && deleted.areaA;
    word.glued &&= deleted.glued;
    word.comments = joinComments(deleted.comments, word.comments);
    word.replaced = true;
  }
}
