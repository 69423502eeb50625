import { expect, test } from "@jest/globals";
import * as data from "../../src/data/index.js";
import { Alphabet, alphabet, compareText, group, integer, record, table, text } from "../../src/data/index.js";
import { cp037 } from "../../src/encodings.js";
import { hexOf, itemOf } from "./support.js";

test("compareText pads with spaces and follows the encoding", () => {
  expect([compareText("A", "A  "), compareText("A", "A\t"), compareText("A", "1")]).toEqual([0, 1, 1]);
  expect(compareText("A", "1", { encoding: cp037 })).toBe(-1);
  expect(compareText("A", "1", { alphabet: Alphabet.ebcdic })).toBe(-1);
  expect(compareText("A", "1", { encoding: cp037, alphabet: Alphabet.ascii })).toBe(1);
});

test("an alphabet ranks what it lists first, and the rest in native order", () => {
  const order = alphabet(["Z", { from: "C", to: "A" }, { also: ["1", "2"] }, 34]);
  const sorted = [..."!12ABCDZ "].sort((a, b) => compareText(a, b, { alphabet: order }));
  expect(sorted.join("")).toBe("ZCBA12! D");
  expect(itemOf(text(2).value("12")).compare("21", order)).toBe(0);
});

test("an alphabet has its own LOW-VALUES and HIGH-VALUES", () => {
  const { lowValue, highValue } = alphabet(["Z", data.HIGH_VALUES]);
  expect([lowValue, highValue].map((value) => hexOf(itemOf(text(1).value(value))))).toEqual(["5A", "FE"]);
});

test("isIn tests a class", () => {
  const hexadecimal = data.characterClass([{ from: "0", to: "9" }, "ABCDEF"], cp037);
  const isHexadecimal = (value: string): boolean => itemOf(text(2).value(value), { encoding: cp037 }).isIn(hexadecimal);
  expect(["9F", "9G", "9"].map(isHexadecimal)).toEqual([true, false, false]);
});

test("sortTable is stable, and leaves the elements past the count", () => {
  const list = new (record({ rows: table(5, group({ n: integer("9"), tag: text(1) })) }))();
  list.set("1a3b1c2d9e");
  data.sortTable(list.rows, (i) => [data.descending(list.rows.get(i).$.n)], { count: 4 });
  expect(list.text).toBe("3b2d1a1c9e");
});

test("searchAll ends at every element, and beside every gap", () => {
  for (let count = 0; count < 12; count++) {
    for (let wanted = 1; wanted <= 2 * count + 1; wanted++) {
      const ended = data.searchAll(count, (index) => 2 * index - wanted);
      expect(Math.abs(2 * ended - wanted)).toBe(wanted % 2);
    }
  }
});
