import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, truncateSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "@jest/globals";
import { installedPath } from "../../src/installation.js";
import { fixed } from "../support/programs.js";
import { success } from "../support/workspace.js";
import { account, bytes, DataWorkspace, ebcdicAccounts, message } from "./samples.js";

const toAscii = "--encoding cp037 --to-encoding ascii";
const pair = ["01 R.", "05 K PIC X.", "05 T PIC XX."];

test.each([
  ["native", ["3135", "3077", "3030"]],
  ["overpunch", ["3145", "3050", "307B"]],
])("EBCDIC becomes ASCII with %s signs, and packed and binary fields survive", (signs, rates) => {
  const workspace = new DataWorkspace(account, { "a.dat": ebcdicAccounts });
  expect(workspace.convert("a.dat", "b.dat", `${toAscii} --to-signs ${signs}`)).toEqual(
    bytes(
      `303033 41444120 12345C ${rates[0]} 001E 20`,
      `303031 424F4220 00250D ${rates[1]} FFFF 20`,
      `303032 20202020 00000C ${rates[2]} 0A00 20`,
    ),
  );
  const back = `--to-encoding cp037 ${signs === "native" ? "" : `--signs ${signs}`}`;
  expect(workspace.convert("b.dat", "c.dat", back)).toEqual(ebcdicAccounts);
});

test("odd bytes cross encodings, also by way of JSON, and what cannot come back draws a warning", () => {
  const workspace = new DataWorkspace(account, {
    "a.dat": bytes("404040 FFFFFFFF 00100F F0D0 7530 9C"),
    "b.dat": bytes("F0F0F1 51404040 00100B F1F5 0000 40"),
  });
  const ascii = workspace.convert("a.dat", "ascii.dat", toAscii);
  expect(ascii.subarray(0, 14)).toEqual(bytes("202020 FFFFFFFF 00100F 3070 7530"));
  expect(workspace.convert("ascii.dat", "back.dat", "--to-encoding cp037")).toEqual(workspace.bytes("a.dat"));
  workspace.convert("a.dat", "a.jsonl", "--encoding cp037");
  expect(workspace.convert("a.jsonl", "direct.dat")).toEqual(ascii);

  const { status, stderr } = workspace.data(`convert b.dat -o c.dat ${toAscii}`);
  expect(status).toBe(0);
  expect(stderr).toMatch(/warning: Record 1: BALANCE holds X"00100B".*\n.*RATE holds X"F1F5".*X"F1C5"/);
  expect(workspace.bytes("c.dat")).toEqual(bytes("303031 C3A92020 00100D 3135 0000 20"));
});

test("COMP-5 and floating point take the form of the other machine", () => {
  const entries = ["01 R.", "05 N PIC S9(4) COMP-5.", "05 F COMP-1.", "05 U PIC N."];
  const workspace = new DataWorkspace(entries, { "a.dat": bytes("0102 41180000 03A9") });
  expect(workspace.convert("a.dat", "b.dat", toAscii)).toEqual(bytes("0201 0000C03F 03A9"));
});

test("text that outgrows its field is refused, and so is a REDEFINES that nothing decides", () => {
  const full = new DataWorkspace(pair, { "a.dat": bytes("C1 5151") });
  expect(full.refusal("a.dat", toAscii)).toContain('T holds X"5151", which takes 4 bytes in utf-8');
  const messages = new DataWorkspace(message, { "m.dat": bytes("D7 00150C4040") });
  expect(messages.refusal("m.dat", toAscii)).toContain("which of BODY, PAYMENT, COUNTS");
  expect(messages.convert("m.dat", "n.dat", `${toAscii} --when KIND=P:PAYMENT`)).toEqual(bytes("50 00150C2020"));
});

test("a translated program reads an indexed file that was loaded, and it unloads in key order", () => {
  const reader = fixed([
    "IDENTIFICATION DIVISION. PROGRAM-ID. READER.",
    "ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.",
    'SELECT F ASSIGN "master" ORGANIZATION INDEXED ACCESS RANDOM',
    "    RECORD KEY ACCT-ID ALTERNATE RECORD KEY OWNER DUPLICATES.",
    "DATA DIVISION. FILE SECTION. FD F. COPY R.",
    "PROCEDURE DIVISION.",
    '    OPEN INPUT F. MOVE "BOB" TO OWNER. READ F KEY OWNER.',
    "    DISPLAY ACCT-ID BALANCE. CLOSE F.",
  ]);
  const workspace = new DataWorkspace(account, { "a.dat": ebcdicAccounts, "READER.cbl": reader });
  workspace.convert("a.dat", "first", `${toAscii} --key ACCT-ID --alternate-key OWNER:duplicates`);
  workspace.convert("first", "master");
  expect(readdirSync(workspace.root).sort()).toEqual(["R.cpy", "READER.cbl", "a.dat", "first", "master"]);
  expect(workspace.cob2ts("run READER.cbl")).toEqual(success("001-002.50\n"));
  expect(workspace.convert("master", "b.dat", "--to-encoding cp037 --to-organization sequential")).toEqual(
    Buffer.concat([ebcdicAccounts.subarray(15), ebcdicAccounts.subarray(0, 15)]),
  );
});

test("split and sparse keys are loaded as a program declares them, and survive a change of encoding", () => {
  const reader = fixed([
    "PROGRAM-ID. READER.",
    "ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.",
    'SELECT F ASSIGN "master" INDEXED RECORD KEY BOTH = B A',
    "    ALTERNATE KEY C SUPPRESS WHEN SPACE.",
    "DATA DIVISION. FILE SECTION. FD F. COPY R.",
    "PROCEDURE DIVISION. OPEN INPUT F. READ F. DISPLAY R.",
  ]);
  const copybook = ["01 R. 05 A PIC X. 05 B PIC X. 05 C PIC X."];
  const workspace = new DataWorkspace(copybook, { "a.dat": "1Z 2Y ", "READER.cbl": reader });
  const keys = ["--key", "B+A", "--alternate-key", "C:suppress= "];
  const load = [
    installedPath("cli/bin/cob2ts.js"),
    "data",
    "convert",
    "a.dat",
    "-o",
    "first",
    "--copybook",
    "R.cpy",
    "--to-encoding",
    "cp037",
    ...keys,
  ];
  expect(workspace.node(load).status).toBe(0);
  workspace.convert("first", "master", toAscii);
  expect(workspace.cob2ts("run READER.cbl")).toEqual(success("2Y \n"));
});

test("a repeated key leaves no file", () => {
  expect(new DataWorkspace(pair, { "a.dat": "A11B22A33" }).refusal("a.dat", "--key K")).toContain(
    'Record 3: An earlier record has the same key: "A".',
  );
});

test("a relative file keeps its record numbers", () => {
  const slots = bytes("0300000000000000 413131", "0000000000000000 000000", "0300000000000000 423232");
  expect(new DataWorkspace(pair, { "a.dat": slots }).roundTrip("a.dat", "--organization relative")).toEqual([
    { K: "A", T: "11" },
    { K: "B", T: "22", $bytes: "v1 utf-8 slot=3" },
  ]);
});

test("lines keep their ends and trailing spaces, and are not mistaken for fixed records", () => {
  const workspace = new DataWorkspace(pair, { "a.txt": "A1\r\nB2 \r\nC33\r\n", "b.dat": "A1 B\n2" });
  expect(workspace.roundTrip("a.txt", "--organization line-sequential")).toHaveLength(3);
  expect(workspace.refusal("a.txt")).toContain("--organization line-sequential");
  const toLines = "--to-organization line-sequential";
  expect(workspace.refusal("b.dat", `--organization fixed ${toLines}`)).toContain('T holds X"0A32"');
  workspace.write({ "c.dat": "A1 " });
  expect(workspace.convert("c.dat", "c.txt", toLines).toString()).toBe("A1\n");
  expect(workspace.convert("c.dat", "c.txt", `${toLines} --pad-lines`).toString()).toBe("A1 \n");
});

test.each([
  ["A11B2", "", "The file ends 2 bytes into record 2"],
  ["A11B22", "--organization rdw", "no record header"],
  ["A111\n", "--organization line-sequential", "Record 1 is too long"],
  ["A11", "--organization indexed", "not an indexed file"],
])("%j %s is refused", (content, options, words) => {
  expect(new DataWorkspace(pair, { "a.dat": content }).refusal("a.dat", options)).toContain(words);
});

test("the input cannot be the output", () => {
  const workspace = new DataWorkspace(pair, { "a.dat": "A11" });
  expect(workspace.data("convert a.dat -o ./a.dat --to-encoding cp037").status).toBe(2);
  expect(workspace.read("a.dat")).toBe("A11");
});

test("an interrupted conversion leaves nothing", async () => {
  const workspace = new DataWorkspace(pair, { "a.dat": "" });
  truncateSync(workspace.path("a.dat"), 90_000_000);
  const args = [installedPath("cli/bin/cob2ts.js"), ..."data convert a.dat -o a.csv --copybook R.cpy".split(" ")];
  const child = spawn(process.execPath, args, { cwd: workspace.root, stdio: "ignore" });
  const exit = once(child, "exit");
  const isWriting = (): boolean => readdirSync(workspace.root, { recursive: true }).length > 3;
  while (child.exitCode === null && !isWriting()) await setTimeout(20);
  child.kill("SIGTERM");
  expect(await exit).toEqual([null, "SIGTERM"]);
  expect(readdirSync(workspace.root).sort()).toEqual(["R.cpy", "a.dat"]);
});
