/** Where the text of a continuation line begins in a joined line, and where it was written. */
export interface Piece {
  offset: number;
  line: number;
  column: number;
}

/** A line of code, with its continuation lines joined to it. */
export interface CodeLine {
  /** From column 1 to the margin. */
  text: string;
  /** The index of the first character of code. */
  start: number;
  line: number;
  /** The index where area B begins. */
  areaB: number;
  free: boolean;
  debug: boolean;
  continuations: Piece[] | undefined;
}
