import { describe, expect, test } from "@jest/globals";
import { Diagnostics, formatDiagnostic } from "../../src/diagnostics/diagnostics.js";
import type { Location } from "../../src/diagnostics/location.js";
import { nearest } from "../../src/diagnostics/suggest.js";

function at(path: string, line: number, copiedFrom?: Location): Location {
  return { path, line, column: 1, length: 1, copiedFrom };
}

describe("Diagnostics", () => {
  test("lists those of a copybook where it is copied, and each once", () => {
    const diagnostics = new Diagnostics();
    diagnostics.report("bad-character", at("main.cob", 9), "Third.");
    diagnostics.report("bad-character", at("a.cpy", 50, at("main.cob", 5)), "Second.");
    diagnostics.report("bad-character", at("a.cpy", 50, at("main.cob", 7)), "Second.");
    diagnostics.report("bad-character", at("main.cob", 2), "First.");
    expect(diagnostics.list().map(({ message }) => message)).toEqual(["First.", "Second.", "Third."]);
  });

  test("does not count a warning as an error", () => {
    const diagnostics = new Diagnostics();
    diagnostics.report("ignored-directive", at("main.cob", 1), "Ignored.");
    expect(diagnostics.hasErrors).toBe(false);
    diagnostics.report("bad-directive", at("main.cob", 1), "Bad.");
    expect(diagnostics.hasErrors).toBe(true);
  });
});

describe("formatDiagnostic", () => {
  function show(line: string, column: number, length: number, copiedFrom?: Location): string[] {
    const diagnostics = new Diagnostics();
    diagnostics.addSource("a.cpy", [line]);
    diagnostics.report("bad-character", { path: "a.cpy", line: 1, column, length, copiedFrom }, "No.");
    return formatDiagnostic(diagnostics.list()[0]).split("\n");
  }

  test("marks the place and shows the COPY chain", () => {
    expect(show("MOVE AB TO C", 6, 2, at("b.cpy", 3, at("main.cob", 8)))).toEqual([
      "a.cpy:1:6: error bad-character: No.",
      "    1 | MOVE AB TO C",
      "      |      ^^",
      "  copied from b.cpy:3:1",
      "  copied from main.cob:8:1",
    ]);
  });

  test("aligns the mark under wide characters", () => expect(show("氏名 住所", 4, 2)[2]).toBe("      |      ^^^^"));

  test("shows a window of a long line", () => {
    const [, line, mark] = show(`${"A".repeat(5000)}?${"B".repeat(5000)}`, 5001, 1);
    expect(line.length).toBeLessThan(200);
    expect(line[mark.indexOf("^")]).toBe("?");
  });

  test("keeps control characters from the terminal", () => expect(show("\x1b[2J", 1, 1)[1]).toBe("    1 | \ufffd[2J"));
});

test.each([
  ["totl", "TOTAL"],
  ["CUSTOMER-NMAE", "CUSTOMER-NAME"],
  ["RATE", undefined],
])("the name nearest to %s is %s", (name, expected) => {
  expect(nearest(name, ["TOTALS", "TOTAL", "CUSTOMER-NO", "CUSTOMER-NAME"])).toBe(expected);
});
