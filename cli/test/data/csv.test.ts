import { expect, test } from "@jest/globals";
import { DataWorkspace } from "./samples.js";

const workspace = new DataWorkspace(["01 R.", "05 FULL-NAME PIC X(6).", "05 AMOUNT PIC 9(4)V999."]);
const records = "Zoë  1234500A,B   0000250";

test.each<[string, string | Uint8Array]>([
  ["a byte-order mark, CRLF and empty rows", '\ufeffFULL-NAME,AMOUNT\r\n\r\nZoë,1234.5\r\n,\r\n"A,B",.25\r\n'],
  ["semicolons and decimal commas", "Full Name;Amount\nZoë;1.234,50\nA,B;0,25\n"],
  ["another order, sep= and an empty column", "sep=|\namount|fullName|\n1 234.5|Zoë|\n0.25|A,B|"],
  ["spaces after commas", 'FULL-NAME, AMOUNT\n Zoë, "1,234.50"\n "A,B", 0.25\n'],
  ["UTF-16 with tabs", Buffer.from("\ufeffFULL_NAME\tAMOUNT\rZoë\t1234.5\rA,B\t0.25\r", "utf16le")],
])("reads %s", (_, csv) => {
  workspace.write({ "in.csv": csv });
  expect(workspace.convert("in.csv", "out.dat").toString()).toBe(records);
});

test("reads a code page that is named", () => {
  workspace.write({ "in.csv": Buffer.from("FULL-NAME;AMOUNT\nZoë;1234,5\nA,B;0,25", "latin1") });
  expect(workspace.convert("in.csv", "out.dat", "--text-encoding windows-1252").toString()).toBe(records);
});

test.each<[string | Uint8Array, RegExp]>([
  ["FULL-NAME;AMOUNT\nA;1.234\n", /in.csv:2: .*AMOUNT is "1.234".*--decimal-mark/],
  ["FULL-NAME;AMOUNT\nA;1,5\nB;2.5\n", /in.csv:3: .*this file's decimal mark/],
  ["FULL-NAME,AMOUNT\nA,1,5\n", /Cell 3, "5", has no column/],
  ["FULL-NAME,AMOUNT\nA,1.2E+03\n", /a spreadsheet has rounded/],
  ["FULL-NAME,AMOUNT\nA\n", /1 cell, and the header has 2/],
  ['FULL-NAME,AMOUNT\n"A,1\n', /Quote Not Closed/],
  ["Accounts\nFULL-NAME,AMOUNT\nA,1\n", /in.csv:1: .*no title above it/],
  ["FULL-NAME,AMOUNT,amount\nA,1,2\n", /two columns for amount/],
  [Buffer.from("FULL-NAME,AMOUNT\nA,1\nZoë,1\n", "latin1"), /in.csv:3: .*--text-encoding/],
  ["", /The file is empty/],
])("refuses %j with the cause", (csv, cause) => {
  workspace.write({ "in.csv": csv });
  expect(workspace.refusal("in.csv")).toMatch(cause);
});

test("reads the ways in which spreadsheets show a negative number", () => {
  const csv = ["N", "(1.50)", "1.50-", "\u22121.5", "－１．５", "-1.500E+00"].join("\n");
  const signed = new DataWorkspace(["01 N PIC S9V99 SIGN LEADING SEPARATE."], { "in.csv": csv });
  expect(signed.convert("in.csv", "out.dat").toString()).toBe("-150".repeat(5));
});

test("writes decimal commas on request, and reads them back", () => {
  workspace.write({ "a.dat": "A     0001234" });
  workspace.roundTrip("a.dat", "--decimal-mark comma");
  expect(workspace.read("out.csv")).toBe("FULL-NAME;AMOUNT;$bytes\nA;1,234;\n");
  expect(workspace.convert("a.dat", "b.csv", "--values-only").toString()).toBe("FULL-NAME,AMOUNT\nA,1.234\n");
});

test("no cell can become a formula, and a blank record is not lost", () => {
  const texts = ["=1+1", "+A1", "-A1", "@A1", "\t=A1", "'=A1", "a;=B1", "'tis", ""];
  const notes = new DataWorkspace(["01 T PIC X(5)."], { "t.dat": texts.map((text) => text.padEnd(5)).join("") });
  notes.roundTrip("t.dat");
  expect(notes.read("out.csv")).toBe(
    `T,$bytes\n'=1+1,\n'+A1,\n'-A1,\n'@A1,\n"'\t'=A1",\n''=A1,\n"a;'=B1",\n'tis,\n,v1 utf-8\n`,
  );
});
