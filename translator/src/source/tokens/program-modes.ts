import type { Reading } from "../reading.js";

/** Watches the words of a program for the clauses that change how its text is read. */
export class ProgramModes {
  decimalPoint = ".";
  /** The next character-string is a PICTURE. */
  expectsPicture = false;
  private previous = "";
  private depth = 0;

  constructor(private readonly reading: Reading) {}

  see(word: string): void {
    if (word === "IS") return;
    const { previous } = this;
    this.previous = word;
    this.expectsPicture = word === "PIC" || word === "PICTURE";
    if (previous === "DECIMAL-POINT" && word === "COMMA") this.decimalPoint = ",";
    else if (previous === "DEBUGGING" && word === "MODE") this.reading.debugging = true;
    else if (word === "PROGRAM-ID" || word === "FUNCTION-ID") this.depth++;
    else if (previous === "END" && (word === "PROGRAM" || word === "FUNCTION") && --this.depth <= 0) {
      // Contained programs inherit both clauses; the next program of the file does not.
      this.decimalPoint = ".";
      this.reading.debugging = false;
    }
  }
}
