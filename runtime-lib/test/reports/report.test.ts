import { describe, expect, test } from "@jest/globals";
import { decimal, edited, literal, record, report, text } from "../../src/index.js";
import type { Report, ReportDeclaration, ReportField, ReportGroup } from "../../src/index.js";
import { run } from "../program/harness.js";

class Sale extends record({ region: text(1), city: text(1), amount: decimal("S99V9") }) {}

type Sales = Report<"sale", "cityTotal">;
type Declaration = Omit<ReportDeclaration<"sale", "cityTotal">, "name">;
type Group = ReportGroup<"sale", "cityTotal">;

/** The lines of a report over sales such as "Na5": region, city and amount. */
function print(sales: string[], declare: (sale: Sale, self: () => Sales) => Declaration, summary = false): string[] {
  const lines: string[] = [];
  run((main) => {
    const [sale, line] = [new Sale(), literal("", text(20))];
    const file = { write: () => lines.push(line.text.trimEnd()) };
    const sheet: Sales = report(main, file, line, { name: "SALES", ...declare(sale, () => sheet) });
    sheet.initiate();
    for (const [region, city, ...amount] of sales) {
      Object.assign(sale, { region, city, amount: Number(amount.join("")) });
      sheet.generate(summary ? undefined : "sale");
    }
    sheet.terminate();
  });
  return lines;
}

const oneLine = (...fields: ReportField<"sale", "cityTotal">[]): Group => ({ lines: [{ line: "+1", fields }] });
const label = (value: string): ReportField<never, never> => ({ column: 1, value });
const money = { column: 8, picture: edited("-Z9.9") };

describe("control breaks", () => {
  const byCity = (sale: Sale): Declaration => ({
    controls: [
      { on: "final", footing: oneLine(label("all"), { ...money, sum: ["cityTotal"] }) },
      { on: sale.$.region, heading: oneLine({ column: 1, picture: text(1), source: sale.$.region }) },
      {
        on: sale.$.city,
        footing: oneLine(
          { column: 2, picture: text(1), source: sale.$.city },
          { ...money, name: "cityTotal", sum: [sale.$.amount] },
          { ...money, column: 14, sum: [{ of: sale.$.amount, upon: ["sale"] }], resetOn: sale.$.region },
        ),
      },
    ],
    details: {
      sale: oneLine(
        { column: 3, picture: text(1), source: sale.$.city, groupIndicate: true },
        { ...money, source: sale.$.amount },
      ),
    },
  });
  const sales = ["Na1", "Na2.5", "Nb-4", "Sb10"];

  test("print footings with the old values, roll sums forward, and indicate each group once", () => {
    expect(print(sales, byCity)).toEqual([
      "N",
      "  a      1.0",
      "         2.5",
      " a       3.5   3.5",
      "  b    - 4.0",
      " b     - 4.0 - 0.5",
      "S",
      "  b     10.0",
      " b      10.0  10.0",
      "all      9.5",
    ]);
  });

  test("summary reporting adds the same sums without the details", () => {
    expect(print(sales, byCity, true)).toEqual(print(sales, byCity).filter((line) => !line.startsWith("  ")));
  });

  test("nothing is printed when nothing was generated", () => {
    expect(print([], byCity)).toEqual([]);
  });
});

describe("pages", () => {
  const paged =
    (detail: (sale: Sale) => Group) =>
    (sale: Sale, self: () => Sales): Declaration => ({
      page: { lines: 7, firstDetail: 3, lastDetail: 5 },
      pageHeading: {
        lines: [{ line: 1, fields: [{ column: 1, picture: edited("9"), source: () => self().pageCounter }] }],
      },
      details: { sale: detail(sale) },
      pageFooting: { lines: [{ line: 7, fields: [label("foot")] }] },
    });
  const city = (sale: Sale): Group => oneLine({ column: 1, picture: text(1), source: sale.$.city });

  test("turn after the last detail line, and are filled to their length", () => {
    expect(print(["Na", "Nb", "Nc", "Nd"], paged(city)).join("|")).toBe("1||a|b|c||foot|2||d||||foot");
  });

  test("never split a group", () => {
    const tall = (): Group => ({ lines: ["x", "y"].map((value) => ({ line: "+1", fields: [label(value)] })) });
    expect(print(["Na", "Nb"], paged(tall)).join("|")).toBe("1||x|y|||foot|2||x|y|||foot");
  });

  test("follow NEXT GROUP", () => {
    const spaced = (nextGroup: Group["nextGroup"]): string =>
      print(
        ["Na", "Nb"],
        paged((sale) => ({ ...city(sale), nextGroup })),
      ).join("|");
    expect(spaced("+1")).toBe("1||a||b||foot");
    expect(spaced("next-page")).toBe("1||a||||foot|2||b||||foot");
  });

  test("a report heading may have a page to itself", () => {
    const titled = (sale: Sale, self: () => Sales): Declaration => ({
      ...paged(city)(sale, self),
      reportHeading: { lines: [{ line: 2, fields: [label("title")] }], nextGroup: "next-page" },
    });
    expect(print(["Na"], titled).join("|")).toBe("|title||||||2||a||||foot");
  });
});

test("USE BEFORE REPORTING can suppress a group, and CODE starts every record", () => {
  const lines = print(["Na1", "Nb0", "Nc2"], (sale, self) => ({
    code: "R1",
    details: {
      sale: {
        ...oneLine({ column: 1, picture: text(1), source: sale.$.city }),
        beforeReporting: () => sale.amount.isZero() && self().suppress(),
      },
    },
  }));
  expect(lines).toEqual(["R1a", "R1c"]);
});

test("mistakes are plain errors", () => {
  expect(() => print([], () => ({ details: { sale: oneLine({ column: 19, value: "wide" }) } }))).toThrow("20 columns");
  run((main) => {
    const sheet = report(main, { write: () => {} }, literal(" "), { name: "EMPTY" });
    expect(() => sheet.generate()).toThrow("GENERATE needs report EMPTY to be initiated first.");
    sheet.initiate();
    expect(() => sheet.initiate()).toThrow("initiated again");
  });
});
