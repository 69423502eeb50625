import { AREA_A_WIDTH } from "../lines/columns.js";
import { isLiteralPrefix } from "../scanning/word-shapes.js";
import { gapBetween, isOnSameLine, type TextWord, type WordSink } from "../text-word.js";

/** Text words with no space between them, and the number of spaces before them. */
export interface Chunk {
  gap: number;
  text: string;
}

/** A line of expanded text in no particular format. The gap of its first chunk counts from the start of area A. */
export interface TextLine {
  followsBlank: boolean;
  comments: string[];
  debug: boolean;
  chunks: Chunk[];
  trailingComment?: string;
}

/** Puts text words back into the lines that they were written on. */
export class LineCollector implements WordSink {
  private readonly lines: TextLine[] = [];
  private previous: TextWord | undefined;

  push(word: TextWord): void {
    const { previous } = this;
    this.previous = word;
    let line = this.lines.at(-1);
    if (!line || !previous || previous.debug !== word.debug || !(word.glued || isOnSameLine(previous, word))) {
      line = startLine(word, previous);
      line.comments = [...(previous?.closingComments ?? [])];
      this.lines.push(line);
    } else if (word.glued && !wouldMerge(previous, word)) line.chunks[line.chunks.length - 1].text += word.text;
    else line.chunks.push({ gap: gapBetween(previous, word), text: word.text });
    for (const comment of word.comments ?? []) line.comments.push(comment);
    line.trailingComment ||= word.trailingComment;
  }

  /** The lines, with the comments that end the source. */
  finish(lastComments: string[]): TextLine[] {
    const comments = [...(this.previous?.closingComments ?? []), ...lastComments.map((comment) => ` ${comment}`)];
    return [...this.lines, { followsBlank: false, comments, debug: false, chunks: [] }];
  }
}

function startLine(word: TextWord, previous: TextWord | undefined): TextLine {
  const gap = word.areaA ? Math.min(Math.max(0, word.indent), AREA_A_WIDTH - 1) : Math.max(AREA_A_WIDTH, word.indent);
  const followsBlank = previous?.path === word.path && word.line - previous.line > 1 + (word.comments?.length ?? 0);
  return { followsBlank, comments: [], debug: word.debug, chunks: [{ gap, text: word.text }] };
}

/** A replacement can set words side by side that would read as one literal, or as the start of a comment. */
function wouldMerge(previous: TextWord, word: TextWord): boolean {
  if (word.kind === "literal") return previous.text.endsWith(word.text[0]) || isLiteralPrefix(previous.key);
  return previous.text === "*" && word.text === ">";
}
