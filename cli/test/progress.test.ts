import { expect, test } from "@jest/globals";
import { Progress } from "../src/support/progress.js";

function writtenBy(isTTY: boolean, times: number[]): string[] {
  const written: string[] = [];
  let now = 0;
  const progress = new Progress("Reading", 4, { isTTY, columns: 20, write: (text) => written.push(text) }, () => now);
  for (now of times) progress.advance("cobol/PAYROLL.cbl");
  progress.finish();
  return written;
}

test("a long job redraws one line that fits the terminal, and then clears it", () => {
  expect(writtenBy(true, [100, 600, 610, 900])).toEqual([
    "\r\x1b[KReading 2/4 cobol/P",
    "\r\x1b[KReading 4/4 cobol/P",
    "\r\x1b[K",
  ]);
});

test("a short job shows nothing", () => {
  expect(writtenBy(true, [10, 20, 30, 40])).toEqual([]);
});

test("a pipe gets nothing", () => {
  expect(writtenBy(false, [100, 600, 610, 900])).toEqual([]);
});
