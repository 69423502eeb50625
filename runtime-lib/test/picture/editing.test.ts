import { describe, expect, test } from "@jest/globals";
import { dec } from "../../src/numbers/index.js";
import { NumericEditor, TextEditor, type EditingOptions } from "../../src/picture/editing.js";
import { parsePicture, type PictureOptions } from "../../src/picture/index.js";
import { Samples } from "../numbers/samples.js";

function edit(text: string, value: string, options: PictureOptions & EditingOptions = {}): string {
  const picture = parsePicture(text, options);
  const bytes = Buffer.alloc(picture.size);
  new NumericEditor(picture, options).write(
    new DataView(bytes.buffer, bytes.byteOffset),
    0,
    dec(value).unscaledAt(picture.scale),
  );
  return bytes.toString("latin1");
}

describe("numeric editing", () => {
  test.each([
    ["ZZ,ZZ9.99", "1234.5", " 1,234.50"],
    ["ZZ,ZZ9.99", "34.567", "    34.56"],
    ["ZZZ.ZZ", "0", "      "],
    ["ZZZ.ZZ", "0.05", "   .05"],
    ["***.**", "0", "***.**"],
    ["$**,**9.99CR", "-12", "$****12.00CR"],
    ["$$$,$$9.99", "123", "   $123.00"],
    ["$$$,$$9.99", "1234567", "$34,567.00"],
    ["----9", "-12", "  -12"],
    ["++++9", "0", "   +0"],
    ["-$ZZ9", "5", " $  5"],
    ["999-", "-5", "005-"],
    ["9.99-", "-0.001", "0.00 "],
    ["999DB", "5", "005  "],
    ["99/99/99", "123199", "12/31/99"],
    ["ZZ/ZZ/ZZ", "1231", "   12/31"],
    ["99B990", "1234", "12 340"],
    ["ZZZPP", "1299", " 12"],
    ["-(30)9", "-123456789012345678901234567890", "-123456789012345678901234567890"],
  ])("%s shows %s", (picture, value, shown) => {
    expect(edit(picture, value)).toBe(shown);
  });

  test("follows SPECIAL-NAMES and BLANK WHEN ZERO", () => {
    expect(edit("£££.££9,99", "1234.5", { decimalComma: true, currency: "£" })).toBe(" £1.234,50");
    expect(edit("+9.99", "0", { blankWhenZero: true })).toBe("     ");
  });

  test("shows just the digits that fit, and reads them back", () => {
    const samples = new Samples(1);
    for (let i = 0; i < 1500; i++) {
      const suppressor = samples.pick(["9", "Z", "*", "$", "+", "-"]);
      const sign = /[+-]/.test(suppressor) ? "" : samples.pick(["+", "-", "CR", "DB"]);
      const fraction = samples.pick(["", ".9", ".9(4)", `.${suppressor}${suppressor}`]);
      const text = `${suppressor}(${2 + samples.below(20)}),${suppressor}(3)${fraction}${sign}`;
      const picture = parsePicture(text);
      const value = samples.decimal();
      const kept = dec(value)
        .truncate(picture.scale)
        .mod(dec(10).pow(picture.digits - picture.scale));
      const shown = edit(text, value);
      const digits = `0${shown.replace(/[^\d.]/g, "")}`;
      const read = new NumericEditor(picture).read(Buffer.from(shown), 0);
      expect([text, value, dec(digits).toString(), /-|CR|DB/.test(shown), read.toString()].join()).toBe(
        [text, value, kept.abs().toString(), kept.lt(0), kept.toString()].join(),
      );
    }
  });
});

test("text editing inserts, pads and cuts", () => {
  const editor = new TextEditor(parsePicture("XXBX0X/X"));
  const bytes = Buffer.alloc(8);
  editor.write(bytes, 0, Buffer.from("abcd"), 0, 4);
  expect(bytes.toString()).toBe("ab c0d/ ");
  expect(editor.edit("abcdefgh")).toBe("ab c0d/e");
});
