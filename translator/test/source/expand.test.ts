import { describe, expect, test } from "@jest/globals";
import { Diagnostics } from "../../src/diagnostics/diagnostics.js";
import { expandSource } from "../../src/source/expand.js";
import { cards, fixed, optionsOf, PROGRAM, read, type Setting } from "./support.js";

function expand(content: string, format: "fixed" | "free", setting: Setting = {}): string | undefined {
  return expandSource({ path: "main.cob", content }, format, optionsOf(setting), new Diagnostics());
}

const copybooks = { ROW: "*> A row.\n01 :T:-Row.\n    05 :T:-Id  pic 9(4). *> the key" };
const SAMPLE = cards(" CBL TRUNC(BIN)", " COPY ROW REPLACING ==:T:== BY ==In==.", " MAIN.", "", "D    ADD 1, 2 TO A.");

test("writes fixed format with the spelling, layout and comments of the source", () => {
  expect(expand(SAMPLE.join("\n"), "fixed", { copybooks })?.split("\n")).toEqual([
    "       CBL TRUNC(BIN)",
    "      * A row.",
    "       01 In-Row.",
    "           05 In-Id  pic 9(4). *> the key",
    "       MAIN.",
    "",
    "      D    ADD 1, 2 TO A.",
    "",
  ]);
});

test("writes free format", () => {
  expect(expand(SAMPLE.join("\n"), "free", { copybooks })?.split("\n")).toEqual([
    "       >>SOURCE FORMAT IS FREE",
    "CBL TRUNC(BIN)",
    "*> A row.",
    "01 In-Row.",
    "    05 In-Id  pic 9(4). *> the key",
    "MAIN.",
    "",
    ">>D     ADD 1, 2 TO A.",
    "",
  ]);
});

test("writes nothing when text was lost", () => expect(expand("COPY NOWHERE.", "free")).toBeUndefined());

describe.each(["fixed", "free"] as const)("%s format reads back", (format) => {
  function expectSameAgain(text: string): void {
    const expanded = expand(text, format) ?? "";
    const [before, after] = [read(text), read(expanded)];
    expect([before.problems, after.problems]).toEqual([[], []]);
    expect([after.code, after.compilerOptions]).toEqual([before.code, before.compilerOptions]);
    const tooWide = expanded.split("\n").filter((line) => Buffer.byteLength(line) > 72 && !line.includes("CBL"));
    if (format === "fixed") expect(tooWide).toEqual([]);
  }

  test.each(
    Object.entries({
      "a program": fixed(...PROGRAM),
      "a long line with a long comment": `MOVE A TO ${"RECEIVER ".repeat(30)}*> ${"because ".repeat(30)}`,
      "a long name": `MOVE A TO ${"N".repeat(150)}(1).`,
      "decimal commas": "DECIMAL-POINT IS COMMA.\nMOVE 1,5 TO X(1, 2).",
      "a comment entry": fixed(" PROGRAM-ID. A.", " AUTHOR. O'BRIEN.", " DATA DIVISION."),
      SQL: "EXEC SQL SELECT  A.B, DATE'x' -- why\n INTO :C END-EXEC.",
      "the SQLCA": "EXEC SQL INCLUDE SQLCA END-EXEC.",
      "words that a replacement glues to a literal": 'REPLACE ==:P:== BY ==X== ==:Q:== BY =="B"==.\n:P:"41" "A":Q:',
      "a long option": `$SET COPYPATH"${"dir/".repeat(30)}" NOTRUNC\nSTOP RUN.`,
    }),
  )("%s", (_, text) => expectSameAgain(text));

  test.each(['""', "' ", '""-', "é", "日本", "😀", "*> "])("long literals of %j, cut at any place", (filling) => {
    for (let shift = 0; shift < 8; shift++) {
      for (let count = 8; count < 70; count += 3) {
        expectSameAgain(`DISPLAY N"${"A".repeat(shift)}${filling.repeat(count)}".`);
      }
    }
  });
});
