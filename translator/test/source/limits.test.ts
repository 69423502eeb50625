import { expect, test } from "@jest/globals";
import { MAX_COPY_DEPTH, MAX_ERRORS, MAX_FILE_SIZE } from "../../src/source/limits.js";
import { codeOf, read, type Result } from "./support.js";

function expectLimit({ diagnostics, tokens, incomplete }: Result, words: string): void {
  expect(diagnostics.at(-1)).toMatchObject({ code: "source-limit", message: expect.stringContaining(words) });
  expect([tokens, incomplete]).toEqual([[], true]);
}

/** Copybooks B1 to B`depth`, each of which copies the next `fanOut` times. */
function chain(depth: number, fanOut: number, last: string): Record<string, string> {
  const text = (level: number): string => (level === depth ? last : `COPY B${level + 1}.\n`.repeat(fanOut));
  return Object.fromEntries(Array.from({ length: depth }, (_, index) => [`B${index + 1}`, text(index + 1)]));
}

test("copybooks nest up to the limit, and no deeper", () => {
  expect(codeOf("COPY B1.", { copybooks: chain(MAX_COPY_DEPTH, 1, "END") })).toBe("END");
  expectLimit(read("COPY B1.", { copybooks: chain(MAX_COPY_DEPTH + 1, 1, "END") }), "100 deep");
});

test("copybooks that double at each level are stopped", () => {
  expectLimit(read("COPY B1.", { copybooks: chain(40, 2, "") }), "COPY statements");
});

test("replacements that multiply the text are stopped", () => {
  const literal = `"${"X".repeat(1_000_000)}"`;
  expectLimit(read(`REPLACE ==A== BY ==${literal}==.\n${"A ".repeat(200)}`), "characters");
});

test("a file that is too large or has too many lines is refused", () => {
  expectLimit(read(new Uint8Array(MAX_FILE_SIZE + 1)), "25 MB");
  expectLimit(read("\n".repeat(1_000_001)), "lines");
});

test("warnings end after many, and reading goes on", () => {
  const { diagnostics, code } = read(`${">>ODD\n".repeat(1000)}STOP RUN.`);
  expect([diagnostics.length, code]).toEqual([MAX_ERRORS, "STOP RUN ."]);
});

test("reading stops after many errors", () => {
  const result = read("MOVE ? TO A.\n".repeat(1000));
  expect(result.diagnostics).toHaveLength(MAX_ERRORS + 1);
  expectLimit(result, "100 errors");
});
