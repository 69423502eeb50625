import { describe, expect, test } from "@jest/globals";
import { parsePicture, PictureError } from "../../src/picture/index.js";
import { Samples } from "../numbers/samples.js";

describe("parsePicture", () => {
  test.each([
    ["X(30)", "alphanumeric", 30, 0, 0],
    ["a(3)", "alphabetic", 3, 0, 0],
    ["XXBXX/99", "alphanumeric-edited", 8, 0, 0],
    ["N(4)", "national", 4, 0, 0],
    ["S9(9)V99", "numeric", 11, 11, 2],
    ["99PPP", "numeric", 2, 2, -3],
    ["VPP99", "numeric", 2, 2, 4],
    ["$$$,$$9.99CR", "numeric-edited", 12, 7, 2],
    ["-(5)9", "numeric-edited", 6, 5, 0],
  ])("reads %s", (text, category, size, digits, scale) => {
    expect(parsePicture(text)).toMatchObject({ category, size, digits, scale });
  });

  test.each([
    ["9(0)", "zero times"],
    ["9(", "Parentheses"],
    ["9(39)", "38 digits"],
    ["X(999999999999)", "at most"],
    ["9V9V9", "one decimal point"],
    ["9S", "first symbol"],
    ["+99-", "one sign"],
    ["99ZZ", "cannot follow a 9"],
    ["Z*9", "only one way"],
    ["9P9", "stand together"],
    ["XZ", "with A or X"],
    ["9?", "not a PICTURE symbol"],
  ])("refuses %s", (text, reason) => {
    expect(() => parsePicture(text)).toThrow(reason);
  });

  test("either reads any string of symbols or says why not", () => {
    const samples = new Samples(1);
    const symbols = [..."999ZZ*$$++--,.VPSB0/XAN()", "(3)", "CR", "DB"];
    for (let i = 0; i < 3000; i++) {
      const text = Array.from({ length: samples.below(7) }, () => samples.pick(symbols)).join("");
      let outcome: unknown;
      try {
        const { size, digits } = parsePicture(text);
        outcome = size >= Math.max(digits, 1);
      } catch (error) {
        outcome = error instanceof PictureError;
      }
      if (outcome !== true) expect(text).toBe("read or refused");
    }
  });
});
