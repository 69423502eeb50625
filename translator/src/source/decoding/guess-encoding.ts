import { NOT_ASCII } from "../characters.js";
import { codePages, SHIFT_IN, SHIFT_OUT, UNDECODED, type CodePage } from "./code-pages.js";
import type { Decoded } from "./decode.js";

const SAMPLE_SIZE = 4096;

/** Kana and Japanese punctuation, words in common kanji, or words in half-width katakana. */
const JAPANESE = /[\u3000-\u30ff\uff01-\uff5e]|[\u4e00-\u9fff]{2}(?![a-z])|[\uff66-\uff9f]{3}/;
/** Characters that Western text has little use for, but that many kanji begin with when read as Windows-1252. */
const UNLIKELY_WESTERN = /[\x80-\x9f‚ƒ†‡ˆ‰‹˜›]/;
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/;

/** UTF-8 by its mark; UTF-16 by its mark, or by the zero in every other byte. */
export function unicodeForm(bytes: Uint8Array): CodePage | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return codePages.utf8;
  const zeros = [0, 0];
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  for (let index = sample.indexOf(0); index >= 0; index = sample.indexOf(0, index + 1)) zeros[index % 2]++;
  const isHighByte = (side: number): boolean => zeros[side] > sample.length / 4 && zeros[1 - side] < sample.length / 16;
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || isHighByte(1)) return codePages.utf16le;
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || isHighByte(0)) return codePages.utf16be;
  return undefined;
}

/** Source is full of spaces, and those of EBCDIC are ASCII's `@`. */
export function looksEbcdic(bytes: Uint8Array): boolean {
  let spaces = 0;
  let asciiSpaces = 0;
  let letters = 0;
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  for (let index = 0; index < sample.length; index++) {
    const byte = sample[index];
    if (byte === 0x40) spaces++;
    else if (byte === 0x20) asciiSpaces++;
    else if (byte > 0x80) letters++;
  }
  return spaces > sample.length / 20 && spaces > 10 * asciiSpaces && letters > 0;
}

/** Whether text that was read as UTF-8 is that, but for a few stray bytes. */
export function isMostlyDecoded(text: string): boolean {
  if (!text.includes("\ufffd")) return true;
  let balance = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= 0x80) balance += code === 0xfffd ? -2 : 1;
  }
  return balance >= 0;
}

/** The pages agree on all that COBOL needs, and differ in a few characters that a literal may hold. */
export function guessEbcdicPage(bytes: Uint8Array): Decoded {
  const has = (...wanted: number[]): boolean => wanted.every((byte) => bytes.includes(byte));
  const japanese = has(SHIFT_OUT, SHIFT_IN) ? codePages.cp939.decode(bytes) : "";
  let page = codePages.cp037;
  let character = /[[\]!|^\xa0-\uffff]/;
  if (/[\u3000-\u9fff\uff01-\uff5e]/.test(japanese)) {
    // The small letters of cp939 are katakana in cp930.
    page = /\b(division|section|move|pic|the)\b/i.test(japanese.replace(/[A-Z]{2,}/g, ""))
      ? codePages.cp939
      : codePages.cp930;
    character = /[a-z[\]$\\^~\xa0-\xff\u203e\uff61-\uff9f\p{Cs}]/u;
  }
  // Square brackets come in pairs, and each page puts them elsewhere.
  else if (has(0xad, 0xbd)) page = codePages.cp1047;
  else if (has(0x4a, 0x5a) && !has(0xba, 0xbb)) page = codePages.cp500;
  const message = `The file is read as ${page.name}, but EBCDIC code pages differ on this character. Name the page with --source-encoding.`;
  return { text: page.decode(bytes), encoding: page.name, problem: { code: "guessed-encoding", message, character } };
}

/** Chooses between Shift_JIS and Windows-1252, for bytes that are not UTF-8. */
export function guessLegacyPage(bytes: Uint8Array): Decoded {
  const western = codePages.windows1252.decode(bytes);
  const japanese = codePages.shiftJis.decode(bytes);
  if (!UNDECODED.test(japanese) && (JAPANESE.test(japanese) || UNLIKELY_WESTERN.test(western))) {
    const decoded = { text: japanese, encoding: codePages.shiftJis.name };
    // Kana and common kanji begin with bytes that EUC-JP, GB2312 and EUC-KR never use.
    if (bytes.some((byte) => byte > 0x80 && byte < 0xa0)) return decoded;
    return doubtful(decoded);
  }
  const decoded = { text: western, encoding: codePages.windows1252.name };
  const isMixed = UTF8_SEQUENCE.test(Buffer.from(bytes).toString("latin1"));
  if (!isMixed && !UNLIKELY_WESTERN.test(western)) {
    // A row of accented letters is a table of them, or else Cyrillic, Greek, Chinese or Korean, misread.
    return /[\xc0-\xff]{4}/.test(western) ? doubtful(decoded) : decoded;
  }
  const message =
    "The file does not read as UTF-8, Shift_JIS or Windows-1252 throughout. " +
    "Save it as UTF-8, or name its encoding with --source-encoding.";
  return { ...decoded, problem: { code: "source-encoding", message, character: NOT_ASCII } };
}

function doubtful(decoded: Decoded): Decoded {
  const message = `The file is read as ${decoded.encoding}, but could be in another encoding. Name it with --source-encoding.`;
  return { ...decoded, problem: { code: "guessed-encoding", message, character: NOT_ASCII } };
}
