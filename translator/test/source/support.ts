import { expect } from "@jest/globals";
import { Diagnostics, type Diagnostic } from "../../src/diagnostics/diagnostics.js";
import { readSource, type SourceOptions, type SourceText } from "../../src/source/read-source.js";
import type { Token } from "../../src/source/token.js";

type Content = string | Uint8Array;

/** The options of the reader, with copybooks by name: `NAME`, or `LIBRARY/NAME`. */
export interface Setting extends Omit<SourceOptions, "findCopybook"> {
  copybooks?: Record<string, Content>;
}

export interface Result extends SourceText {
  /** The tokens, with a space between them. */
  code: string;
  diagnostics: Diagnostic[];
  /** Each diagnostic as `line:column code`. */
  problems: string[];
}

export function optionsOf({ copybooks = {}, ...options }: Setting): SourceOptions {
  return {
    ...options,
    findCopybook(name, library) {
      const key = library === undefined ? name : `${library}/${name}`;
      return Object.hasOwn(copybooks, key) ? { path: `${key}.cpy`, content: copybooks[key] } : undefined;
    },
  };
}

export function read(content: Content, setting: Setting = {}): Result {
  const collector = new Diagnostics();
  const text = readSource({ path: "main.cob", content }, optionsOf(setting), collector);
  const diagnostics = collector.list();
  const problems = diagnostics.map(({ line, column, code }) => `${line}:${column} ${code}`);
  return { ...text, code: text.tokens.map(show).join(" "), diagnostics, problems };
}

/** The tokens of a source that must draw no diagnostic. */
export function codeOf(content: Content, setting: Setting = {}): string {
  const { code, problems } = read(content, setting);
  expect(problems).toEqual([]);
  return code;
}

function show({ kind, prefix = "", text }: Token): string {
  if (kind === "string") return `${prefix}"${text}"`;
  return kind === "exec" ? `${prefix}{${text}}` : kind === "picture" ? `<${text}>` : text;
}

/** Fixed-format text, from lines that start in column 7. */
export function fixed(...lines: string[]): string {
  return lines.map((line) => `      ${line}\n`).join("");
}

/** 80-column cards with numbers on both sides, from lines that start in column 7. */
export function cards(...lines: string[]): string[] {
  return lines.map((line, index) => {
    const number = String(100 * (index + 1)).padStart(6, "0");
    return `${number}${line.padEnd(66)}PG${number}`;
  });
}

/** A small program, as lines that start in column 7. */
export const PROGRAM = [
  " IDENTIFICATION DIVISION.",
  " PROGRAM-ID. GREETER.",
  "* Says hello.",
  " DATA DIVISION.",
  " WORKING-STORAGE SECTION.",
  " 01  TOTAL PIC ZZ,ZZ9.99 VALUE 1.5.",
  " PROCEDURE DIVISION.",
  " MAIN.",
  '     DISPLAY "Hello, " TOTAL (1:2)',
  "     STOP RUN.",
];

/** The tokens of {@link PROGRAM}. */
export const PROGRAM_CODE =
  "IDENTIFICATION DIVISION . PROGRAM-ID . GREETER . DATA DIVISION . WORKING-STORAGE SECTION . " +
  '01 TOTAL PIC <ZZ,ZZ9.99> VALUE 1.5 . PROCEDURE DIVISION . MAIN . DISPLAY "Hello, " TOTAL ( 1 : 2 ) STOP RUN .';
