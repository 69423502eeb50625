import { expect, test } from "@jest/globals";
import { Progress } from "../src/support/progress.js";

function writtenBy(isTTY: boolean, millisecondsPerStep: number): string[] {
  const written: string[] = [];
  let now = 0;
  const progress = new Progress("Reading", { isTTY, write: (text) => written.push(text) }, () => now);
  for (const share of [0.1, 0.5, 0.501, 1]) {
    now += millisecondsPerStep;
    progress.show(share);
  }
  progress.finish();
  return written;
}

test("a long job redraws one line when that changes, and then clears it", () => {
  expect(writtenBy(true, 600)).toEqual([
    "\r\x1b[KReading [##########          ] 50%",
    "\r\x1b[KReading [####################] 100%",
    "\r\x1b[K",
  ]);
});

test("a short job shows nothing", () => {
  expect(writtenBy(true, 10)).toEqual([]);
});

test("a pipe gets nothing", () => {
  expect(writtenBy(false, 600)).toEqual([]);
});
