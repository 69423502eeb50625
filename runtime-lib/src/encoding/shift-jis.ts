import { changed, CodePage, latin1Page, unitsAt } from "./code-page.js";
import { DoubleBytes } from "./double-bytes.js";
import { Encoding } from "./encoding.js";
import { asciiSigns } from "./utf8.js";

const HALF_WIDTH_KATAKANA = { firstByte: 0xa1, firstCharacter: 0xff61, count: 63 };

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, step) => first + step);
}

/** Asks Node's own decoder for every pair of bytes. */
function listPairs(add: (code: number, character: number) => void): void {
  // Rows ED and EE repeat IBM's additions, and Windows never writes them.
  const leads = [...range(0x81, 0x9f), ...range(0xe0, 0xec), ...range(0xef, 0xfc), 0xed, 0xee];
  const trails = [...range(0x40, 0x7e), ...range(0x80, 0xfc)];
  const decoder = new TextDecoder("shift_jis");
  for (const lead of leads) {
    const row = decoder.decode(Uint8Array.from(trails.flatMap((trail) => [lead, trail, 0x0a]))).split("\n");
    trails.forEach((trail, i) => row[i].length === 1 && add((lead << 8) | trail, row[i].charCodeAt(0)));
  }
}

/** Shift_JIS as Windows has it: code page 932. */
export function createShiftJis(): Encoding {
  const { firstByte, firstCharacter, count } = HALF_WIDTH_KATAKANA;
  const katakana = String.fromCharCode(...range(firstCharacter, firstCharacter + count - 1));
  const singles = new CodePage(changed(latin1Page(), { 0x80: "\ufffd".repeat(128), [firstByte]: katakana }));
  const doubleBytes = new DoubleBytes(0x8140, 0x81ac, listPairs);

  function encode(text: string): Uint8Array {
    const bytes: number[] = [];
    for (let i = 0; i < text.length; i += unitsAt(text, i)) {
      // Japanese systems show byte 0x5C as a yen sign.
      const byte = text[i] === "¥" ? 0x5c : singles.byteOf(text, i);
      const code = byte === undefined ? doubleBytes.codeOf(text.charCodeAt(i)) : 0;
      if (code === 0) bytes.push(byte ?? singles.substitute);
      else bytes.push(code >> 8, code & 0xff);
    }
    return Uint8Array.from(bytes);
  }

  function decode(bytes: Uint8Array): string {
    let text = "";
    for (let at = 0; at < bytes.length; at++) {
      const isPair = bytes[at] > 0x80 && at + 1 < bytes.length;
      const character = isPair ? doubleBytes.characterOf((bytes[at] << 8) | bytes[at + 1]) : 0;
      text += character === 0 ? singles.characterOf(bytes[at]) : String.fromCharCode(character);
      if (character !== 0) at++;
    }
    return text;
  }

  return new Encoding({ name: "shift_jis", characters: { encode, decode }, signs: asciiSigns, doubleBytes });
}
