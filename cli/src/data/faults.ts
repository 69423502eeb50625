import { CobolError } from "cob2ts-runtime";
import { ExitCode } from "../support/exit.js";
import { counted } from "../support/words.js";
import { hexDigits, type Position } from "./records.js";

const MOST_MESSAGES = 20;
const MOST_BYTES_SHOWN = 64;

/** A fault of the input after which nothing more can be read. */
export class Unreadable extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

/** Reports what is wrong with the data of one input, on standard error. */
export class Faults {
  errors = 0;
  private warnings = 0;

  constructor(
    private readonly path: string,
    /** Whether a bad field is only a warning. */
    private readonly keepsBad: boolean,
  ) {}

  /** Whether so much is wrong that reading on would tell nothing new. */
  get overwhelmed(): boolean {
    return this.errors >= MOST_MESSAGES;
  }

  error(at: Position, message: string): void {
    if (++this.errors <= MOST_MESSAGES) this.print("error", at.line, `Record ${at.number}: ${message}`);
  }

  warn(at: Position, message: string): void {
    if (++this.warnings <= MOST_MESSAGES) this.print("warning", at.line, `Record ${at.number}: ${message}`);
  }

  /** Bytes that are not what their field should hold. `reason` continues the sentence after "which". */
  badField(at: Position, name: string, bytes: Uint8Array, reason: string): void {
    this[this.keepsBad ? "warn" : "error"](at, `${name} holds ${hexLiteral(bytes)}, which ${reason}.`);
  }

  /** Does the work, reports what stopped it, and answers the exit code. */
  async attempt(work: () => Promise<void>): Promise<number> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof Unreadable || error instanceof CobolError)) throw error;
      this.errors++;
      if (error instanceof Unreadable) this.print("error", error.line, error.message);
      else console.error(`cob2ts: ${error.message}`);
    }
    for (const [count, kind] of [[this.errors, "more error"] as const, [this.warnings, "more warning"] as const]) {
      if (count > MOST_MESSAGES) console.error(`${this.path}: ${counted(count - MOST_MESSAGES, kind)}.`);
    }
    return this.errors > 0 ? ExitCode.failure : ExitCode.success;
  }

  private print(severity: string, line: number | undefined, message: string): void {
    console.error(`${this.path}${line === undefined ? "" : `:${line}`}: ${severity}: ${printable(message)}`);
  }
}

/** Bytes as COBOL writes them. */
export function hexLiteral(bytes: Uint8Array): string {
  return `X"${hexDigits(bytes.subarray(0, MOST_BYTES_SHOWN))}${bytes.length > MOST_BYTES_SHOWN ? "..." : ""}"`;
}

/** Someone's text, short enough for a message. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}...` : text);
}

/** Text that cannot steer a terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, "\ufffd");
}
