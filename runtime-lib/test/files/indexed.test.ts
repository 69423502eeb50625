import { readFileSync, truncateSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { commit, integer, literal, record, text } from "cob2ts-runtime";
import type { IndexedFileOptions, KeyedFile, Program, Relation } from "cob2ts-runtime";
import { indexedFile } from "cob2ts-runtime/indexed";
import { area, checked, contents, load, randomNumbers, rest, Sandbox, statuses } from "./support.js";

const box = new Sandbox();

class Part extends record({ number: text(2), shelf: text(2), code: text(1) }) {}

/** Makes a statement that first puts these bytes into the record. */
type Statement = (bytes: string) => () => void;

interface Stock extends Record<"write" | "rewrite" | "remove", Statement> {
  program: Program;
  part: Part;
  file: KeyedFile;
}

function setUp(options: Partial<IndexedFileOptions> = {}, program: Program = box.program()): Stock {
  const part = new Part();
  const { number, shelf, code } = part.$;
  const keys = { key: number, alternateKeys: [{ key: shelf, duplicates: true }, code] };
  const file = indexedFile(program, "f", part, checked({ access: "dynamic" as const, ...keys, ...options }));
  const using = (statement: (file: KeyedFile) => unknown) => (bytes: string) => () => {
    part.set(bytes);
    statement(file);
  };
  const [write, rewrite] = [using(() => file.write(part)), using(() => file.rewrite(part))];
  return { program, part, file, write, rewrite, remove: using(() => file.delete()) };
}

function stocked(options?: Partial<IndexedFileOptions>): Stock {
  load(setUp().file, "30MAa", "40TAb", "10MAc", "50CAd", "20MBe");
  const stock = setUp(options);
  stock.file.open("i-o");
  return stock;
}

describe("WRITE", () => {
  test("reports duplicates, and a refused record leaves no key behind", () => {
    const { file, part, write } = setUp({ optional: true });
    file.open("i-o");
    expect(statuses(file, ...["10MAa", "20MAb", "10XXc", "30YYa"].map(write))).toBe("00 02 22 22");
    file.start("first", part.$.shelf);
    expect(rest(file)).toEqual(["10MAa/02", "20MAb"]);
  });

  test("in sequential access needs ascending keys, also after those that EXTEND finds", () => {
    const { file, write } = setUp({ access: "sequential" });
    file.open("output");
    expect(statuses(file, ...["20AAa", "10BBb", "20CCc", "30DDd"].map(write))).toBe("00 21 22 00");
    file.close();
    file.open("extend");
    expect(statuses(file, ...["25EEe", "35FFf"].map(write))).toBe("21 00");
  });
});

describe("START", () => {
  test.each<[Relation, string, string]>([
    ["=", "MA", "30 10 20 40"],
    ["=", "M", "30 10 20 40"],
    ["=", "N", ""],
    [">", "MA", "20 40"],
    [">", "M", "40"],
    [">", "T", ""],
    [">=", "D", "30 10 20 40"],
    ["<", "M", "50 30 10 20 40"],
    ["<", "C", ""],
    ["<=", "MA", "10 20 40"],
    ["<=", "M", "20 40"],
    ["last", "A", "40"],
  ])("%s %s on an alternate key or its first part", (relation, value, numbers) => {
    const { file, part } = stocked();
    part.shelf = value;
    file.start(relation, part.$.shelf.part(1, value.length));
    expect(file.status).toBe(numbers === "" ? "23" : "00");
    expect(
      rest(file)
        .map((found) => found.slice(0, 2))
        .join(" "),
    ).toBe(numbers);
  });

  test("finds keys of the lowest and the highest bytes", () => {
    const key = literal(0, integer("9(4)", "native"));
    const file = indexedFile(box.program(), "f", key, { access: "dynamic", key, optional: true });
    file.open("i-o");
    for (const value of [65535, 0]) {
      key.set(value);
      file.write(key);
    }
    const found = (["first", "last"] as const).map((relation) => (file.start(relation), file.read(), key.value));
    expect(found).toEqual([0, 65535]);
    expect(file.tryStart(">")).toBe(false);
  });
});

test("READ by an alternate key makes it the key of reference, in both directions", () => {
  const { file, part } = stocked();
  part.shelf = "MA";
  file.readByKey(part.$.shelf);
  expect([part.text, file.status]).toEqual(["30MAa", "02"]);
  expect(rest(file)).toEqual(["10MAc", "20MBe", "40TAb"]);
  expect(rest(file, () => file.tryReadPrevious())).toEqual(["40TAb", "20MBe", "10MAc/02", "30MAa", "50CAd"]);
});

test("REWRITE moves a record behind its new duplicates, and otherwise leaves it in place", () => {
  const { file, part, rewrite } = stocked();
  expect(statuses(file, ...["30MAz", "50MAd", "40TAc", "60TAq"].map(rewrite))).toBe("00 02 22 23");
  file.start("first", part.$.shelf);
  expect(rest(file)).toEqual(["30MAz/02", "10MAc/02", "50MAd", "20MBe", "40TAb"]);
});

test("in sequential access, REWRITE and DELETE mean the record last read", () => {
  const { file, rewrite, remove } = stocked({ access: "sequential" });
  const read = (): boolean => file.read();
  expect(statuses(file, read, rewrite("20MAc"), read, remove("50"), remove("50"), read)).toBe("00 21 00 00 43 00");
  file.close();
  expect(contents(file)).toEqual(["10MAc", "30MAa", "40TAb", "50CAd"]);
});

test("a browse meets a duplicate that is written after the record it stands on was deleted", () => {
  const { file, part, write, remove } = stocked();
  part.shelf = "TA";
  file.readByKey(part.$.shelf);
  statuses(file, remove("40"), write("05TAq"));
  expect(rest(file)).toEqual(["05TAq"]);
});

test("variable records keep their lengths", () => {
  const [length, line] = [literal(0, integer("9(5)")), area(70_000)];
  const key = line.part(1, 2);
  const file = indexedFile(box.program(), "f", line, checked({ key, varying: { min: 1, length } }));
  const write = (size: number) => () => (length.set(size), file.write(literal(String(size))));
  file.open("output");
  expect(statuses(file, write(1), write(3), write(70_000))).toBe("44 00 00");
  file.close();
  expect(contents(file).map((found) => found.length)).toEqual([3, 70_000]);
});

test("random changes, commits and reopenings agree with a list of records", () => {
  const random = randomNumbers(11);
  const { program, file, part, write, rewrite, remove } = setUp({ optional: true });
  /** In the order in which they took their shelves. */
  let model: string[] = [];
  file.open("i-o");
  for (let step = 0; step < 6000; step++) {
    const fresh = `${10 + random(60)}S${random(6)}${String.fromCharCode(40 + random(80))}`;
    const old = model.find((each) => each.startsWith(fresh.slice(0, 2)));
    const others = model.filter((each) => each !== old);
    const clash = others.some((each) => each[4] === fresh[4]);
    const moved = old?.[3] !== fresh[3];
    const success = moved && others.some((each) => each[3] === fresh[3]) ? "02" : "00";
    const kind = random(3);
    const expected = [old || clash ? "22" : success, !old ? "23" : clash ? "22" : success, old ? "00" : "23"][kind];
    expect(statuses(file, [write, rewrite, remove][kind](fresh))).toBe(expected);
    if (expected < "10" && kind === 2) model = others;
    else if (expected < "10") model = moved ? [...others, fresh] : model.map((each) => (each === old ? fresh : each));
    if (step % 700 === 0) commit(program);
    if (step % 1900 === 0)
      statuses(
        file,
        () => file.close(),
        () => file.open("i-o"),
      );
    if (step % 100 !== 0) continue;
    for (const [key, start, end] of [
      [part.$.number, 0, 2],
      [part.$.shelf, 2, 4],
      [part.$.code, 4, 5],
    ] as const) {
      const order = (a: string, b: string): number =>
        Buffer.from(a.slice(start, end)).compare(Buffer.from(b.slice(start, end)));
      file.start("first", key);
      expect(rest(file).map((each) => each.slice(0, 5))).toEqual(model.toSorted(order));
    }
  }
});

test("two connectors of one run unit see each other's changes", () => {
  const { program, file, write } = stocked();
  const other = setUp({}, program);
  expect(
    statuses(
      other.file,
      () => other.file.open("output"),
      () => other.file.open("i-o"),
    ),
  ).toBe("61 00");
  write("60XXx")();
  expect(statuses(other.file, other.write("60YYy"), other.write("70YYy"), () => other.file.close())).toBe("22 00 00");
  write("80ZZz")();
  file.close();
  expect(contents(file).slice(5)).toEqual(["60XXx", "70YYy", "80ZZz"]);
});

describe("OPEN refuses", () => {
  test("another layout with 39, and says how they differ", () => {
    stocked().file.close();
    const part = new Part();
    expect(() => indexedFile(box.program(), "f", part, { key: part.$.number }).open("i-o")).toThrow(
      /status 39.*the file has .* keys 1:2, 3:2 with duplicates, 5:1; the program has .* keys 1:2\)/,
    );
    expect(box.list()).toEqual(["f"]);
  });

  test.each(["", "a line of text\n", "x".repeat(20_000)])("a file of another kind with 39 (%#)", (bytes) => {
    box.write("f", bytes);
    const { file } = setUp();
    expect(statuses(file, () => file.open("i-o"))).toBe("39");
    expect([box.read("f"), box.list()]).toEqual([bytes, ["f"]]);
  });

  test.each([100, 8192, 40_000])("a file that was cut to %i bytes with 30", (size) => {
    const line = area(200);
    const file = indexedFile(box.program(), "f", line, checked({ key: line.part(1, 4) }));
    load(file, ...Array.from({ length: 900 }, (_, n) => String(1000 + n)));
    expect(readFileSync(box.path("f")).length).toBeGreaterThan(size);
    truncateSync(box.path("f"), size);
    expect(statuses(file, () => file.open("input"))).toBe("30");
  });

  test("a key that is too long for the store with 91", () => {
    const line = area(3000);
    const file = indexedFile(box.program(), "f", line, checked({ key: line }));
    expect(statuses(file, () => file.open("output"))).toBe("91");
  });
});
