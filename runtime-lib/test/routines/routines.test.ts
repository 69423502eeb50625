import { existsSync, mkdtempSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, test } from "@jest/globals";
import { cp037 } from "../../src/encodings.js";
import { decimal, fn, integer, literal, record, text, type Item } from "../../src/index.js";
import * as routines from "../../src/routines.js";
import { routineNames } from "../../src/routines/names.js";
import { programOf, run } from "../program/harness.js";

const number = (value: number): Item => literal(value, integer("S9(9)", "native"));
const bytes = (digits: string): Item => literal(fn.hexToChar(digits));

test("the list of names is that of the exports", () => {
  expect([...routineNames].sort()).toEqual(
    Object.keys(routines)
      .filter((name) => name !== "Abend")
      .sort(),
  );
});

test("a missing argument is a plain error", () => {
  expect(() => run((main) => main.call(routines.CBL_AND, number(1)))).toThrow("The CALL of CBL_AND lacks argument 2.");
});

describe("strings and bits", () => {
  test("case changes for the given length, in any encoding, and never past the record", () => {
    const pair = new (record({ left: text(2).value("ab"), right: text(3).value("cde") }, { encoding: cp037 }))();
    routines.CBL_TOUPPER(pair.$.left, number(999));
    routines.C$TOLOWER(pair.$.right, number(2));
    expect(pair.text).toBe("ABcdE");
  });

  test.each([
    ["L", "a b    "],
    ["C", "  a b  "],
    [undefined, "    a b"],
  ])("C$JUSTIFY %s", (side, expected) => {
    const item = literal(" a b   ");
    routines.C$JUSTIFY(item, side === undefined ? undefined : literal(side));
    expect(item.text).toBe(expected);
  });

  test("CBL_GC_PRINTABLE", () => {
    const item = bytes("41000AFF7E");
    routines.CBL_GC_PRINTABLE(item);
    expect(item.text).toBe("A...~");
  });

  test.each([
    ["CBL_AND", "88"],
    ["CBL_OR", "EE"],
    ["CBL_XOR", "66"],
    ["CBL_NOR", "11"],
    ["CBL_EQ", "99"],
    ["CBL_IMP", "BB"],
    ["CBL_NIMP", "44"],
  ] as const)("%s", (name, expected) => {
    const target = bytes("AAAA");
    routines[name](bytes("CCCC"), target, number(1));
    routines.CBL_NOT(target.part(2), number(1));
    expect(fn.hexOf(target.text)).toBe(`${expected}55`);
  });
});

describe("files", () => {
  let cwd: string;
  beforeEach(() => void (cwd = mkdtempSync(join(tmpdir(), "cob2ts-routines-"))));
  afterEach(() => rmSync(cwd, { recursive: true }));

  test("are copied, renamed and deleted from the run unit's own folder", () => {
    writeFileSync(join(cwd, "a"), "data");
    const steps: [keyof typeof routines, string[], number][] = [
      ["CBL_CREATE_DIR", ['"my dir"  '], 0],
      ["CBL_COPY_FILE", ["a", "my dir/b\0junk"], 0],
      ["CBL_DELETE_DIR", ["my dir"], 128],
      ["CBL_DELETE_FILE", ["a"], 0],
      ["CBL_DELETE_FILE", ["a"], 128],
      ["CBL_CHANGE_DIR", [" "], 128],
      ["CBL_CHANGE_DIR", ["my dir"], 0],
      ["CBL_RENAME_FILE", ["b", "c"], 0],
    ];
    const { Abend: _, ...library } = routines;
    const folder = literal("", text(200));
    const body: Parameters<typeof run>[0] = (main) => {
      const results = steps.map(([name, args]) => [name, args, main.call(name, ...args.map((arg) => literal(arg)))]);
      expect(results).toEqual(steps);
      expect(main.call(routines.CBL_GET_CURRENT_DIR, number(0), number(3), folder)).toBe(128);
      main.call(routines.CBL_GET_CURRENT_DIR, number(0), number(200), folder);
    };
    run(body, { cwd, routines: library });
    expect([readFileSync(join(cwd, "my dir/c"), "utf8"), existsSync(join(cwd, "a"))]).toEqual(["data", false]);
    expect(folder.value).toBe(`"${join(cwd, "my dir")}"`);
  });

  test("tell their size and time", () => {
    writeFileSync(join(cwd, "a"), "data");
    utimesSync(join(cwd, "a"), 0, new Date(2030, 1, 3, 4, 5, 6));
    const [details, info] = [literal("", text(16)), literal("", text(16))];
    const body: Parameters<typeof run>[0] = (main) => {
      main.call(routines.CBL_CHECK_FILE_EXIST, literal("a"), details);
      main.call(routines.C$FILEINFO, literal("a"), info);
      expect(main.call(routines.CBL_CHECK_FILE_EXIST, literal("b"), details)).toBe(35);
    };
    run(body, { cwd });
    expect(fn.hexOf(details.text)).toBe("0000000000000004030207EE04050600");
    expect(fn.hexOf(info.text)).toBe("00000000000000040135C1AB003DCEA8");
  });

  test("are read and written as bytes", () => {
    const [handle, zero, data] = [literal("", text(4)), bytes("00"), literal(".....")];
    const offset = (value: number): Item => literal(value, decimal("9(19)", "compact"));
    const body: Parameters<typeof run>[0] = (main) => {
      expect(main.call(routines.CBL_OPEN_FILE, literal("a"), number(1), zero, zero, handle)).toBe(35);
      main.call(routines.CBL_CREATE_FILE, literal("a"), bytes("03"), zero, zero, handle);
      main.call(routines.CBL_WRITE_FILE, handle, offset(0), number(4), zero, literal("abcdef"));
      main.call(routines.CBL_READ_FILE, handle, offset(1), number(2), zero, data);
      const size = offset(0);
      main.call(routines.CBL_READ_FILE, handle, size, number(0), bytes("80"), data);
      expect([data.text, String(size.value)]).toEqual(["bc...", "4"]);
      expect(main.call(routines.CBL_READ_FILE, handle, size, number(1), zero, data)).toBe(10);
      expect([main.call(routines.CBL_CLOSE_FILE, handle), main.call(routines.CBL_CLOSE_FILE, handle)]).toEqual([0, -1]);
    };
    run(body, { cwd });
  });
});

test("SYSTEM runs a command with the run unit's environment and streams", () => {
  const command = literal(`"${process.execPath}" -e "console.log(process.env.WORD); process.exit(3)"`);
  const body: Parameters<typeof run>[0] = (main) => [
    main.display("a"),
    main.display(main.call(routines.SYSTEM, command)),
  ];
  expect(run(body, { env: { WORD: "b" }, stderr: () => {} })).toBe("a\nb\n768\n");
});

test("a program can ask about its own CALL", () => {
  const inner = programOf("INNER", (self) => {
    const [name, count] = [literal("", text(5)), literal(0, integer("9"))];
    self.display(self.call(routines.C$CALLEDBY, name), self.call(routines.C$NARG, count), name, count);
  });
  expect(run((main) => main.call("INNER", number(1), number(2)), { programs: [inner] })).toBe("12MAIN 2\n");
});
