import { measureNumeric } from "./numeric-rules.js";
import { expand, PictureError, readSymbols, type PictureOptions, type SymbolRun } from "./symbols.js";

export { PictureError, type PictureOptions };

/** The kind of data that a PICTURE describes. */
export type PictureCategory =
  "alphabetic" | "alphanumeric" | "alphanumeric-edited" | "numeric" | "numeric-edited" | "national" | "national-edited";

/** What a PICTURE means. */
export interface Picture {
  readonly category: PictureCategory;
  /** Character positions, without S, V and P. */
  readonly size: number;
  /** Stored digit positions, without P; 0 for text. */
  readonly digits: number;
  /** The value is the stored digits over 10^scale: 2 for 9V99, -2 for 99PP, 4 for PP99. */
  readonly scale: number;
  /** Whether it has S, +, -, CR or DB. */
  readonly signed: boolean;
  /** Its symbols in order. */
  readonly runs: readonly SymbolRun[];
  /** Whether the decimal point shows as a comma. */
  readonly decimalComma: boolean;
  /** The character that the currency symbol shows as. */
  readonly currency: string;
}

const longestNumeric = 255;

function textCategory(used: string): PictureCategory {
  const edited = /[B0/]/.test(used);
  if (used.includes("N")) {
    if (/[^NB0/]/.test(used)) throw new PictureError("A PICTURE with N can otherwise hold only B, 0 and /.");
    return edited ? "national-edited" : "national";
  }
  if (/[^AX9B0/]/.test(used)) throw new PictureError("A PICTURE with A or X can otherwise hold only 9, B, 0 and /.");
  return edited ? "alphanumeric-edited" : used === "A" ? "alphabetic" : "alphanumeric";
}

/** Reads a PICTURE character-string. Throws a `PictureError` when it is illegal. */
export function parsePicture(text: string, options: PictureOptions = {}): Picture {
  const { decimalComma = false, currency = "$" } = options;
  const runs = readSymbols(text, options);
  const used = runs.map((run) => run.symbol).join("");
  const positions = runs.reduce((sum, run) => sum + run.count, 0);
  if (/[AXN]/.test(used)) {
    const category = textCategory(used);
    return { category, size: positions, digits: 0, scale: 0, signed: false, runs, decimalComma, currency };
  }
  if (positions > longestNumeric) {
    throw new PictureError(`A numeric PICTURE can have at most 38 digits and ${longestNumeric} positions.`);
  }
  const symbols = expand(runs);
  const { digits, scale } = measureNumeric(symbols);
  const category = /[^9SVP]/.test(used) ? "numeric-edited" : "numeric";
  const size = symbols.replace(/[SVP]/g, "").length + (/[CD]/.test(used) ? 1 : 0);
  return { category, size, digits, scale, signed: /[S+\-CD]/.test(used), runs, decimalComma, currency };
}
