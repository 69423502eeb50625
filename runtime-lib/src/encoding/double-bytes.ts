import type { WideCharacters } from "./national.js";
import { STRAY_BYTE } from "./utf8.js";

/** Characters that Windows and JIS spell differently in Unicode. Either one is taken for the other. */
const LOOKALIKES = ["〜～", "−－", "‖∥", "—―", "¢￠", "£￡", "¬￢", "¦￤", "¥￥", "‾￣"];

/** Gives each double-byte code and its character. Of two codes for one character, the earlier is the one written. */
type Listing = (add: (code: number, character: number) => void) => void;

/** Double-byte characters. Its tables are built when the first such character is met. */
export class DoubleBytes implements WideCharacters {
  readonly mixesWithText = true;
  private tables: { characters: Uint16Array; codes: Uint16Array } | undefined;

  /** @param substitute the code for a character that it lacks */
  constructor(
    readonly space: number,
    private readonly substitute: number,
    private readonly listing: Listing,
  ) {}

  /** The character of a code, or 0 if it has none that would be written as the same code. */
  characterOf(code: number): number {
    return (this.tables ?? this.build()).characters[code];
  }

  /** The code of a character, or 0. */
  codeOf(character: number): number {
    return (this.tables ?? this.build()).codes[character];
  }

  /** Narrow characters become their wide forms. */
  encode(text: string): Uint8Array {
    const bytes: number[] = [];
    for (let i = 0; i < text.length; i++) {
      const character = text.charCodeAt(i);
      if (isStray(text, i)) {
        bytes.push(character - STRAY_BYTE);
        continue;
      }
      const code = this.codeOf(character) || this.codeOf(widened(character)) || this.substitute;
      bytes.push(code >> 8, code & 0xff);
      if (text.codePointAt(i)! > 0xffff) i++;
    }
    return Uint8Array.from(bytes);
  }

  decode(bytes: Uint8Array): string {
    let text = "";
    for (let at = 0; at + 1 < bytes.length; at += 2) {
      const character = this.characterOf((bytes[at] << 8) | bytes[at + 1]);
      text += character ? String.fromCharCode(character) : stray(bytes[at]) + stray(bytes[at + 1]);
    }
    return text;
  }

  private build(): { characters: Uint16Array; codes: Uint16Array } {
    const characters = new Uint16Array(0x10000);
    const codes = new Uint16Array(0x10000);
    this.listing((code, character) => {
      if (character === 0xfffd || codes[character] !== 0) return;
      characters[code] = character;
      codes[character] = code;
    });
    for (const pair of LOOKALIKES) {
      const [one, other] = [pair.charCodeAt(0), pair.charCodeAt(1)];
      codes[one] ||= codes[other];
      codes[other] ||= codes[one];
    }
    return (this.tables = { characters, codes });
  }
}

/** The character that stands for a byte that is none. */
export function stray(byte: number): string {
  return String.fromCharCode(STRAY_BYTE + byte);
}

export function isStray(text: string, index: number): boolean {
  return text.charCodeAt(index) >> 8 === STRAY_BYTE >> 8;
}

function widened(character: number): number {
  if (character === 0x20) return 0x3000;
  if (character > 0x20 && character < 0x7f) return character + 0xfee0;
  // The two sound marks would otherwise become combining characters.
  if (character === 0xff9e || character === 0xff9f) return character - 0xff9e + 0x309b;
  return character >= 0xff61 && character < 0xff9e ? String.fromCharCode(character).normalize("NFKC").charCodeAt(0) : 0;
}
