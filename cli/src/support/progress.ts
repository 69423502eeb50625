/** A job shorter than this shows nothing. */
const QUIET_MS = 500;
const REDRAW_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** The part of a stream that progress needs. */
export interface Terminal {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

/** One line that counts the steps of a long job on a terminal. In a pipe or a log it writes nothing. */
export class Progress {
  private done = 0;
  private shown = false;
  private nextDraw: number;

  constructor(
    private readonly activity: string,
    private readonly total: number,
    private readonly terminal: Terminal = process.stderr,
    private readonly now: () => number = Date.now,
  ) {
    this.nextDraw = terminal.isTTY ? now() + QUIET_MS : Infinity;
  }

  /** Counts one step, which was about `subject`. */
  advance(subject: string): void {
    this.done++;
    if (this.now() < this.nextDraw) return;
    this.nextDraw = this.now() + REDRAW_MS;
    this.shown = true;
    // A line that wraps could not be cleared, and a character outside ASCII may take two cells.
    const line = `${this.activity} ${this.done}/${this.total} ${subject.replace(/[^ -~]/g, "?")}`;
    this.terminal.write(CLEAR_LINE + line.slice(0, (this.terminal.columns || 80) - 1));
  }

  /** Removes the line. */
  finish(): void {
    if (this.shown) this.terminal.write(CLEAR_LINE);
    this.shown = false;
  }
}
