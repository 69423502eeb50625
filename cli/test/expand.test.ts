import { expect, test } from "@jest/globals";
import { fixed, program } from "./support/programs.js";
import { success, Workspace } from "./support/workspace.js";

const source = program("A", ["REPLACE ==SHOW== BY ==DISPLAY==.", 'COPY STEP REPLACING ==:WHO:== BY =="ADA"==.']);

test.each(["fixed", "free"])("prints a program in %s format that runs without its copybooks", (format) => {
  const workspace = new Workspace({ "A.cbl": source, "copy/STEP.cpy": fixed(["    SHOW :WHO:."]) });
  const { status, stdout } = workspace.cob2ts(`expand A.cbl -I copy --format ${format}`);
  expect(status).toBe(0);
  expect(stdout).toMatch(/DISPLAY +"ADA"/);
  expect(stdout).not.toMatch(/COPY|REPLACE/);
  expect(/^ {7}IDENTIFICATION/m.test(stdout)).toBe(format === "fixed");
  expect(new Workspace({ "B.cbl": stdout }).cob2ts(`run B.cbl --source-format ${format}`)).toEqual(success("ADA\n"));
});

test("prints nothing of a program whose copybook is missing", () => {
  const result = new Workspace({ "A.cbl": source }).cob2ts("expand A.cbl");
  expect(result).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/^A\.cbl:5:\d+: error missing-copybook/),
  });
});
