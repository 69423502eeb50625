/**
 * Prettier moves code about, but keeps its letters and their order. So a statement's origin is noted as the number of
 * letters before it, which finds it again in the formatted text without parsing that.
 */
import { addSegment, GenMapping, toEncodedMap } from "@jridgewell/gen-mapping";
import type { Location } from "../../diagnostics/location.js";
import { originMark, originPattern } from "../text/marks.js";

/** 1 for each letter. All code units beyond ASCII count as letters. */
const LETTERS = new Uint8Array(0x10000).fill(1, 65, 91).fill(1, 97, 123).fill(1, 128);

function countLetters(text: string, from: number, to: number): number {
  let count = 0;
  for (let offset = from; offset < to; offset++) count += LETTERS[text.charCodeAt(offset)];
  return count;
}

/** The places in the COBOL from which a module's statements come. */
export class Origins {
  /** Ends the reach of the last origin. */
  static readonly none = originMark(-1);
  private readonly places: Location[] = [];
  private readonly marks: { letters: number; at: Location | undefined }[] = [];

  mark(at: Location): string {
    return originMark(this.places.push(at) - 1);
  }

  /** Takes the marks out of the module's text, and remembers where they stood. */
  extract(text: string): string {
    let [letters, from] = [0, 0];
    return text.replace(originPattern, (mark: string, id: string, offset: number) => {
      letters += countLetters(text, from, offset);
      from = offset + mark.length;
      this.marks.push({ letters, at: this.places[Number(id)] });
      return "";
    });
  }

  /** The source map of the finished text. Every line of a statement leads to the statement's start. */
  mapOf(text: string, file: string): string {
    const map = new GenMapping({ file });
    const { marks } = this;
    let next = 0;
    let letters = 0;
    let line = 0;
    let lineStart = 0;
    let current: Location | undefined;
    let pending = false;
    for (let offset = 0; offset < text.length; offset++) {
      const code = text.charCodeAt(offset);
      if (code === 10) {
        line++;
        lineStart = offset + 1;
        pending = true;
      }
      if (LETTERS[code] === 0) continue;
      let column = pending ? 0 : undefined;
      for (; next < marks.length && marks[next].letters === letters; next++) {
        current = marks[next].at;
        column ??= offset - lineStart;
      }
      if (current && column !== undefined)
        addSegment(map, line, column, current.path, current.line - 1, current.column - 1);
      pending = false;
      letters++;
    }
    const { version, sources, names, mappings } = toEncodedMap(map);
    return JSON.stringify({ version, file, sources, names, mappings });
  }
}
