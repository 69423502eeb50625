/** A job shorter than this shows nothing. */
const QUIET_MS = 1000;
const BAR_WIDTH = 20;
const CLEAR_LINE = "\r\x1b[K";

/** The part of a stream that progress needs. */
export interface Terminal {
  isTTY?: boolean;
  write(text: string): unknown;
}

/** One line that shows how far a long job is, on a terminal. In a pipe or a log it writes nothing. */
export class Progress {
  private readonly firstDraw: number;
  private line = "";

  constructor(
    private readonly activity: string,
    private readonly terminal: Terminal = process.stderr,
    private readonly now: () => number = Date.now,
  ) {
    this.firstDraw = terminal.isTTY ? now() + QUIET_MS : Infinity;
  }

  /** `share` goes from 0 to 1. */
  show(share: number): void {
    if (this.now() < this.firstDraw) return;
    const bar = "#".repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH);
    this.draw(`${this.activity} [${bar}] ${Math.floor(share * 100)}%`);
  }

  /** Removes the line. */
  finish(): void {
    this.draw("");
  }

  private draw(line: string): void {
    if (line !== this.line) this.terminal.write(CLEAR_LINE + line);
    this.line = line;
  }
}
