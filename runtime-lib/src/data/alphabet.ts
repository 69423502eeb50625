import { cp037Characters } from "../encoding/cp037.js";
import type { Encoding } from "../encoding/encoding.js";
import { utf8 } from "../encoding/utf8.js";
import { CobolError } from "../program/errors.js";
import { Figurative } from "./figurative.js";
import type { Item } from "./item.js";
import { startOf } from "./locate.js";

/** Characters, the ordinal position of one (from 1), a figurative constant or `hex(…)`. */
export type Characters = string | number | Figurative | Item;

/** Characters in the order given, or the range of the native sequence between two, in either direction. */
export type CharacterRange = Characters | { readonly from: Characters; readonly to: Characters };

/** An entry of the ALPHABET clause. The characters of `also` share one position. */
export type AlphabetEntry = CharacterRange | { readonly also: readonly Characters[] };

/** A collating sequence. Make one with `alphabet`. */
export class Alphabet {
  static #ebcdic: Alphabet | undefined;
  static #ascii: Alphabet | undefined;

  /** The rank, from 0, of each byte. */
  readonly weights = new Uint8Array(256);
  /** HIGH-VALUES where this is the program's collating sequence. */
  readonly highValue: Figurative;
  /** LOW-VALUES where this is the program's collating sequence. */
  readonly lowValue: Figurative;

  /** @internal Bytes that `positions` leaves out follow it in their native order. */
  constructor(positions: readonly (readonly number[])[]) {
    const unplaced = new Set(this.weights.keys());
    const order = positions.map((bytes) => bytes.filter((byte) => unplaced.delete(byte)));
    const ranks = [...order.filter((bytes) => bytes.length > 0), ...Array.from(unplaced, (byte) => [byte])];
    ranks.forEach((bytes, rank) => bytes.forEach((byte) => (this.weights[byte] = rank)));
    this.lowValue = new Figurative(Uint8Array.of(ranks[0][0]));
    this.highValue = new Figurative(Uint8Array.of(ranks.at(-1)!.at(-1)!));
  }

  /** The order of EBCDIC, for a program whose data is not EBCDIC. */
  static get ebcdic(): Alphabet {
    return (Alphabet.#ebcdic ??= new Alphabet(Array.from(cp037Characters, (character) => [character.charCodeAt(0)])));
  }

  /** The order of ASCII, for a program whose data is EBCDIC. */
  static get ascii(): Alphabet {
    return (Alphabet.#ascii ??= new Alphabet(
      Array.from({ length: 256 }, (_, code) => [cp037Characters.indexOf(String.fromCharCode(code))]),
    ));
  }
}

/** The ALPHABET clause. */
export function alphabet(entries: readonly AlphabetEntry[], encoding: Encoding = utf8): Alphabet {
  return new Alphabet(
    entries.flatMap((entry) =>
      typeof entry === "object" && "also" in entry
        ? [entry.also.flatMap((characters) => bytesOf(characters, encoding))]
        : expand(entry, encoding).map((byte) => [byte]),
    ),
  );
}

/** A set of characters for `Item.isIn`. Make one with `characterClass`. */
export interface CharacterClass {
  /** 1 for each byte that belongs to it. */
  readonly members: Uint8Array;
}

/** The CLASS clause. */
export function characterClass(entries: readonly CharacterRange[], encoding: Encoding = utf8): CharacterClass {
  const members = new Uint8Array(256);
  for (const entry of entries) for (const byte of expand(entry, encoding)) members[byte] = 1;
  return { members };
}

function expand(range: CharacterRange, encoding: Encoding): number[] {
  if (typeof range !== "object" || !("from" in range)) return bytesOf(range, encoding);
  const [from] = bytesOf(range.from, encoding);
  const [to] = bytesOf(range.to, encoding);
  return Array.from({ length: Math.abs(to - from) + 1 }, (_, step) => (from < to ? from + step : from - step));
}

function bytesOf(characters: Characters, encoding: Encoding): number[] {
  if (typeof characters === "string") return [...encoding.encode(characters)];
  if (characters instanceof Figurative) return [...characters.bytesIn(encoding)];
  if (typeof characters === "object") {
    const start = startOf(characters.$place);
    return [...characters.$bytes.subarray(start, start + characters.length)];
  }
  if (!(characters >= 1 && characters <= 256)) {
    throw new CobolError(`The ordinal position ${characters} of a character is outside 1 to 256.`);
  }
  return [characters - 1];
}
