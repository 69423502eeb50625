/** Widths here are bytes of UTF-8. No way of counting columns gives more, so every reader finds the whole line. */
import { endOfCode } from "../characters.js";
import { AREA_A_WIDTH, MARGIN, SEQUENCE_WIDTH } from "../lines/columns.js";
import { FREE_DIRECTIVE } from "./free-format.js";
import type { TextLine } from "./line-collector.js";

const SEQUENCE_AREA = " ".repeat(SEQUENCE_WIDTH);
/** The columns of areas A and B together. */
const CODE_WIDTH = MARGIN - SEQUENCE_WIDTH - 1;

/** Lays out option cards and lines in fixed format. What passes the margin is wrapped or continued. */
export function fixedFormat(cards: string[], lines: TextLine[]): string[] {
  const head = cards.map((card) => `${SEQUENCE_AREA} ${card}`);
  // A card cannot be continued.
  if (cards.some((card) => widthOf(card) > CODE_WIDTH)) {
    head.unshift(FREE_DIRECTIVE);
    head.push(`${SEQUENCE_AREA} >>SOURCE FORMAT IS FIXED`);
  }
  return head.concat(lines.flatMap(layOut));
}

function layOut(line: TextLine): string[] {
  const code = codeLines(line);
  let { comments } = line;
  if (line.trailingComment) {
    const withComment = `${code[code.length - 1]} *> ${line.trailingComment}`;
    if (widthOf(withComment) <= MARGIN) code[code.length - 1] = withComment;
    else comments = [...comments, ` ${line.trailingComment}`];
  }
  return (line.followsBlank ? [""] : []).concat(comments.flatMap(commentLines), code);
}

function commentLines(comment: string): string[] {
  const lines: string[] = [];
  let rest = comment.trimEnd();
  for (let end; (end = indexAtWidth(rest, CODE_WIDTH)) < rest.length;) {
    const space = rest.slice(0, end + 1).lastIndexOf(" ");
    if (space > end / 2) end = space;
    lines.push(rest.slice(0, end).trimEnd());
    rest = ` ${rest.slice(end).trimStart()}`;
  }
  lines.push(rest);
  return lines.map((text) => `${SEQUENCE_AREA}*${text}`);
}

function codeLines({ chunks, debug }: TextLine): string[] {
  const start = SEQUENCE_AREA + (debug ? "D" : " ");
  const lines: string[] = [];
  for (const { gap, text } of chunks) {
    const width = widthOf(text);
    const room = lines.length === 0 ? 0 : MARGIN - widthOf(lines[lines.length - 1]) - width;
    if (room > 0) {
      lines[lines.length - 1] += " ".repeat(gap <= room ? gap : 1) + text;
      continue;
    }
    const wanted = lines.length === 0 ? gap : chunks[0].gap + AREA_A_WIDTH;
    const indent = Math.min(wanted, Math.max(AREA_A_WIDTH, CODE_WIDTH - width));
    for (const each of continued(start, indent, text)) lines.push(each);
  }
  return lines;
}

/** One chunk on as many lines as it needs. A line that leaves a literal open ends exactly at the margin. */
function continued(start: string, indent: number, text: string): string[] {
  const lines: string[] = [];
  for (let end; (end = indexAtWidth(text, CODE_WIDTH - indent)) < text.length; indent = AREA_A_WIDTH) {
    const quoteAt = (index: number): string => endOfCode(text.slice(0, index), 0).openQuote;
    // A quote at the cut could be half of a doubled one, or with a hyphen a floating indicator.
    while (end > 2 && quoteAt(end) === "" && /["']-?$/.test(text.slice(0, end))) end--;
    const piece = text.slice(0, end);
    const quote = quoteAt(end);
    lines.push(start + " ".repeat(quote === "" ? indent : CODE_WIDTH - widthOf(piece)) + piece);
    start = `${SEQUENCE_AREA}-`;
    text = quote + text.slice(end);
  }
  lines.push(start + " ".repeat(indent) + text);
  return lines;
}

function widthOf(text: string): number {
  return Buffer.byteLength(text);
}

/** The length of the longest start of the text that fits. */
function indexAtWidth(text: string, width: number): number {
  let index = 0;
  for (const character of text) {
    width -= widthOf(character);
    if (width < 0) break;
    index += character.length;
  }
  return index;
}
