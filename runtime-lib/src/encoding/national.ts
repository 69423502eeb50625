import type { CharacterSet } from "./encoding.js";

/** Characters of two bytes each, high byte first: what PIC N and PIC G hold. */
export interface WideCharacters extends CharacterSet {
  /** The code that pads an item. */
  readonly space: number;
  /** Whether the bytes also make sense in an alphanumeric item of the same encoding. */
  readonly mixesWithText: boolean;
}

function encode(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length * 2);
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    bytes[2 * i] = code >> 8;
    bytes[2 * i + 1] = code;
  }
  return bytes;
}

function decode(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at + 1 < bytes.length; at += 2) text += String.fromCharCode((bytes[at] << 8) | bytes[at + 1]);
  return text;
}

/** USAGE NATIONAL. */
export const utf16: WideCharacters = { encode, decode, space: 0x0020, mixesWithText: false };

/** Double-byte items under an encoding that has no such characters of its own. */
export const paddedUtf16: WideCharacters = { encode, decode, space: 0x3000, mixesWithText: false };
