import { cp930, cp939 } from "../../../../runtime-lib/src/encodings.js";
import { displayWidth } from "../../diagnostics/display-width.js";
import { NOT_ASCII } from "../characters.js";

/** The columns before the indicator. */
export const SEQUENCE_WIDTH = 6;
/** The columns of area A, which follows the indicator. */
export const AREA_A_WIDTH = 4;
/** The last column of code in fixed format. */
export const MARGIN = 72;
/** The width of a card. */
export const CARD_WIDTH = 80;

/** How many columns a character outside ASCII takes. */
type Measure = (character: string, previous: string) => number;

const byCharacter: Measure = () => 1;
const byUtf8Byte: Measure = (character) => Buffer.byteLength(character);
const byShiftJisByte: Measure = (character) => (character >= "\uff61" && character <= "\uff9f" ? 1 : 2);

/** The first character of a double-byte run pays for both shift codes. */
function byMixedEbcdicByte(page: typeof cp930): Measure {
  return (character, previous) => page.encode(previous + character).length - page.encode(previous).length;
}

/** Counts the columns of a file's lines. */
export class Columns {
  /** Without a measure, every code unit is a column. */
  constructor(private readonly measure?: Measure) {}

  /** The index that follows the first `count` columns. It may lie past the end of the line. */
  indexAfter(line: string, count: number): number {
    if (!this.measure || !NOT_ASCII.test(line)) return count;
    let index = 0;
    let previous = "";
    for (const character of line) {
      count -= character < "\x80" ? 1 : this.measure(character, previous);
      if (count < 0) return index;
      index += character.length;
      previous = character;
    }
    return index + count;
  }
}

/**
 * A compiler counts the bytes of a Shift_JIS or EBCDIC line. A Unicode file may have been laid out by characters, by cells or by
 * bytes: we take the count by which most numbered cards end at column 80 and most continued lines at column 72, and
 * otherwise characters, which cut the least.
 */
export function columnsOf(lines: readonly string[], encoding: string | undefined): Columns {
  if (encoding === "shift_jis") return new Columns(byShiftJisByte);
  const mixed = [cp930, cp939].find(({ name }) => name === encoding);
  if (mixed) return new Columns(byMixedEbcdicByte(mixed));
  if (encoding !== "utf-8") return new Columns();
  const hasCards = lines.some((line) => line.length === CARD_WIDTH && !NOT_ASCII.test(line) && isNumbered(line));
  const edges = lines.flatMap((line, index) => {
    if (!NOT_ASCII.test(line)) return [];
    if (hasCards && isNumbered(line)) return [{ line, column: CARD_WIDTH }];
    return lines.at(index + 1)?.[SEQUENCE_WIDTH] === "-" ? [{ line, column: MARGIN }] : [];
  });
  const candidates = [byCharacter, displayWidth, byUtf8Byte, byShiftJisByte].map((measure) => new Columns(measure));
  const scores = candidates.map(
    (columns) => edges.filter(({ line, column }) => columns.indexAfter(line, column) === line.length).length,
  );
  return candidates[scores.indexOf(Math.max(...scores))];
}

function isNumbered(line: string): boolean {
  return /^[\w.$#@-]{8}$/.test(line.slice(-8));
}
