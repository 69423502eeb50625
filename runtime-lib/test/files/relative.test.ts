import { expect, test } from "@jest/globals";
import { integer, literal, relativeFile, type Item, type KeyedFile, type RelativeFileOptions } from "cob2ts-runtime";
import { area, checked, contents, load, rest, Sandbox, statuses } from "./support.js";

const box = new Sandbox();

interface Slots {
  file: KeyedFile;
  relativeKey: Item;
  /** These make statements that first set the key. */
  at(number: number, statement: (file: KeyedFile) => unknown): () => void;
  write(number: number, text: string): () => void;
}

function setUp(options: RelativeFileOptions, picture = "9(4)"): Slots {
  const relativeKey = literal(0, integer(picture));
  const file = relativeFile(box.program(), "f", area(1), checked({ ...options, relativeKey }));
  const at = (number: number, statement: (file: KeyedFile) => unknown) => () => {
    relativeKey.set(number);
    statement(file);
  };
  return {
    file,
    relativeKey,
    at,
    write: (number: number, text: string) => at(number, () => file.write(literal(text))),
  };
}

test("records are written, found, rewritten and deleted by number", () => {
  const { file, at, write } = setUp({ access: "dynamic", optional: true });
  file.open("i-o");
  expect(statuses(file, write(5, "E"), write(2, "B"), write(5, "X"), write(0, "X"))).toBe("00 00 22 24");
  const reads = [0, 2, 3, 9].map((number) => at(number, () => file.readByKey()));
  expect(statuses(file, ...reads)).toBe("23 00 23 23");
  const rewrites = [2, 3].map((number) => at(number, () => file.rewrite(literal("b"))));
  const deletes = [5, 5].map((number) => at(number, () => file.delete()));
  expect(statuses(file, ...rewrites, ...deletes)).toBe("00 23 00 23");
  file.close();
  expect(contents(file)).toEqual(["b"]);
});

test.each([
  ["=", 4, "D"],
  ["=", 3, undefined],
  [">", 4, "I"],
  [">=", 3, "D"],
  [">", 9000, undefined],
  ["<", 4, "B"],
  ["<=", 4, "D"],
  ["<", 9999, "I"],
  ["<", 2, undefined],
  ["first", 7, "B"],
  ["last", 0, "I"],
] as const)("START %s %i finds %s", (relation, number, found) => {
  const { file, relativeKey, write } = setUp({ access: "dynamic", optional: true });
  file.open("i-o");
  statuses(file, write(2, "B"), write(4, "D"), write(9000, "I"));
  relativeKey.set(number);
  const reading = statuses(
    file,
    () => file.start(relation),
    () => file.read(),
  );
  expect(reading).toBe(found ? "00 00" : "23 46");
  if (found) expect(file.record.text).toBe(found);
});

test("READ PREVIOUS goes back from the end and sets the key", () => {
  const { file, relativeKey } = setUp({});
  load(file, "A", "B", "C");
  file.open("input");
  rest(file);
  expect(rest(file, () => file.tryReadPrevious())).toEqual(["C", "B", "A"]);
  expect(relativeKey.value).toBe(1);
});

test("a number that does not fit the key gives 24 on WRITE and 14 on READ", () => {
  const { file, write } = setUp({}, "9");
  file.open("output");
  expect(statuses(file, ...Array.from({ length: 10 }, () => write(0, "A")))).toBe(`${"00 ".repeat(9)}24`);
  file.close();
  load(setUp({}).file, ..."ABCDEFGHIJ");
  file.open("input");
  expect([rest(file).length, file.status]).toEqual([9, "14"]);
});
