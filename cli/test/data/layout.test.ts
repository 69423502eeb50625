import { expect, test } from "@jest/globals";
import { fixed } from "../support/programs.js";
import { success } from "../support/workspace.js";
import { DataWorkspace, order } from "./samples.js";

test("lists offsets, sizes and types", () => {
  expect(new DataWorkspace(order).data("layout")).toEqual(
    success(`ORDER-RECORD: 1 to 10 bytes
Offset  Size  Name             Picture  Type
     0    10  01 ORDER-RECORD           group
     0     1    05 HOW-MANY    9        zoned
     1     3    05 ENTRY-LINE           group  occurs 0 to 3 depending on HOW-MANY
     1     1      10 PART      X        text
     2     1      10 SIZES     9        zoned  occurs 2
`),
  );
});

test("takes entries without a level 01, follows COPY, and sizes by the dialect", () => {
  const workspace = new DataWorkspace(["05 A PIC S99 COMP.", "COPY MORE REPLACING ==:N:== BY ==B==."], {
    "copy/MORE.cpy": fixed(["05 :N: PIC X(3)."]),
  });
  const items = [
    { name: "A", offset: 0, size: 2, type: "binary" },
    { name: "B", offset: 2, size: 3, type: "text" },
  ];
  const { stdout } = workspace.data("layout -I copy --format json --dialect ibm");
  expect(JSON.parse(stdout)).toMatchObject({ version: 1, records: [{ size: 5, items }] });
  const usual = workspace.data("layout -I copy --encoding cp037");
  expect(usual.stdout).toContain("4 bytes");
  expect(usual.stderr).toMatch(/A has 1 byte here and 2 on z\/OS.*--dialect ibm/);
});

test("takes a copybook that starts with an FD", () => {
  const { stdout } = new DataWorkspace(["FD MASTER RECORD CONTAINS 7.", "01 R PIC X(7)."]).data("layout");
  expect(stdout).toContain("R: 7 bytes");
});

test("reports a mistake at the copybook's own line", () => {
  expect(new DataWorkspace(["01 R.", "   05 A PIC X.", "   05 B PIC 9V9V9."]).data("layout")).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/^R\.cpy:3:\d+: error bad-picture/),
  });
});

test("the family has help of its own", () => {
  const workspace = new DataWorkspace(order);
  expect(workspace.cob2ts("data --help").stdout).toMatch(/data layout.*data show.*data convert/s);
  expect(workspace.cob2ts("data")).toMatchObject({ status: 2, stderr: expect.stringContaining("data show") });
  expect(workspace.cob2ts("data shwo").stderr).toContain('Did you mean "data show"?');
});
