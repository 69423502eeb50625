import type { Location } from "../../diagnostics/location.js";
import { endOfCode } from "../characters.js";
import { decode } from "../decoding/decode.js";
import { LimitError, MAX_FILE_SIZE } from "../limits.js";
import type { Reading } from "../reading.js";
import type { SourceFile } from "../source-file.js";
import { CARD_WIDTH, columnsOf, SEQUENCE_WIDTH, type Columns } from "./columns.js";

const TAB_WIDTH = 8;

/** A file as lines, with tabs expanded. */
export interface SourceLines {
  path: string;
  lines: readonly string[];
  characterCount: number;
  hasTabs: boolean;
  /** Undefined for plain ASCII. */
  encoding: string | undefined;
  columns: Columns;
}

/** Decodes a file and splits it into lines; undefined, after an error, when it is not usable text. */
export function loadLines(file: SourceFile, reading: Reading, copiedFrom?: Location): SourceLines | undefined {
  const { path, content } = file;
  const start: Location = { path, line: 1, column: 1, length: 0, copiedFrom };
  if (content.length > MAX_FILE_SIZE) {
    throw new LimitError(start, `The file passes the limit of ${MAX_FILE_SIZE / 1_000_000} MB.`);
  }
  const { text, encoding, problem } = decode(content, reading.options.encoding);
  // Enough to pass the limit even when the last is empty, and is dropped.
  const lines = splitLines(text, reading.budget.lines.limit + 2);
  reading.budget.lines.spend(lines.length, start);
  let characterCount = 0;
  for (let index = 0; index < lines.length; index++) {
    if (lines[index].includes("\t")) lines[index] = expandTabs(lines[index], reading, start);
    characterCount += lines[index].length;
  }
  reading.budget.characters.spend(text.length, start);
  reading.diagnostics.addSource(path, lines);
  const place = problem?.character ? findInCode(lines, problem.character) : start;
  if (problem && place) {
    if (problem.code !== "guessed-encoding") {
      reading.reportLoss(problem.code, { ...start, ...place }, problem.message);
      return undefined;
    }
    reading.report(problem.code, { ...start, ...place }, problem.message);
  }
  return { path, lines, characterCount, hasTabs: text.includes("\t"), encoding, columns: columnsOf(lines, encoding) };
}

/** A character that is misread in a comment does no harm. */
function findInCode(lines: string[], character: RegExp): Pick<Location, "line" | "column"> | undefined {
  for (const [index, line] of lines.entries()) {
    const found = line.search(character);
    if (found < 0 || line[SEQUENCE_WIDTH] === "*" || found >= endOfCode(line, 0).end) continue;
    return { line: index + 1, column: found + 1 };
  }
  return undefined;
}

function splitLines(text: string, limit: number): string[] {
  const lines = text.includes("\r") ? text.split(/\r\r?\n|[\r\n]/, limit) : text.split("\n", limit);
  if (lines.at(-1) === "") lines.pop();
  if (lines.length !== 1) return lines;
  // A transfer from a mainframe may leave NEL for line ends, or none at all.
  return lines[0].includes("\x85") ? lines[0].split("\x85", limit) : (splitCards(lines[0]) ?? lines);
}

function splitCards(text: string): string[] | undefined {
  if (text.length % CARD_WIDTH !== 0) return undefined;
  const cards = Array.from({ length: text.length / CARD_WIDTH }, (_, n) =>
    text.slice(n * CARD_WIDTH, (n + 1) * CARD_WIDTH),
  );
  const isCard = (card: string): boolean => " */-Dd$".includes(card[SEQUENCE_WIDTH]) || /^ *(CBL|PROCESS) /i.test(card);
  return cards.every(isCard) ? cards : undefined;
}

function expandTabs(line: string, reading: Reading, at: Location): string {
  let added = 0;
  return line.replace(/\t+/g, (tabs: string, index: number) => {
    const width = tabs.length * TAB_WIDTH - ((index + added) % TAB_WIDTH);
    reading.budget.characters.spend(width, at);
    added += width - tabs.length;
    return " ".repeat(width);
  });
}
