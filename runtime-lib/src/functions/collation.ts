import { Encoding } from "../encoding/encoding.js";
import { utf8 } from "../encoding/utf8.js";
import type { Numeric } from "../numbers/decimal.js";
import { wholeArgument } from "./arguments.js";

/** A collating sequence, such as an `Alphabet`: the rank, from 0, of each byte. */
interface Sequence {
  readonly weights: Uint8Array;
}

/** Texts, and after them the encoding and the collating sequence where those are not UTF-8 and its order. */
type TextList = (string | Encoding | Sequence)[];

/** CHAR: the character at a position, from 1, of the collating sequence; LOW-VALUE when there is none. */
export function char(position: Numeric, encoding: Encoding = utf8, alphabet?: Sequence): string {
  const rank = wholeArgument(position) - 1;
  const byte = alphabet === undefined ? rank : alphabet.weights.indexOf(rank);
  if (!(byte >= 0 && byte <= 0xff)) return "\0";
  return encoding.isAscii && byte < 0x80 ? String.fromCharCode(byte) : encoding.decode(Uint8Array.of(byte));
}

/** ORD: the position, from 1, of a text's first byte in the collating sequence. */
export function ord(text: string, encoding: Encoding = utf8, alphabet?: Sequence): number {
  const code = text === "" ? 0x20 : text.charCodeAt(0);
  const byte = code < 0x80 ? encoding.fromAscii[code] : encoding.encode(text)[0];
  return (alphabet === undefined ? byte : alphabet.weights[byte]) + 1;
}

/** The index of the first greatest text (direction 1) or least text (-1). */
function extremeIndex(list: TextList, direction: 1 | -1): number {
  const encoding = list.find((entry) => entry instanceof Encoding) ?? utf8;
  const weights = list.find((entry) => typeof entry === "object" && "weights" in entry)?.weights;
  const texts = list.filter((entry) => typeof entry === "string").map((text) => encoding.encode(text));
  const rank = (byte: number = encoding.space): number => weights?.[byte] ?? byte;
  let best = 0;
  texts.forEach((text, index) => {
    let gap = 0;
    for (let at = 0; gap === 0 && at < Math.max(text.length, texts[best].length); at++) {
      gap = rank(text[at]) - rank(texts[best][at]);
    }
    if (gap * direction > 0) best = index;
  });
  return best;
}

/** MAX of texts. An encoding and an alphabet may follow them. */
export function maxText(...texts: TextList): string {
  return texts[extremeIndex(texts, 1)] as string;
}

/** MIN of texts. An encoding and an alphabet may follow them. */
export function minText(...texts: TextList): string {
  return texts[extremeIndex(texts, -1)] as string;
}

/** ORD-MAX of texts: the position, from 1, of the first greatest. An encoding and an alphabet may follow them. */
export function ordMaxText(...texts: TextList): number {
  return extremeIndex(texts, 1) + 1;
}

/** ORD-MIN of texts: the position, from 1, of the first least. An encoding and an alphabet may follow them. */
export function ordMinText(...texts: TextList): number {
  return extremeIndex(texts, -1) + 1;
}
