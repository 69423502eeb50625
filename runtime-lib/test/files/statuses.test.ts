import { mkdirSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { CobolError, integer, lineSequentialFile, literal, relativeFile, sequentialFile } from "cob2ts-runtime";
import type { CobolFile, FileOptions, Item, Program } from "cob2ts-runtime";
import { indexedFile } from "cob2ts-runtime/indexed";
import { area, checked, contents, load, Sandbox, statuses } from "./support.js";

const box = new Sandbox();

type Declare = (program: Program, name: string, record: Item, options?: FileOptions) => CobolFile;
const organizations: [string, Declare][] = [
  ["sequential", sequentialFile],
  ["line sequential", lineSequentialFile],
  ["relative", relativeFile],
  ["indexed", (program, name, record, options) => indexedFile(program, name, record, { ...options, key: record })],
];

describe.each(organizations)("a %s file", (_, declare) => {
  function setUp(options?: FileOptions): { file: CobolFile; write: () => boolean; rewrite: () => boolean } {
    const record = area(2);
    const file = declare(box.program(), "f", record, checked(options));
    return { file, write: () => file.write(literal("ZZ")), rewrite: () => file.rewrite(record) };
  }

  test("allows each statement only in its open modes", () => {
    const { file, write, rewrite } = setUp();
    const all = [() => file.read(), write, rewrite, () => file.close()];
    expect(statuses(file, ...all)).toBe("47 48 49 42");
    expect(statuses(file, () => file.open("output"), ...all)).toBe("00 47 00 49 00");
    expect(statuses(file, () => file.open("input"), ...all)).toBe("00 00 48 49 00");
    expect(statuses(file, () => file.open("i-o"), ...all)).toBe("00 00 48 43 00");
  });

  test("ends with 10, and then has no next record", () => {
    const { file } = setUp();
    load(file, "AA");
    const [open, read] = [() => file.open("input"), () => file.read()];
    expect(statuses(file, open, open, read, read, read)).toBe("00 41 00 10 46");
  });

  test("is rewritten in place and extended at its end", () => {
    const { file, write, rewrite } = setUp();
    load(file, "AA", "BB");
    const close = (): boolean => file.close();
    const update = [() => file.open("i-o"), () => file.read(), rewrite, rewrite, close];
    expect(statuses(file, ...update, () => file.open("extend"), write, close)).toBe("00 00 00 43 00 00 00 00");
    expect(contents(file)).toEqual(["AA", "BB", "ZZ"]);
    expect(box.list()).toEqual(["f"]);
  });

  test("is emptied by OPEN OUTPUT", () => {
    const { file } = setUp();
    load(file, "AA");
    load(file);
    expect(contents(file)).toEqual([]);
  });

  test("is removed by DELETE FILE, unless someone has it open", () => {
    const [{ file }, { file: other }] = [setUp(), setUp()];
    const remove = (): boolean => file.deleteFile();
    load(file, "AA");
    other.open("input");
    expect(
      statuses(
        file,
        remove,
        () => file.open("input"),
        remove,
        () => file.close(),
      ),
    ).toBe("61 00 41 00");
    other.close();
    expect(statuses(file, remove, remove)).toBe("00 35");
    expect(box.list()).toEqual([]);
  });

  test("must exist unless it is OPTIONAL", () => {
    const { file } = setUp();
    const opens = (["input", "i-o", "extend"] as const).map((mode) => () => file.open(mode));
    expect(statuses(file, ...opens)).toBe("35 35 35");
    const { file: optional, write } = setUp({ optional: true });
    const [read, close] = [() => optional.read(), () => optional.close()];
    expect(statuses(optional, () => optional.open("input"), read, read, close)).toBe("05 10 46 00");
    expect(box.list()).toEqual([]);
    expect(statuses(optional, () => optional.open("extend"), write, close)).toBe("05 00 00");
    expect(contents(file)).toEqual(["ZZ"]);
  });

  test("stays closed after CLOSE WITH LOCK", () => {
    const { file } = setUp();
    const open = (): boolean => file.open("output");
    expect(statuses(file, open, () => file.close("lock"), open)).toBe("00 00 38");
  });

  test("cannot be a folder, lie in a missing one, or have a blank name", () => {
    mkdirSync(box.path("folder"));
    const outcomes = ["folder", "missing/f", " "].map((name) => {
      const file = declare(box.program(), name, area(2), checked());
      return statuses(file, () => file.open("output"));
    });
    expect(outcomes).toEqual(["37", "30", "31"]);
    expect(box.list()).toEqual(["folder"]);
  });

  test("is complete after its run unit ends without CLOSE", () => {
    const program = box.program();
    const file = declare(program, "f", area(2));
    file.open("output");
    file.write(literal("AA"));
    program.runUnit.close();
    expect(box.list()).toEqual(["f"]);
    expect(contents(setUp().file)).toEqual(["AA"]);
  });

  test("admits several readers or one writer", () => {
    const [{ file: first }, { file: second }] = [setUp(), setUp()];
    load(first, "AA");
    first.open("input");
    const opens = (["output", "i-o", "extend", "input"] as const).map((mode) => () => second.open(mode));
    expect(
      statuses(
        second,
        ...opens,
        () => second.read(),
        () => second.close(),
      ),
    ).toBe("61 61 61 00 00 00");
    first.close();
    first.open("i-o");
    expect(statuses(second, ...opens)).toBe("61 61 61 61");
  });
});

test("a length outside the bounds, or another length on REWRITE, gives 44", () => {
  const length = literal(0, integer("9"));
  const record = area(4);
  const file = sequentialFile(box.program(), "f", record, checked({ varying: { min: 2, length } }));
  const write = (size: number) => () => (length.set(size), file.write(record));
  file.open("output");
  expect(statuses(file, write(1), write(5), write(3), () => file.close("reel"))).toBe("44 44 00 07");
  file.close();
  file.open("i-o");
  file.read();
  length.set(4);
  expect(statuses(file, () => file.rewrite(record))).toBe("44");
});

describe("a failure", () => {
  test("that nothing handles names the file, its path and the meaning of the status", () => {
    const file = sequentialFile(box.program(), "in.dat", area(2), { name: "MASTER" });
    const message = `OPEN of MASTER (${box.path("in.dat")}) failed with status 35: the file does not exist.`;
    expect(() => file.open("input")).toThrow(new CobolError(message));
  });

  test("runs the file's USE procedure, or else that of the open mode, unless a phrase handles it", () => {
    const calls: string[] = [];
    const onErrorIn = { input: () => calls.push("input"), output: () => calls.push("output") };
    const byMode = sequentialFile(box.program(), "f", area(2), { onErrorIn });
    const byName = sequentialFile(box.program(), "f", area(2), { onErrorIn, onError: () => calls.push("file") });
    byMode.open("input");
    byName.open("input");
    expect(() => byMode.open("extend")).toThrow(/status 35/);
    box.write("f", "");
    byMode.open("input");
    byMode.tryRead();
    expect(calls).toEqual(["input", "file"]);
    byMode.tryRead();
    expect(calls).toEqual(["input", "file", "input"]);
  });
});

describe("an ASSIGN name", () => {
  test.each([
    [{ OUT: "mapped" }, { DD_OUT: "upper", dd_OUT: "lower", OUT: "plain" }, "mapped"],
    [{}, { DD_OUT: "upper", dd_OUT: "lower", OUT: "plain" }, "upper"],
    [{}, { dd_OUT: "lower", OUT: "plain" }, "lower"],
    [{}, { OUT: "plain" }, "plain"],
    [{}, { COB_FILE_PATH: "data" }, "data/OUT"],
    [{}, {}, "OUT"],
  ])("with the mapping %j and the environment %j is %s", (files, env, path) => {
    mkdirSync(box.path("data"));
    load(sequentialFile(box.program({ files, env }), "OUT", area(1)), "A");
    expect(box.read(path)).toBe("A");
  });

  test("is resolved at each OPEN", () => {
    const [program, name] = [box.program(), area(8)];
    const file = sequentialFile(program, name, area(1));
    name.set("first");
    load(file, "A");
    program.setEnvironment("DD_first", "second");
    load(file, "B");
    expect([box.read("first"), box.read("second")]).toEqual(["A", "B"]);
  });
});

test("files with SAME RECORD AREA see each other's records", () => {
  box.write("in", "AB");
  const [program, wide] = [box.program(), area(3)];
  const input = sequentialFile(program, "in", area(2));
  const output = sequentialFile(program, "out", wide, { sameAreaAs: input });
  wide.set("...");
  input.open("input");
  input.read();
  output.open("output");
  output.write(wide);
  output.close();
  expect(box.read("out")).toBe("AB.");
});

test("the declarations of an EXTERNAL file share its position and its record", () => {
  box.write("f", "AABB");
  const [program, record] = [box.program(), area(2)];
  const first = sequentialFile(program, "f", record, { name: "F", external: true });
  const second = sequentialFile(program, "f", area(2), { name: "F", external: true });
  first.open("input");
  first.read();
  second.read();
  expect(record.text).toBe("BB");
});
