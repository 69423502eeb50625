import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, jest, test } from "@jest/globals";
import { Output } from "../../src/program/output.js";

test("a log gets each line at once, but for those of a flood", () => {
  const folder = mkdtempSync(join(tmpdir(), "cob2ts-output-"));
  const descriptor = openSync(join(folder, "log"), "w");
  const output = new Output(descriptor);
  const linesAfter = (count: number): number => {
    for (let i = 0; i < count; i++) output.endLine();
    return readFileSync(join(folder, "log")).length;
  };
  jest.useFakeTimers();
  try {
    expect(linesAfter(3)).toBe(3);
    expect(linesAfter(1000)).toBeLessThan(1000);
    jest.advanceTimersByTime(10);
    expect(linesAfter(1)).toBe(1004);
  } finally {
    jest.useRealTimers();
    closeSync(descriptor);
    rmSync(folder, { recursive: true });
  }
});
