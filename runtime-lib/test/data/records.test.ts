import { describe, expect, test } from "@jest/globals";
import * as data from "../../src/data/index.js";
import { decimal, edited, filler, group, integer, record, table, text } from "../../src/data/index.js";
import { itemMemberNames } from "../../src/data/member-names.js";
import { utf8 } from "../../src/encoding/index.js";
import { cp037 } from "../../src/encodings.js";
import { dec } from "../../src/numbers/index.js";
import { Random } from "./random.js";
import { hexOf, holding, itemOf } from "./support.js";

class Payment extends record({ kind: text(1).value("C"), amount: integer("S99") }) {
  get isCash(): boolean {
    return this.kind === "C";
  }
}

class Account extends record({
  name: text(6).value("NONE"),
  balance: decimal("S9(3)V99", "packed").value("-1.50"),
  opened: group({ year: integer("9(4)"), month: integer("99").value(7) }),
  openedText: text(6).redefines("opened"),
  filler1: filler(text(2).value("--")),
  payments: table(3, group(Payment), { min: 1 }),
  century: integer("99").at(9),
}) {}

describe("a record", () => {
  test("starts with its VALUE clauses, and spaces and zeros elsewhere", () => {
    expect(new Account().text).toBe("NONE  \x00\x15\x0d000007--C00C00C00");
  });

  test("shows the same bytes through redefinitions and aliases", () => {
    const account = new Account();
    account.openedText = "199912";
    expect([account.opened.year, account.opened.month, account.century]).toEqual([1999, 12, 19]);
  });

  test("pads, truncates and edits on assignment", () => {
    const line = new (record({
      name: text(3),
      code: text(4).justified(),
      count: integer("99"),
      sum: edited("Z9.9-"),
    }))();
    Object.assign(line, { name: "ABCDE", code: "X", count: -123.9, sum: dec("-104.26") });
    expect(line.text).toBe("ABC   X23 4.2-");
    expect(String(line.sum)).toBe("-4.2");
  });

  test("lets the VALUE of a group override those of its fields, and a longer redefinition take room", () => {
    const pair = group({ a: text(1).value("a"), b: integer("9") });
    const item = new (record({ pair: pair.value("XY"), long: text(3).redefines("pair"), end: text(1).value("!") }))();
    expect(item.text).toBe("XY\0!");
  });

  test("stores a VALUE unedited and from the left", () => {
    const fields = { a: edited("ZZ9").value("1"), b: edited("ZZ9").value(1), c: text(3).justified().value("J") };
    expect(new (record(fields))().text).toBe("1    1J  ");
  });

  test("hands its options to a nested record class, which keeps its own members", () => {
    const outer = new (record({ payment: group(Payment) }, { encoding: cp037 }))();
    outer.payment.amount = -12;
    expect(hexOf(outer)).toBe("C3F1D2");
    expect(outer.payment.isCash).toBe(true);
    expect(hexOf(new Payment())).toBe("433030");
  });

  test("nests 49 levels", () => {
    let field: data.Field = text(2).value("OK");
    for (let level = 0; level < 48; level++) field = group({ inner: field });
    expect(itemOf(field).text).toBe("OK");
  });

  test("is typed without narrowing, and its groups are read-only", () => {
    const account = new Account();
    const rename = (): void => account.$.name.set("NEW");
    if (account.name === "NONE") {
      rename();
      // With a plain `string`, tsc would say that this comparison can never hold.
      expect(account.name === "NEW").toBe(true);
    }
    // @ts-expect-error A group is moved to with `set`.
    expect(() => (account.$.opened = new Account().opened)).toThrow("Use its set() method");
    expect(Reflect.set(account, "opened", new Account().opened)).toBe(false);
  });

  test("lists every public member in itemMemberNames", () => {
    const members = Object.getOwnPropertyNames(data.Item.prototype).filter((name) => !name.startsWith("$"));
    expect(members.sort()).toEqual(itemMemberNames);
  });

  test.each<[data.Fields, string]>([
    [{ length: text(1) }, "cannot be named length"],
    [{ a: text(1).redefines("b") }, "redefines b, which is not an earlier field"],
    [{ unitPrice: integer("9V9") }, "The PICTURE 9V9 of UNIT-PRICE needs decimal()"],
    [{ a: decimal("9Q") }, "The PICTURE 9Q of A is not legal"],
    [{ a: table(2 ** 20, text(2 ** 20)) }, "bytes"],
  ])("refuses a wrong declaration (%#)", (fields, message) => {
    expect(() => new (record(fields))()).toThrow(message);
  });
});

describe("binding", () => {
  test("an unbound record names the field that was touched", () => {
    const account = Account.unbound();
    expect(account.isBound).toBe(false);
    expect(() => account.opened.year).toThrow("There is no storage for YEAR");
  });

  test("views that were taken earlier follow", () => {
    const [first, second, view] = [new Account(), new Account(), Account.unbound()];
    const payment = view.payments.get(2);
    view.bind(first);
    payment.amount = 1;
    view.bind(second);
    payment.amount = 2;
    expect([first.payments.get(2).amount, second.payments.get(2).amount]).toEqual([1, 2]);
    view.bind(undefined);
    expect(() => payment.amount).toThrow("no storage");
  });

  test("a short argument never exposes the memory beside it", () => {
    const view = Account.unbound();
    view.bind(data.literal("SHORT"));
    expect(view.$.name.part(1, 5).text).toBe("SHORT");
    expect(() => view.set(data.SPACES)).toThrow("outside the argument");
  });

  test("a copy is independent", () => {
    const account = new Account();
    account.$.name.copy().set("OTHER");
    expect(account.name).toBe("NONE");
  });
});

describe("tables and parts", () => {
  const week = { hoursWorked: table(2, table(3, integer("9"))), wage: integer("9").value(8) };

  test("count from 1", () => {
    const { hoursWorked, $ } = new (record(week))();
    hoursWorked.get(2).set(1, 5);
    hoursWorked.get(1).item(3).value++;
    expect($.hoursWorked.text).toBe("001500");
    expect(hoursWorked.get(2).all(2)).toEqual([5, 0]);
    expect(hoursWorked.items().map((row) => row.text)).toEqual(["001", "500"]);
  });

  test.each([0, 3, NaN])("refuse the subscript %d", (index) => {
    expect(() => new (record(week))().hoursWorked.get(index)).toThrow(
      `Subscript ${index} of HOURS-WORKED is outside 1 to 2. Translate with --no-range-checks`,
    );
  });

  test("reach the rest of the record, and no further, without range checks", () => {
    const { hoursWorked, $ } = new (record(week, { rangeChecks: false }))();
    expect([hoursWorked.get(2).get(4), hoursWorked.get(3).get(1), $.hoursWorked.part(7, 1).text]).toEqual([8, 8, "8"]);
    expect(() => hoursWorked.get(0)).toThrow("outside its record");
    expect(() => hoursWorked.get(2).set(40, 1)).toThrow("outside its record");
    expect(() => $.wage.part(-20, 1)).toThrow("outside its record");
  });

  test.each([3, 1000])("an element of a table of %d is a group like any other", (count) => {
    class Row extends record({ n: integer("9").value(4), payment: group(Payment) }) {
      get twice(): number {
        return 2 * this.n;
      }
    }
    const { rows } = new (record({ head: text(1), rows: table(count, group(Row)) }))();
    const [first, last] = [rows.get(1), rows.get(count)];
    first.n = 1;
    last.payment.$.amount.set(7);
    rows.item(2).set(last);
    expect([first.twice, last.$.n.text, last.$.payment.isCash, rows.get(2).text]).toEqual([2, "4", true, "4C07"]);
    expect(last).toBeInstanceOf(Row);
    expect(() => rows.get(count + 1)).toThrow(`outside 1 to ${count}`);
  });

  test("a table with too many inner tables to keep gives fresh ones", () => {
    const { rows } = new (record({ rows: table(400_000, table(2, integer("9").value(4))) }))();
    rows.get(400_000).set(2, 1);
    expect([rows.get(400_000).all(), rows.get(1).all()].flat()).toEqual([4, 1, 4, 4]);
  });

  test("withCount cuts a group at its count", () => {
    const account = new Account();
    account.withCount(1).set(data.all("*"));
    expect(account.text.slice(16)).toBe("****C00C00");
    expect(() => account.withCount(0)).toThrow("count 0 of PAYMENTS is outside 1 to 3");
  });

  test("reference modification is checked", () => {
    const { name } = new Account().$;
    expect([name.part(2, 2).text, name.part(4).text]).toEqual(["ON", "E  "]);
    expect(() => name.part(5, 3)).toThrow("(5:3) of NAME is outside 1 to 6");
    expect(() => name.part(0)).toThrow("(0:) of NAME");
  });

  test("an overlapping move copies the old bytes", () => {
    const item = itemOf(text(12).value("ABCDEFGHIJKL"));
    item.part(2).set(item);
    expect(item.text).toBe("AABCDEFGHIJK");
  });

  test("INITIALIZE of a large table keeps its fillers", () => {
    const row = group({ n: integer("99").value(5), filler1: filler(1) });
    const item = new (record({ rows: table(3000, row), cells: table(5000, text(1)) }))();
    expect(item.text).toBe("05 ".repeat(3000) + " ".repeat(5000));
    item.set(data.all("#"));
    item.initialize();
    expect(item.text).toBe("00#".repeat(3000) + " ".repeat(5000));
  });
});

describe("numbers", () => {
  test.each<[data.Field, string, boolean]>([
    [decimal("99V9"), "99.99", true],
    [decimal("99V9"), "-100", false],
    [decimal("9(20)", "packed"), "99999999999999999999", true],
    [decimal("9(20)", "packed"), "100000000000000000000", false],
    [integer("S99", "binary"), "100", false],
    [integer("S99", "native"), "-128", true],
    [integer("S99", "native"), "128", false],
    [edited("Z9"), "100", false],
    [data.float("single"), "1e39", false],
  ])("trySet knows what fits (%#)", (field, value, fits) => {
    const item = itemOf(field.value(1));
    expect(item.trySet(dec(value))).toBe(fits);
    expect(String(item.value) === "1").toBe(!fits);
  });

  test("an invalid value is never stored", () => {
    const item = itemOf(integer("99").value(7));
    item.value = 1 / 0;
    item.set(dec(1).div(0));
    expect([item.value, item.trySet(NaN)]).toEqual([7, false]);
  });

  test("spaces read as zero but are not equal to it", () => {
    const item = holding(integer("999"), "202020");
    expect([item.value, item.equals(0), item.isNumeric()]).toEqual([0, false, false]);
  });

  test("strictNumbers stops at invalid digits and invalid values", () => {
    const item = holding(integer("99"), "3120", { strictNumbers: true });
    expect(() => item.value).toThrow('FIELD holds X"3120", which is not a valid number.');
    expect(() => item.set(NaN)).toThrow("division by zero");
  });

  test("the standard decides where GnuCOBOL is wrong", () => {
    const packed = itemOf(integer("9(6)", "packed"));
    packed.set(itemOf(integer("99PP").value(4200)));
    expect(packed.value).toBe(4200);
    expect(String(itemOf(edited("Z9DB").value(-3)).value)).toBe("-3");
    expect(itemOf(integer("S99", "leading-separate").value(-12)).equals("12")).toBe(true);
  });

  test("literal makes the arguments of CALL", () => {
    const items = [
      data.literal("AB"),
      data.literal(258),
      data.literal(dec("-1.5")),
      data.literal("A", undefined, cp037),
    ];
    expect(items.map(hexOf)).toEqual(["4142", "02010000", "3175", "C1"]);
    expect(hexOf(data.literal(5, integer("999", "packed")))).toBe("005F");
  });
});

test("text that is read and written over and over stays right", () => {
  const random = new Random(3);
  const literals = random.list(600, () => random.text(random.between(0, 9), "AB é"));
  const sides = [utf8, cp037].map((encoding) => ({
    encoding,
    fields: new (record({ long: text(9), short: text(5) }, { encoding }))(),
  }));
  for (let round = 0; round < 6000; round++) {
    const { encoding, fields } = random.pick(sides);
    const name = random.pick(["long", "short"] as const);
    const value = random.pick([literals[round >> 6], random.pick(literals), random.pick(sides).fields.long]);
    fields[name] = value;
    const expected = encoding.encode(value.padEnd(9)).subarray(0, fields.$[name].length);
    expect(hexOf(fields.$[name])).toBe(Buffer.from(expected).toString("hex").toUpperCase());
    if (random.oneIn(3)) expect(fields[name]).toBe(encoding.decode(expected).trimEnd());
  }
});
