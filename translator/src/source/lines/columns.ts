import { displayWidth } from "../../diagnostics/display-width.js";

/** The columns before the indicator. */
export const SEQUENCE_WIDTH = 6;
/** The last column of code in fixed format. */
export const MARGIN = 72;
/** The width of a card. */
export const CARD_WIDTH = 80;

/** How many columns a character outside ASCII takes. */
type Measure = (character: string) => number;

const byCharacter: Measure = () => 1;
const byUtf8Byte: Measure = (character) => (character.length > 1 ? 4 : character < "\u0800" ? 2 : 3);
const byShiftJisByte: Measure = (character) => (character >= "\uff61" && character <= "\uff9f" ? 1 : 2);

const NOT_ASCII = /[\u0080-\uffff]/;

/** Counts the columns of a file's lines. */
export class Columns {
  /** Without a measure, every code unit is a column. */
  constructor(private readonly measure?: Measure) {}

  /** The index that follows the first `count` columns. It may lie past the end of the line. */
  indexAfter(line: string, count: number): number {
    if (!this.measure || !NOT_ASCII.test(line)) return count;
    let index = 0;
    for (const character of line) {
      count -= character < "\x80" ? 1 : this.measure(character);
      if (count < 0) return index;
      index += character.length;
    }
    return index + count;
  }
}

/**
 * A compiler counts the bytes of a Shift_JIS line. A Unicode file may have been laid out by characters, by cells or by
 * bytes: we take the count by which most lines end at column 72 or 80, and otherwise characters, which cut the least.
 */
export function columnsOf(lines: readonly string[], encoding: string | undefined): Columns {
  if (encoding === "shift_jis") return new Columns(byShiftJisByte);
  if (encoding !== "utf-8") return new Columns();
  const telling = lines.filter((line, index) => NOT_ASCII.test(line) && showsMargin(line, lines[index + 1]));
  const candidates = [byCharacter, displayWidth, byUtf8Byte, byShiftJisByte].map((measure) => new Columns(measure));
  const scores = candidates.map((columns) => telling.filter((line) => endsAtEdge(line, columns)).length);
  return candidates[scores.indexOf(Math.max(...scores))];
}

/** Only a continued line, or one that ends in a card number, ends at an edge for a reason. */
function showsMargin(line: string, next: string | undefined): boolean {
  return next?.[SEQUENCE_WIDTH] === "-" || /^[\w.$#@-]{7}\w$/.test(line.slice(-8));
}

function endsAtEdge(line: string, columns: Columns): boolean {
  return columns.indexAfter(line, CARD_WIDTH) === line.length || columns.indexAfter(line, MARGIN) === line.length;
}
