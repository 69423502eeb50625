import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runInThisContext } from "node:vm";
import { afterEach, beforeEach, expect, test } from "@jest/globals";
import { CobolError, main, Program, type ProgramClass } from "../../src/index.js";
import { programOf } from "./harness.js";

const cobol = `PROGRAM-ID. OUTER.
    PERFORM 100-PAY-STAFF.
100-PAY-STAFF.
    CALL "INNER".
PROGRAM-ID. INNER.
    PERFORM CHECK-HOURS.
CHECK-HOURS.
    MOVE HOURS (9) TO X.`;

/** Each line is the translation of the same line of the COBOL. */
const translation = (statement: string): string => `((Program, CobolError) => { class Outer extends Program {
  run() { this.payStaff100(); }
  payStaff100() {
    this.call(Inner); } static id = "OUTER"; }
class Inner extends Program { static id = "INNER";
  run() { this.checkHours(); }
  checkHours() {
    ${statement}; } } return Outer; })`;

const lineForLine = JSON.stringify({
  version: 3,
  sources: ["pay.cbl"],
  names: [],
  mappings: `AAAA${";AACA".repeat(7)}`,
});
const fault = 'throw new CobolError("Subscript 9 is too high.")';

let folder: string;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), "cob2ts-errors-"))));
afterEach(() => {
  process.exitCode = undefined;
  rmSync(folder, { recursive: true });
});

function reportOf(statement: string, map: string): string {
  const filename = join(folder, "pay.js");
  writeFileSync(join(folder, "pay.cbl"), cobol);
  writeFileSync(`${filename}.map`, map);
  const load = runInThisContext(translation(statement), { filename }) as (...imports: unknown[]) => ProgramClass;
  let report = "";
  main(load(Program, CobolError), { stderr: (text) => (report += text) });
  return report.replaceAll(join(folder, "pay"), "pay");
}

test("an error is reported at its COBOL line, with the PERFORMs and CALLs that led there", () => {
  expect(reportOf(fault, lineForLine)).toBe(`pay.cbl:8: error: Subscript 9 is too high.
  in CHECK-HOURS, performed at pay.cbl:6
  in program INNER, called at pay.cbl:4
  in 100-PAY-STAFF, performed at pay.cbl:2
  in program OUTER
`);
  expect(process.exitCode).toBe(1);
});

test("a damaged map leaves the places in the JavaScript", () => {
  expect(reportOf(fault, "{")).toContain(
    "pay.js:8: error: Subscript 9 is too high.\n  in checkHours, performed at pay.js:6",
  );
});

test("runaway recursion is a short report", () => {
  const lines = reportOf("this.checkHours()", lineForLine).split("\n");
  expect(lines[0]).toMatch(/^pay.cbl:[78]: error: PERFORMs and CALLs are nested too deeply/);
  expect(lines.length).toBeLessThan(10);
});

test("a fault of TypeScript code keeps its own stack", () => {
  expect(() => reportOf("null.field", lineForLine)).toThrow("Cannot read properties of null");
});

test.each([
  [0, 0],
  [12, 12],
  [256, 255],
  [-1, 255],
])("RETURN-CODE %d is exit status %d", (returnCode, status) => {
  main(programOf("MAIN", (self) => self.stopRun(returnCode)));
  expect(process.exitCode).toBe(status);
});
