import type { TextWord } from "../text-word.js";

const EMBEDDED_LANGUAGES = new Set(["SQL", "SQLIMS", "CICS", "DLI", "ORACLE", "HTML", "ADO"]);

/** Whether these two words begin a block in another language. */
export function beginsExec(first: string, second: string): boolean {
  return (first === "EXEC" || first === "EXECUTE") && EMBEDDED_LANGUAGES.has(second);
}

/** The little grammar that the scanner needs to tell code from prose and from embedded languages. */
export class ScanContext {
  /** "none" before and between programs. */
  division: "none" | "identification" | "declarations" | "procedure" = "none";
  inPseudoText = false;
  /** The language of the open EXEC block. */
  language: string | undefined;
  /** The program uses NOTE as a name. */
  declaresNote = false;
  /** The last sentence was a paragraph header. */
  atParagraphStart = false;
  /** The last word, periods apart, was PROGRAM-ID: a program may be called SECURITY. */
  awaitsName = false;
  private previous = ".";
  private sentenceLength = 0;
  private sentenceInAreaA = false;
  private sentenceEndsProgram = false;

  get atSentenceStart(): boolean {
    return this.sentenceLength === 0;
  }

  see(word: TextWord): void {
    const { kind, key } = word;
    if (kind === "delimiter" && this.language === undefined) this.inPseudoText = !this.inPseudoText;
    if (this.inPseudoText) return;
    if (this.language !== undefined) {
      if (key === "END-EXEC") this.language = undefined;
    } else if (kind === "period") this.endSentence();
    else {
      if (this.sentenceLength++ === 0) this.sentenceInAreaA = word.areaA;
      this.awaitsName = false;
      if (kind === "word") this.seeKeyword(key);
    }
    this.previous = key;
  }

  private endSentence(): void {
    const isOneName = this.sentenceLength === 1 && this.previous !== "EXIT" && this.previous !== "GOBACK";
    this.atParagraphStart = isOneName && this.sentenceInAreaA;
    this.sentenceLength = 0;
    if (this.sentenceEndsProgram) this.division = "none";
    this.sentenceEndsProgram = false;
  }

  private seeKeyword(key: string): void {
    const { previous } = this;
    if (key === "DIVISION") {
      if (previous === "IDENTIFICATION" || previous === "ID") this.division = "identification";
      else this.division = previous === "PROCEDURE" ? "procedure" : "declarations";
    } else if (key === "PROGRAM-ID" || key === "FUNCTION-ID") {
      this.division = "identification";
      this.awaitsName = true;
    } else if (key === "PROGRAM" || key === "FUNCTION") this.sentenceEndsProgram ||= previous === "END";
    else if (key === "NOTE") this.declaresNote ||= this.division === "declarations";
    else if (beginsExec(previous, key)) this.language = key;
  }
}
