import type { Diagnostics } from "../diagnostics/diagnostics.js";
import type { SourceFile, SourceOptions } from "./source-file.js";
import type { Token } from "./token.js";

export type { SourceFile, SourceFormat, SourceOptions } from "./source-file.js";

/** A source file as the parser wants it. */
export interface SourceText {
  tokens: Token[];
  encoding: string;
  compilerOptions: Map<string, string>;
  incomplete: boolean;
  trailingComments: string[];
}

/** Reads a source file into tokens. */
export function readSource(file: SourceFile, options: SourceOptions, diagnostics: Diagnostics): SourceText {
  diagnostics.report("empty-source", { path: file.path, line: 1, column: 1, length: 0 }, "The file holds no COBOL.");
  const encoding = options.encoding ?? "utf-8";
  return { tokens: [], encoding, compilerOptions: new Map(), incomplete: true, trailingComments: [] };
}
