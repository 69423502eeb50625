import type { Location } from "../diagnostics/location.js";

/** The largest file that is read, in bytes. */
export const MAX_FILE_SIZE = 25_000_000;
/** How deep copybooks may nest. */
export const MAX_COPY_DEPTH = 100;
/** After this many errors the text is taken not to be COBOL. After as many warnings, no more are given. */
export const MAX_ERRORS = 100;

/** Ends the reading of a source that passes a limit. */
export class LimitError extends Error {
  constructor(
    readonly at: Location,
    message: string,
  ) {
    super(message);
  }
}

/** A quantity that reading one source may use only so much of. */
export class Allowance {
  private used = 0;

  constructor(
    readonly limit: number,
    private readonly unit: string,
  ) {}

  spend(amount: number, at: Location): void {
    this.used += amount;
    if (this.used <= this.limit) return;
    const limit = `${this.limit.toLocaleString("en-US")} ${this.unit}`;
    throw new LimitError(at, `The source, with its copybooks and replacements, passes the limit of ${limit}.`);
  }
}

/** Bounds the time and memory of one source. A copybook counts each time that it is copied. */
export class Budget {
  readonly characters = new Allowance(50_000_000, "characters");
  readonly lines = new Allowance(1_000_000, "lines");
  readonly words = new Allowance(2_500_000, "words");
  readonly tokens = new Allowance(2_500_000, "words");
  readonly copies = new Allowance(50_000, "COPY statements");
  readonly comparisons = new Allowance(100_000_000, "comparisons of words");
}
