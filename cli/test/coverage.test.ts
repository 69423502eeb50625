import { expect, test } from "@jest/globals";
import { fixed, greeter, outOfRange, program } from "./support/programs.js";
import { Workspace } from "./support/workspace.js";

const sources = {
  "MAIN.cbl": program(
    "MAIN",
    [
      "MAIN-PARA.", // line 7
      "ACCEPT N",
      "PERFORM STEP-PARA N TIMES",
      'IF N > 5 CALL "IDLE" END-IF',
      "GO TO END-PARA.",
      "COPY STEP.",
      "END-PARA.",
      "MOVE 3 TO RETURN-CODE",
      "GOBACK.",
    ],
    { data: ["01 N PIC 9."] },
  ),
  "STEP.cpy": fixed(["STEP-PARA.", '    DISPLAY "STEP"', "    CONTINUE."]),
  "IDLE.cbl": greeter("IDLE"),
};

/** The lines of one file's record that are of some kinds. */
function lcov(text: string, path: string, kinds = /^(FNDA|DA|BRDA):/): string {
  const record = text.split("end_of_record\n").find((one) => one.startsWith(`SF:${path}\n`)) ?? "";
  return record
    .split("\n")
    .filter((line) => kinds.test(line))
    .join(" ");
}

test("run counts paragraphs and statements, even those that leave no TypeScript, and changes nothing else", () => {
  const workspace = new Workspace(sources);
  expect(workspace.cob2ts("run MAIN.cbl IDLE.cbl --coverage", { input: "2\n" })).toEqual({
    status: 3,
    stdout: "STEP\nSTEP\n",
    stderr: "Coverage: 3 of 4 paragraphs and 8 of 11 statements ran. See coverage/index.html and lcov.info.\n",
  });
  const text = workspace.read("coverage/lcov.info");
  expect(lcov(text, "MAIN.cbl")).toBe(
    "FNDA:1,MAIN-PARA FNDA:1,END-PARA BRDA:10,0,0,1 BRDA:10,0,1,0 DA:8,1 DA:9,1 DA:10,1 DA:11,1 DA:14,1 DA:15,1",
  );
  expect(lcov(text, "STEP.cpy")).toBe("FNDA:2,STEP-PARA DA:2,2 DA:3,2");
  expect(lcov(text, "IDLE.cbl", /^L[FH]:/)).toBe("LF:2 LH:0");
  expect(JSON.stringify(workspace.snapshot("coverage"))).not.toContain("cob2tsCounters");
});

test("a run that stops at an error is counted up to there, and the error keeps its line", () => {
  const workspace = new Workspace(outOfRange);
  const { status, stderr } = workspace.cob2ts("run OUTER.cbl INNER.cbl --coverage-dir out");
  expect(status).toBe(1);
  expect(stderr).toMatch(/^FETCH\.cpy:3\b/);
  expect(lcov(workspace.read("out/lcov.info"), "OUTER.cbl", /^DA:/)).toBe("DA:4,1 DA:5,0");
});

test("verify sums its scenarios", () => {
  const scenario = (name: string, steps: number): Record<string, string> => ({
    [`scenarios/${name}/stdin`]: `${steps}\n`,
    [`scenarios/${name}/expected/stdout`]: "STEP\n".repeat(steps) + (steps > 5 ? "HELLO FROM IDLE\n" : ""),
    [`scenarios/${name}/expected/return-code`]: "3\n",
  });
  const workspace = new Workspace({ ...sources, ...scenario("few", 2), ...scenario("many", 7) });
  const { status, stderr } = workspace.cob2ts("verify MAIN.cbl IDLE.cbl --scenarios scenarios --coverage");
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining("11 of 11 statements ran") });
  expect(lcov(workspace.read("coverage/lcov.info"), "STEP.cpy")).toBe("FNDA:9,STEP-PARA DA:2,9 DA:3,9");
});
