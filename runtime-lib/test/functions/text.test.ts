import { expect, test } from "@jest/globals";
import * as fn from "../../src/functions/intrinsics.js";
import { dec } from "../../src/numbers/index.js";
import { Samples } from "../numbers/samples.js";

test("case changes only A to Z", () => {
  expect([fn.upperCase("straße é"), fn.lowerCase("İSTANBUL")]).toEqual(["STRAßE é", "İstanbul"]);
});

test("TRIM takes only spaces", () => {
  expect([fn.trim(" \ta "), fn.trim(" a ", "leading"), fn.trim(" a ", "trailing")]).toEqual(["\ta", "a ", " a"]);
});

test("lengths and reversal go by bytes", () => {
  expect(fn.storedCharLength("né  ")).toBe(3);
  expect(fn.hexOf(fn.reverse("né"))).toBe("A9C36E");
});

test("SUBSTITUTE makes one pass, in which earlier pairs win", () => {
  expect(fn.substitute("abcab", "ab", "b", "b", "X", "bc", "Y")).toBe("bcb");
  expect(fn.substituteCase("Mr MR", "mr", "Dr")).toBe("Dr Dr");
});

test("every byte survives CHAR and ORD, and its spelling in hex and in bits", () => {
  for (let position = 1; position <= 256; position++) {
    const character = fn.char(position);
    const copies = [character, fn.hexToChar(fn.hexOf(character)), fn.bitToChar(fn.bitOf(character))];
    expect(copies.map((copy) => fn.ord(copy))).toEqual([position, position, position]);
  }
});

test("MAX and MIN of texts pad with spaces", () => {
  expect([fn.maxText("a", "b", "B"), fn.ordMinText("a ", "a", "a\t"), fn.ordMaxText("a ", "a")]).toEqual(["b", 3, 1]);
});

test("NUMVAL reads each way of writing a sign", () => {
  const samples = new Samples(1);
  for (let i = 0; i < 500; i++) {
    const digits = samples.decimal(30).replace("-", "");
    const [before, after] = samples.pick([
      ["", " "],
      [" + ", ""],
      ["-", "  "],
      ["", " -"],
      [" ", "CR"],
      ["", " db "],
    ]);
    const text = before + digits + after;
    const expected = dec(/-|CR|db/.test(text) ? `-${digits}` : digits).toString();
    expect([fn.testNumval(text), fn.numval(text).toString()]).toEqual([0, expected]);
  }
});

test("NUMVAL-C and NUMVAL-F", () => {
  const values = [fn.numvalC("- $1,234.50"), fn.numvalC("EUR 1.234,5", "EUR", true), fn.numvalF("1.5E-3")];
  expect(values.map(String)).toEqual(["-1234.5", "1234.5", "0.0015"]);
});

test("TEST-NUMVAL points at the first mistake", () => {
  expect(["1 2", "+1-", "1.2.3", "  ", "1,000"].map((text) => fn.testNumval(text))).toEqual([3, 3, 4, 3, 2]);
});

test("the U functions find characters among UTF-8 bytes", () => {
  const text = "aé山😀";
  expect([fn.ulength(text), fn.upos(text, 3), fn.uwidth(text, 3), fn.upos(text, 5)]).toEqual([4, 4, 3, 0]);
  expect([fn.usubstr(text, 2, 2), fn.usupplementary(text)]).toEqual(["é山", 7]);
  expect([fn.uvalid(text), fn.uvalid(fn.hexToChar("C3A9C3"))]).toEqual([0, 3]);
});

test("binary digits and numbers convert both ways", () => {
  expect([fn.booleanOfInteger(5, 6), fn.booleanOfInteger(13, 3)]).toEqual(["000101", "101"]);
  expect(fn.integerOfBoolean("1".repeat(64)).toString()).toBe("18446744073709551615");
});

test("UUID4 has the form of version 4", () => {
  expect(fn.uuid4()).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
});
