import { expect, test } from "@jest/globals";
import { fixed, greeter, program } from "./support/programs.js";
import { success, Workspace } from "./support/workspace.js";

const sources = {
  "my cobol/GOOD.cbl": greeter("GOOD"),
  "my cobol/BAD.cbl": program("BAD", ["COPY STEP."]),
  "my cobol/STEP.cpy": fixed(["    MOVE 1 TO NOWHERE."]),
};
const workspace = new Workspace(sources);

test("as text, it counts what it found and writes nothing", () => {
  const { status, stdout, stderr } = workspace.cob2ts("check .");
  expect({ status, stdout }).toEqual({ status: 1, stdout: "Checked 2 sources: 1 error, 0 warnings.\n" });
  expect(stderr).toMatch(/^my cobol.STEP\.cpy:1:22: error [^]*copied from my cobol.BAD\.cbl:4:12\n$/);
  expect(workspace.snapshot(".")).toEqual(sources);
});

test("a sound program passes", () => {
  const result = new Workspace({ "A.cbl": greeter("A") }).cob2ts("check A.cbl");
  expect(result).toEqual(success("Checked 1 source: 0 errors, 0 warnings.\n"));
});

test("as JSON", () => {
  const { status, stdout, stderr } = workspace.cob2ts("check . --format json");
  expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    programs: [{ name: "GOOD", dispatchers: [] }],
    diagnostics: [{ line: 1, column: 22, severity: "error", copiedFrom: { line: 4 } }],
  });
});

test("as SARIF", () => {
  const { version, runs } = JSON.parse(workspace.cob2ts("check . --format sarif").stdout);
  const [{ tool, results }] = runs;
  const at = (uri: string, region: object): object => ({ physicalLocation: { artifactLocation: { uri }, region } });
  expect(version).toBe("2.1.0");
  expect(results).toMatchObject([
    {
      level: "error",
      ruleId: tool.driver.rules[0].id,
      message: { text: expect.stringContaining("NOWHERE") },
      locations: [at("my%20cobol/STEP.cpy", { startLine: 1, startColumn: 22, endColumn: 29 })],
      relatedLocations: [at("my%20cobol/BAD.cbl", { startLine: 4 })],
    },
  ]);
});

test("SQL that PostgreSQL cannot parse is an error at its line", () => {
  const statements = ["EXEC SQL DELETE FROM STOCK END-EXEC", "EXEC SQL DELETE FROM STOCK", "WHERE WHERE END-EXEC."];
  const source = program("A", statements, { data: ["EXEC SQL INCLUDE SQLCA END-EXEC."] });
  const { status, stderr } = new Workspace({ "A.cbl": source }).cob2ts("check A.cbl");
  expect(status).toBe(1);
  expect(stderr).toMatch(/^A\.cbl:9:\d+: error bad-sql: PostgreSQL cannot parse .*\n$/);
});
