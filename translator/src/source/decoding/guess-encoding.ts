import { NOT_ASCII } from "../characters.js";
import { codePages, type CodePage } from "./code-pages.js";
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

/** The Latin pages agree on all that COBOL needs, and differ in a few characters that a literal may hold. */
export function guessEbcdicPage(bytes: Uint8Array): Decoded {
  const has = (...wanted: number[]): boolean => wanted.every((byte) => bytes.includes(byte));
  // Square brackets come in pairs, and each page puts them elsewhere.
  let page = codePages.cp037;
  if (has(0xad, 0xbd)) page = codePages.cp1047;
  else if (has(0x4a, 0x5a) && !has(0xba, 0xbb)) page = codePages.cp500;
  const message = `The file is read as ${page.name}, but EBCDIC code pages differ on this character. Name the page with --source-encoding.`;
  return {
    text: page.decode(bytes),
    encoding: page.name,
    problem: { code: "guessed-encoding", message, character: /[[\]!|^\x0e\xa0-\uffff]/ },
  };
}

/** Chooses between Shift_JIS and Windows-1252, for bytes that are not UTF-8. */
export function guessLegacyPage(bytes: Uint8Array): Decoded {
  const western = codePages.windows1252.decode(bytes);
  const japanese = codePages.shiftJis.decode(bytes);
  if (!/[\ufffd\p{Cs}]/u.test(japanese) && (JAPANESE.test(japanese) || UNLIKELY_WESTERN.test(western))) {
    return { text: japanese, encoding: codePages.shiftJis.name };
  }
  const decoded = { text: western, encoding: codePages.windows1252.name };
  const isMixed = UTF8_SEQUENCE.test(Buffer.from(bytes).toString("latin1"));
  // Whole words of accented letters are Cyrillic, Greek, Chinese or Korean, misread.
  if (!isMixed && !UNLIKELY_WESTERN.test(western) && !/[\xc0-\xff]{4}/.test(western)) return decoded;
  const message = isMixed
    ? "The file is partly UTF-8 and partly not. Save it in one encoding, or name that with --source-encoding."
    : "The file is not UTF-8 or Shift_JIS, and does not read as Windows-1252. Name its encoding with --source-encoding.";
  return { ...decoded, problem: { code: "source-encoding", message, character: NOT_ASCII } };
}
