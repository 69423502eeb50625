/** Japanese EBCDIC: single bytes, and runs of double bytes between the shift codes SO and SI. */
import { changed, CodePage, ebcdicSigns, unitsAt } from "./code-page.js";
import { cp037Characters } from "./cp037.js";
import { DoubleBytes } from "./double-bytes.js";
import { Encoding, type CharacterSet } from "./encoding.js";
import { hostKanji } from "./host-kanji.js";

const SHIFT_OUT = 0x0e;
const SHIFT_IN = 0x0f;
/** A zero-width space stands between two runs that touch, so that they are not written back as one. */
const RUN_BREAK = "\u200b";

const ROW_LENGTH = 190;
const USER_DEFINED_CHARACTERS = 4370;

function listKanji(add: (code: number, character: number) => void): void {
  const listed = hostKanji.join("");
  add(0x4040, 0x3000);
  for (let i = 0; i < listed.length + USER_DEFINED_CHARACTERS; i++) {
    const code = ((0x41 + Math.floor(i / ROW_LENGTH)) << 8) | (0x41 + (i % ROW_LENGTH));
    add(code, i < listed.length ? listed.charCodeAt(i) : 0xe000 + i - listed.length);
  }
}

const doubleBytes = new DoubleBytes(0x4040, 0xfefe, listKanji);

class MixedCharacters implements CharacterSet {
  constructor(private readonly singles: CodePage) {}

  encode(text: string): Uint8Array {
    const bytes: number[] = [];
    let isShifted = false;
    for (let i = 0; i < text.length; i += unitsAt(text, i)) {
      const byte = this.singles.byteOf(text, i);
      const code = byte === undefined ? doubleBytes.codeOf(text.charCodeAt(i)) : 0;
      if (isShifted !== (code !== 0)) bytes.push(isShifted ? SHIFT_IN : SHIFT_OUT);
      isShifted = code !== 0;
      if (code !== 0) bytes.push(code >> 8, code & 0xff);
      else if (text[i] !== RUN_BREAK) bytes.push(byte ?? this.singles.substitute);
    }
    if (isShifted) bytes.push(SHIFT_IN);
    return Uint8Array.from(bytes);
  }

  /** A shift code that opens no whole run of known characters is read as the control character that it is. */
  decode(bytes: Uint8Array): string {
    let text = "";
    for (let at = 0, lastRunEnd = -1; at < bytes.length;) {
      const run = bytes[at] === SHIFT_OUT ? this.runAt(bytes, at + 1) : "";
      if (run === "") {
        text += this.singles.characterOf(bytes[at++]);
      } else {
        text += at === lastRunEnd ? RUN_BREAK + run : run;
        lastRunEnd = at += 2 * run.length + 2;
      }
    }
    return text;
  }

  private runAt(bytes: Uint8Array, at: number): string {
    let run = "";
    for (; bytes[at] !== SHIFT_IN; at += 2) {
      const code = at + 1 < bytes.length ? doubleBytes.characterOf((bytes[at] << 8) | bytes[at + 1]) : 0;
      const character = String.fromCharCode(code);
      if (code === 0 || this.singles.byteOf(character, 0) !== undefined) return "";
      run += character;
    }
    return run;
  }
}

/** @param printable the characters of the bytes from 0x40 on */
export function createMixedEbcdic(name: string, printable: string): Encoding {
  const page = changed(cp037Characters, { 0x40: printable });
  const characters = new MixedCharacters(new CodePage(page));
  return new Encoding({ name, characters, signs: ebcdicSigns, page, doubleBytes, shiftOut: SHIFT_OUT });
}
