import { CARD_WIDTH, SEQUENCE_WIDTH } from "../lines/columns.js";
import { codePageNamed, isEbcdic } from "./code-pages.js";
import type { Decoded } from "./decode.js";

/** The lines of a decoded file, but no more than `limit` of them. */
export function splitLines(content: Uint8Array | string, { text, encoding }: Decoded, limit: number): string[] {
  // A transfer from a mainframe may leave NEL for line ends, or none at all.
  const usesNel = encoding !== undefined && (isEbcdic(encoding) || !/[\r\n]./.test(text));
  const lineEnd = usesNel ? /\r?[\n\x85]|\r/ : text.includes("\r") ? /\r\r?\n|[\r\n]/ : "\n";
  const lines = text.split(lineEnd, limit);
  if (lines.at(-1) === "") lines.pop();
  const page = encoding === undefined || encoding === "utf-8" ? undefined : codePageNamed(encoding);
  if (typeof content === "string" || !page) {
    return (lines.length === 1 && asCards(lines[0].length, (start, end) => lines[0].slice(start, end))) || lines;
  }
  // Here a card is 80 bytes, and an old literal may hold a byte that would otherwise end a line.
  const size = content.length - (lines.length === 1 ? content.length % CARD_WIDTH : 0);
  const hasFewEnds = lines.length === 1 || (isEbcdic(page.name) && lines.length < size / CARD_WIDTH / 4);
  const isWhole = page.decode(content.subarray(size)).replace(/[\s\p{Cc}]/gu, "") === "";
  return (hasFewEnds && isWhole && asCards(size, (start, end) => page.decode(content.subarray(start, end)))) || lines;
}

function asCards(size: number, read: (start: number, end: number) => string): string[] | undefined {
  if (size === 0 || size % CARD_WIDTH !== 0) return undefined;
  const cards: string[] = [];
  // A few faulty cards must draw their own errors.
  let faultsAllowed = Math.floor(size / CARD_WIDTH / 10);
  for (let start = 0; start < size; start += CARD_WIDTH) {
    const card = read(start, start + CARD_WIDTH);
    const isCard = " */-Dd$".includes(card[SEQUENCE_WIDTH]) || /^ *(CBL|PROCESS) /i.test(card);
    if (!isCard && --faultsAllowed < 0) return undefined;
    cards.push(card);
  }
  return cards;
}
