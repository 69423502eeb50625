import { Encoding, type ZonedSigns } from "./encoding.js";

/** GnuCOBOL's zoned signs: a positive digit stays as it is, and a negative one is 0x70 plus the digit. */
export const asciiSigns: ZonedSigns = { positive: 0x30, negative: 0x70 };

/** A byte that is not part of any character decodes to this code plus the byte: a lone surrogate. */
export const STRAY_BYTE = 0xdc00;

const strayBytes = /([\udc80-\udcff]+)/u;

function encode(text: string): Uint8Array {
  const runs = text.split(strayBytes);
  const bytes = new Uint8Array(Buffer.byteLength(text));
  const writer = Buffer.from(bytes.buffer);
  let length = 0;
  runs.forEach((run, index) => {
    if (index % 2 === 0) length += writer.write(run, length);
    else for (let i = 0; i < run.length; i++) bytes[length++] = run.charCodeAt(i) - STRAY_BYTE;
  });
  return length === bytes.length ? bytes : bytes.slice(0, length);
}

function decode(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const whole = buffer.toString();
  if (!whole.includes("\ufffd")) return whole;
  let text = "";
  let validFrom = 0;
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at);
    if (length > 0) {
      at += length;
      continue;
    }
    if (at > validFrom) text += buffer.toString("utf8", validFrom, at);
    text += String.fromCharCode(STRAY_BYTE + bytes[at]);
    validFrom = ++at;
  }
  return text + buffer.toString("utf8", validFrom);
}

/** The length of the well-formed sequence at a position, or 0. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (at + length > bytes.length) return 0;
  // The second byte's range rules out overlong forms, surrogates and codes past U+10FFFF.
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (bytes[at + 1] < lowest || bytes[at + 1] > highest) return 0;
  for (let i = 2; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return 0;
  return length;
}

/** UTF-8, and so ASCII: the default encoding. */
export const utf8 = new Encoding({ name: "utf-8", characters: { encode, decode }, signs: asciiSigns });
