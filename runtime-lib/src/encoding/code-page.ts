import { isStray, stray } from "./double-bytes.js";
import type { CharacterSet, ZonedSigns } from "./encoding.js";
import { STRAY_BYTE } from "./utf8.js";

/** A mainframe's zoned signs. */
export const ebcdicSigns: ZonedSigns = { positive: 0xc0, negative: 0xd0 };

/** A character for each byte. */
export class CodePage implements CharacterSet {
  private bytes: Map<number, number> | undefined;

  /** @param page 256 characters, with U+FFFD for a byte that has none */
  constructor(readonly page: string) {}

  /** The byte of the character at an index, if it has one. */
  byteOf(text: string, index: number): number | undefined {
    if (isStray(text, index)) return text.charCodeAt(index) - STRAY_BYTE;
    if (this.bytes === undefined) {
      this.bytes = new Map(Array.from(this.page, (character, byte) => [character.charCodeAt(0), byte]));
      this.bytes.delete(0xfffd);
    }
    return this.bytes.get(text.charCodeAt(index));
  }

  characterOf(byte: number): string {
    return this.page[byte] === "\ufffd" ? stray(byte) : this.page[byte];
  }

  /** The byte of the control character SUB. */
  get substitute(): number {
    return this.page.indexOf("\x1a");
  }

  encode(text: string): Uint8Array {
    const bytes = new Uint8Array(text.length);
    let length = 0;
    for (let i = 0; i < text.length; i += unitsAt(text, i)) bytes[length++] = this.byteOf(text, i) ?? this.substitute;
    return bytes.subarray(0, length);
  }

  decode(bytes: Uint8Array): string {
    let text = "";
    for (const byte of bytes) text += this.characterOf(byte);
    return text;
  }
}

/** The UTF-16 units of the character at an index. */
export function unitsAt(text: string, index: number): number {
  return text.codePointAt(index)! > 0xffff ? 2 : 1;
}

/** A page with other characters from some bytes on. */
export function changed(page: string, changes: Readonly<Record<number, string>>): string {
  for (const [byte, characters] of Object.entries(changes)) {
    page = page.slice(0, Number(byte)) + characters + page.slice(Number(byte) + characters.length);
  }
  return page;
}

/** ISO 8859-1, in which each byte is the character of the same number. */
export function latin1Page(): string {
  return Buffer.from(Uint8Array.from({ length: 256 }, (_, byte) => byte)).toString("latin1");
}
