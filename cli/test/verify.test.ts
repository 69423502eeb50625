import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { greeter, program } from "./support/programs.js";
import { linkPackages } from "./support/project.js";
import { success, Workspace } from "./support/workspace.js";

/** Adds the amount on standard input to each account of an indexed master, and writes a ledger and a log. */
function posting(sign = "+"): string {
  const statements = [
    "ACCEPT AMOUNT",
    "OPEN I-O MASTER OUTPUT LEDGER LOG-FILE",
    "PERFORM UNTIL FINISHED = 1",
    "  READ MASTER NEXT AT END MOVE 1 TO FINISHED",
    "  NOT AT END",
    `    COMPUTE BALANCE = BALANCE ${sign} AMOUNT`,
    "    REWRITE ACCOUNT",
    "    MOVE ACCOUNT-ID TO L-ID",
    "    MOVE BALANCE TO L-BALANCE",
    "    WRITE POSTED",
    "    WRITE LOG-LINE FROM OWNER",
    "  END-READ",
    "END-PERFORM",
    "CLOSE MASTER LEDGER LOG-FILE",
    "DISPLAY FUNCTION CURRENT-DATE",
    "MOVE 4 TO RETURN-CODE",
    "STOP RUN.",
  ];
  return program("POSTING", statements, {
    select: [
      'SELECT MASTER ASSIGN "MASTER" ORGANIZATION INDEXED',
      "    RECORD KEY ACCOUNT-ID ALTERNATE KEY OWNER DUPLICATES.",
      'SELECT LEDGER ASSIGN "ledger.dat".',
      'SELECT LOG-FILE ASSIGN "log.txt" LINE SEQUENTIAL.',
    ],
    files: [
      "FD MASTER. 01 ACCOUNT.",
      "05 ACCOUNT-ID PIC 99. 05 OWNER PIC XXX. 05 BALANCE PIC 99V9.",
      "FD LEDGER. 01 POSTED.",
      "05 L-ID PIC 99. 05 L-BALANCE PIC S99V9 COMP-3.",
      "FD LOG-FILE. 01 LOG-LINE. 05 WHO PIC X(10).",
    ],
    data: ["01 AMOUNT PIC 9.", "01 FINISHED PIC 9 VALUE 0."],
  });
}

const settings = { clock: "2030-12-31T23:59:58", environment: { DD_MASTER: "master.dat" } };
const inputs = {
  "POSTING.cbl": posting(),
  "s/day/scenario.json": JSON.stringify(settings),
  "s/day/stdin": "2\n",
  "s/day/input/master.dat": "02BOB20501ADA100",
};
const recording = {
  stdout: "2030123123595800+0000\n",
  "return-code": "4\n",
  "files/master.dat": "01ADA12002BOB225",
  "files/ledger.dat": "01\x12\x0c02\x22\x5c",
  "files/log.txt": "ADA\nBOB\n",
};
const VERIFY = "verify POSTING.cbl --scenarios s";
const PASSED = "PASS day\n1 of 1 scenario passed.\n";

function recorded(changes: Record<string, string> = {}): Workspace {
  const entries = Object.entries({ ...recording, ...changes });
  return new Workspace({
    ...inputs,
    ...Object.fromEntries(entries.map(([path, text]) => [`s/day/expected/${path}`, Buffer.from(text, "latin1")])),
  });
}

test("a translation that agrees with the recording passes, and the scenario is left as it was", () => {
  const workspace = recorded();
  const before = workspace.snapshot(".");
  expect(workspace.cob2ts(VERIFY)).toEqual(success(PASSED));
  expect(workspace.snapshot(".")).toEqual(before);
});

test("a difference is shown as record number, field name and both values", () => {
  const { status, stdout } = recorded({
    stdout: "2030123123595900+0000\n",
    "return-code": "8",
    "files/master.dat": "00ZOE00001ADA12002BOB226",
    "files/ledger.dat": "01\x1a\x0c02\x22\x5d",
    "files/log.txt": "ADA\nBOBBY\n",
  }).cob2ts(VERIFY);
  expect(status).toBe(1);
  expect(stdout.split("\n")).toEqual([
    "FAIL day",
    "  return code: expected 8, got 4",
    "  standard output, line 1, column 14:",
    '    expected "2030123123595900+0000"',
    '    got      "2030123123595800+0000"',
    '  ledger.dat, record 1, L-BALANCE: expected X"1A0C", got 12.0',
    "  ledger.dat, record 2, L-BALANCE: expected -22.5, got 22.5",
    '  log.txt, record 2, WHO: expected "BOBBY     ", got "BOB       "',
    "  master.dat, record 1:",
    '    expected "00ZOE000"',
    "    got      nothing",
    "  master.dat, record 3, BALANCE: expected 22.6, got 22.5",
    "  master.dat: expected 3 records, got 2",
    "0 of 1 scenario passed.",
    "",
  ]);
});

test("files that only one side has are differences, unless they are ignored", () => {
  const workspace = recorded({ "files/extra.txt": "" });
  rmSync(workspace.path("s/day/expected/files/log.txt"));
  const { stdout } = workspace.cob2ts(VERIFY);
  expect(stdout).toContain("extra.txt: is in the recording, but is not there after the run\n");
  expect(stdout).toContain("log.txt: was written, but is not in the recording\n");
  workspace.write({ "s/day/scenario.json": JSON.stringify({ ...settings, ignore: ["log.txt", "extra.txt"] }) });
  expect(workspace.cob2ts(VERIFY)).toEqual(success(PASSED));
});

test.each([
  ["files/log.txt", "ADA\nBOB", "log.txt: the records agree, but what separates them differs, first at byte 8"],
  ["files/log.txt", "ADA  \nBOB\n", 'expected "ADA  "'],
  ["stdout", "2030123123595800+0000\r\n", '+0000\\x0d"'],
  ["../input/master.dat", "01ADA", "8 bytes each"],
  ["../input/master.dat", "01ADA10001BOB100", "Record 2 of input/master.dat repeats a key."],
])("%s as %j fails with its cause", (path, text, message) => {
  expect(recorded({ [path]: text }).cob2ts(VERIFY)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(message),
  });
});

test("a scenario with no recording, or a run with no end, fails", () => {
  const workspace = new Workspace({
    "A.cbl": program("A", ["LOOP-PARA.", "GO TO LOOP-PARA."]),
    "s/endless/scenario.json": '{ "timeoutSeconds": 0.5 }',
    "s/endless/expected/stdout": "",
    "s/new/stdin": "",
  });
  const { status, stdout } = workspace.cob2ts("verify A.cbl -s s");
  expect(status).toBe(1);
  expect(stdout).toMatch(/^FAIL endless\n.*more than 0\.5 s.*\nFAIL new\n.*no recording/);
});

test("--write-tests leaves jest tests that guard the project without the COBOL", () => {
  const workspace = recorded();
  expect(workspace.cob2ts(`${VERIFY} --write-tests app`).status).toBe(2);
  workspace.cob2ts("translate POSTING.cbl -o app");
  expect(workspace.cob2ts(`${VERIFY} --write-tests app`).status).toBe(0);
  for (const gone of ["POSTING.cbl", "s"]) rmSync(workspace.path(gone), { recursive: true });
  linkPackages(workspace, "app");
  expect(workspace.shell("npm test", "app")).toMatchObject({ status: 0, stderr: expect.stringContaining("1 passed") });

  workspace.write({ "app/test/scenarios/day/stdin": "3\n" });
  const difference = "ledger.dat, record 1, L-BALANCE: expected 12.0, got 13.0";
  expect(workspace.shell("npx jest", "app")).toMatchObject({ status: 1, stderr: expect.stringContaining(difference) });
});

test("--record says what it needs when GnuCOBOL is missing", () => {
  const result = new Workspace(inputs).cob2ts(`${VERIFY} --record`, { env: { PATH: "" } });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("cobc") });
});

const hasGnuCobol = spawnSync("cobc", ["--version"]).status === 0;

(hasGnuCobol ? describe : describe.skip)("--record with GnuCOBOL", () => {
  test("loads and unloads a file with split and sparse keys", () => {
    const source = posting()
      .replace("KEY ACCOUNT-ID ALTERNATE", "KEY BOTH = OWNER ACCOUNT-ID\n           ALTERNATE")
      .replace("OWNER DUPLICATES", "OWNER DUPLICATES SUPPRESS WHEN SPACES");
    const workspace = new Workspace({ ...inputs, "POSTING.cbl": source, "s/day/input/master.dat": "01BOB20502ADA100" });
    expect(workspace.cob2ts(`${VERIFY} --record`).stdout).toContain(PASSED);
    expect(workspace.snapshot("s/day/expected")["files/master.dat"]).toBe("02ADA12001BOB225");
  });

  test("records the run, and replaces a recording only with --force", () => {
    const workspace = new Workspace(inputs);
    expect(workspace.cob2ts(`${VERIFY} --record`)).toEqual(success(`Recorded day, with return code 4.\n${PASSED}`));
    expect(workspace.snapshot("s/day/expected")).toEqual(recording);
    workspace.write({ "POSTING.cbl": posting("-") });
    expect(workspace.cob2ts(`${VERIFY} --record`).status).toBe(1);
    expect(workspace.cob2ts(`${VERIFY} --record --force`).status).toBe(0);
  });

  test("builds called programs and free format", () => {
    const workspace = new Workspace({
      "cobol/MAIN.cbl": 'IDENTIFICATION DIVISION.\nPROGRAM-ID. FRONT.\nPROCEDURE DIVISION.\nCALL "BACK".\n',
      "cobol/other-name.cbl": greeter("BACK"),
      "s/plain/stdin": "",
    });
    expect(workspace.cob2ts("verify cobol -s s --record").status).toBe(0);
    expect(workspace.read("s/plain/expected/stdout")).toBe("HELLO FROM BACK\n");
  });
});
