/*
 * A spreadsheet takes a cell that starts with = + - or @ for a formula, and one that starts with an apostrophe for
 * text. A spreadsheet that expects another delimiter sees cells start inside ours, so those places get one too.
 */
const CELL_START = String.raw`(?<=^|[,;\t\r\n])`;
/** Apostrophes that the text already has count for nothing, so that it gets one more, and loses just that again. */
const FORMULA = String.raw`(?=['"\s]*[=+\-@＝＋－＠])`;

const unguarded = new RegExp(`${CELL_START}${FORMULA}`, "g");
const guards = new RegExp(`${CELL_START}'${FORMULA}`, "g");

/** Text that no spreadsheet will run. */
export function guardFormulas(text: string): string {
  return text.replace(unguarded, "'");
}

/** Undoes `guardFormulas`. */
export function unguardFormulas(text: string): string {
  return text.includes("'") ? text.replace(guards, "") : text;
}
