import { describe, expect, test } from "@jest/globals";
import * as data from "../../src/data/index.js";
import { decimal, doubleByte, edited, hex, integer, national, text } from "../../src/data/index.js";
import { utf8, type Encoding } from "../../src/encoding/index.js";
import * as encodings from "../../src/encodings.js";
import { cp037, cp930, cp939, shiftJis } from "../../src/encodings.js";
import * as strings from "../../src/strings/index.js";
import { Random } from "../data/random.js";
import { hexOf, holding, itemOf } from "../data/support.js";

const everyEncoding = [utf8, ...Object.values(encodings)];

test.each(everyEncoding)("any bytes survive being read and assigned under $name", (encoding) => {
  const random = new Random(5);
  const likely = ["0E", "0F", "0F0E", "40", "20", "4545", "8140", "E5B1B1", "ED40", "F0", "5C"];
  for (let round = 0; round < 400; round++) {
    const piece = (): string =>
      random.oneIn(3) ? (256 + random.between(0, 255)).toString(16).slice(1) : random.pick(likely);
    const bytes = random.list(8, piece).join("").slice(0, 16).toUpperCase();
    const field = random.pick([text(8), text(8), national(4), doubleByte(4)]);
    const target = itemOf(field, { encoding });
    target.value = holding(field, bytes, { encoding }).value;
    expect(hexOf(target)).toBe(bytes);
  }
});

// The bytes are those that iconv gives.
test.each<[Encoding, string, string]>([
  [cp037, "Az9[!é", "C1A9F9BA5A51"],
  [encodings.cp500, "[!]", "4A4F5A"],
  [encodings.cp1047, "[^]", "AD5FBD"],
  [encodings.cp1140, "€", "9F"],
  [encodings.windows1252, "€é", "80E9"],
  [shiftJis, "aｱ山表髙", "61B18E52955CFBFC"],
  [cp930, "aｱ山川A", "62810E456545670FC1"],
  [cp939, "aｱ山", "81590E45650F"],
])("spells text as its code page does (%#)", (encoding, characters, bytes) => {
  expect(Buffer.from(encoding.encode(characters)).toString("hex").toUpperCase()).toBe(bytes);
  expect(encoding.decode(Buffer.from(bytes, "hex"))).toBe(characters);
});

test("a character that an encoding lacks becomes SUB", () => {
  expect([...cp037.encode("山😀A")]).toEqual([0x3f, 0x3f, 0xc1]);
  expect(cp037.canEncode("山")).toBe(false);
});

describe("numbers", () => {
  test.each<[data.Field, data.DataOptions, number, string]>([
    [integer("S99"), { encoding: cp037 }, -12, "F1D2"],
    [integer("S99"), { encoding: cp037 }, 12, "F1C2"],
    [integer("99"), { encoding: cp037 }, 12, "F1F2"],
    [integer("S99", "leading-separate"), { encoding: cp037 }, -12, "60F1F2"],
    [integer("S9(4)", "native"), { encoding: cp037 }, 258, "0102"],
    [edited("Z9.9-"), { encoding: cp037 }, -1.5, "40F14BF560"],
    [data.float("single"), { encoding: cp037 }, -118.625, "C276A000"],
    [data.float("single"), { encoding: cp037 }, 19.99, "4213FD71"],
    [data.float("double"), { encoding: cp037 }, 0.1, "401999999999999A"],
    [integer("S99"), { signs: "netcobol" }, 12, "3142"],
    [integer("S99", "leading"), { signs: "netcobol" }, -12, "5132"],
    [integer("S99"), { signs: "overpunch" }, 10, "317B"],
    [decimal("S9(17)"), { signs: "overpunch" }, -12, "30".repeat(15) + "314B"],
  ])("are stored as their system stores them (%#)", (field, options, value, bytes) => {
    const item = itemOf(field.value(value), options);
    expect(hexOf(item)).toBe(bytes);
    expect(String(item.value)).toBe(String(value));
  });

  test("a mainframe accepts F as the sign of a signed item", () => {
    const items = [
      holding(integer("S99"), "F1F2", { encoding: cp037 }),
      holding(integer("S999", "packed"), "012F", { encoding: cp037 }),
    ];
    expect(items.map((item) => item.isNumeric() && item.value)).toEqual([12, 12]);
  });

  test("lose their sign on the way to EBCDIC text, and come back", () => {
    const [number, digits] = [
      itemOf(integer("S999", "packed").value(-42), { encoding: cp037 }),
      itemOf(text(3), { encoding: cp037 }),
    ];
    digits.set(number);
    number.set(digits);
    expect([hexOf(digits), number.value]).toEqual(["F0F4F2", 42]);
  });
});

test("hexadecimal literals are bytes in any encoding", () => {
  const item = itemOf(text(2).value(hex("C1")), { encoding: cp037 });
  expect([item.value, item.equals(hex("C1")), hex("C1").equals(item)]).toEqual(["A", true, true]);
  expect(() => hex("C")).toThrow("not pairs of hexadecimal digits");
});

describe.each<[string, (size: number) => data.ValueField<string>, data.DataOptions, string]>([
  ["PIC N", national, {}, "5C710020"],
  ["PIC G under UTF-8", doubleByte, {}, "5C713000"],
  ["PIC G under Shift_JIS", doubleByte, { encoding: shiftJis }, "8E528140"],
  ["PIC G under cp930", doubleByte, { encoding: cp930 }, "45654040"],
])("%s", (_, field, options, padded) => {
  const item = (size: number, value: string): data.Item<string> => itemOf(field(size).value(value), options);

  test("is moved, padded and compared by character", () => {
    const short = item(2, "");
    expect(short.equals(data.SPACES)).toBe(true);
    short.set(item(1, "山"));
    expect([hexOf(short), short.value]).toEqual([padded, "山"]);
    expect([short.equals(item(4, "山")), short.equals("山"), short.compare("山川")]).toEqual([true, true, -1]);
  });

  test("is reference-modified by character", () => {
    const name = item(4, "山川花子");
    name.part(2, 1).set("海");
    expect([name.value, name.part(3).value]).toEqual(["山海花子", "花子"]);
    expect(() => name.part(4, 2)).toThrow("outside 1 to 4");
  });

  test("is inspected by character", () => {
    const name = item(5, "山川山子");
    expect(strings.countEach(name, { all: "山" }, { characters: true, before: data.SPACES })).toEqual([2, 2]);
    strings.replace(name, { first: "山", by: "海", after: "川" });
    strings.convert(name, "子川", "花田");
    expect(name.value).toBe("山田海花");
  });

  test("is joined and split by character", () => {
    const [line, first, second, pointer] = [item(6, ""), item(3, ""), item(3, ""), itemOf(integer("9").value(1))];
    strings.stringInto(line, [strings.delimited(item(4, "山川"), data.SPACES), "、花"], pointer);
    expect([line.value, pointer.value]).toEqual(["山川、花", 5]);
    strings.unstring(line, { delimiters: ["、"], into: [{ item: first, count: pointer }, second] });
    expect([first.value, pointer.value, second.value]).toEqual(["山川", 2, "花"]);
  });
});

test("INSPECT does not match across two national characters", () => {
  expect(strings.count(itemOf(national(2).value("\u3041\u4230")), { all: "\u4142" })).toBe(0);
});

test("text and numbers are converted on the way to a national item, and a group is not", () => {
  const target = itemOf(national(2), { encoding: cp037 });
  const moved = (field: data.Field): string => (target.set(itemOf(field, { encoding: cp037 })), hexOf(target));
  expect(moved(text(1).value("A"))).toBe("00410020");
  expect(moved(integer("S99").value(-12))).toBe("00310032");
  expect(moved(data.group({ a: text(4).value("ABCD") }))).toBe("C1C2C3C4");
});

test("narrow characters widen in a double-byte item", () => {
  expect(itemOf(doubleByte(3).value("A1ｱ"), { encoding: shiftJis }).value).toBe("Ａ１ア");
});

test("NATIONAL-OF and DISPLAY-OF drop and add shift codes", () => {
  const [mixed, wide] = [holding(text(5), "C10E45650F", { encoding: cp939 }), itemOf(national(2))];
  wide.set(strings.nationalOf(mixed));
  expect(hexOf(wide)).toBe("00415C71");
  mixed.set(data.SPACES);
  mixed.set(strings.displayOf(wide));
  expect(hexOf(mixed)).toBe("C10E45650F");
  expect(strings.nationalOf(hex("C1"), cp037)).toBe("A");
});
