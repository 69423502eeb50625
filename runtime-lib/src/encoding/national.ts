/** The bytes of a text as national characters: UTF-16, high byte first. */
export function encodeNational(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length * 2);
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    bytes[2 * i] = code >> 8;
    bytes[2 * i + 1] = code;
  }
  return bytes;
}

/** The text of the bytes of national characters. */
export function decodeNational(bytes: Uint8Array, start: number, end: number): string {
  let text = "";
  for (let at = start; at + 1 < end; at += 2) text += String.fromCharCode((bytes[at] << 8) | bytes[at + 1]);
  return text;
}
