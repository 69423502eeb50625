import { expect, test } from "@jest/globals";
import { success } from "../support/workspace.js";
import { account, bytes, DataWorkspace, ebcdicAccounts, message } from "./samples.js";

const workspace = new DataWorkspace(account, { "a.dat": ebcdicAccounts });
const show = (options: string): ReturnType<DataWorkspace["data"]> =>
  workspace.data(`show a.dat --encoding cp037 ${options}`);

test("prints a table with control totals", () => {
  expect(show("--total balance,DAYS")).toEqual(
    success(`#  ACCT-ID  OWNER  BALANCE  RATE  DAYS
1        3  ADA     123.45   1.5    30
2        1  BOB      -2.50  -0.7    -1
3        2            0.00   0.0  2560

3 records
Total BALANCE  120.95
Total DAYS       2589
`),
  );
});

test.each([
  ["--where BALANCE<0", "2  BOB\n\n1 of 3 records\n"],
  ["--where BALANCE>=0 --where OWNER~D", "1  ADA\n\n1 of 3 records\n"],
  ["--where NAMELESS", "3\n\n1 of 3 records\n"],
  ["--limit 1", "1  ADA\n\nMore records follow the first 1.\n"],
  ["--limit 1 --total RATE", "1  ADA\n\n3 records\nTotal RATE  0.8\n"],
])("%s", (options, rest) => {
  expect(show(`--fields OWNER ${options}`)).toEqual(success(`#  OWNER\n${rest}`));
});

test("--hex shows every byte", () => {
  expect(show("--hex --where OWNER=BOB").stdout).toBe(`Record 2
Offset  Name     Bytes        Value
     0  ACCT-ID  F0 F0 F1     1
     3  OWNER    C2 D6 C2 40  BOB
     7  BALANCE  00 25 0D     -2.50
    10  RATE     F0 D7        -0.7
    12  DAYS     FF FF        -1
    14  FILLER   40

1 of 3 records
`);
});

test("filters and adds up only the records that have the field, and shows bad bytes", () => {
  const messages = new DataWorkspace(message, { "m.dat": bytes("50 00150C2020", "54 00999C2020", "50 1A000C2020") });
  const options = "--when IS-PAYMENT:PAYMENT --fields PAYMENT --total PAYMENT.AMOUNT";
  expect(messages.data(`show m.dat ${options} --where PAYMENT.AMOUNT!=0`)).toEqual({
    status: 1,
    stdout: '#     AMOUNT\n1       1.50\n3  X"1A000C"\n\n2 of 3 records\nTotal AMOUNT  1.50\n',
    stderr: 'm.dat: error: Record 3: AMOUNT holds X"1A000C", which is not a packed number of PIC S9(3)V99.\n',
  });
});

test.each([
  ["--fields OWNR", "Did you mean OWNER?"],
  ["--where BALANCE=much", "BALANCE is a number"],
  ["--total OWNER", "OWNER is not a number"],
  ["--use OWNER", "has no part in a REDEFINES"],
])("%s is a wrong call", (options, words) => {
  expect(show(options)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(words) });
});
