import { inspect } from "node:util";
import { describe, expect, test } from "@jest/globals";
import Big from "big.js";
import { dec } from "../../src/numbers/index.js";

describe("dec", () => {
  test.each([
    ["19.990", "19.99"],
    ["-.5", "-0.5"],
    ["1.5e3", "1500"],
    [0.1, "0.1"],
    [1e21, "1000000000000000000000"],
    [-0, "0"],
    [10n ** 20n, "100000000000000000000"],
    [new Big("1.25"), "1.25"],
  ])("reads %p", (value, shown) => {
    expect(dec(value).toString()).toBe(shown);
  });

  test.each(["", ".", "1,5", "abc", "1e999999999"])("refuses %p", (text) => {
    expect(() => dec(text)).toThrow("is not a decimal number");
  });
});

describe("Decimal", () => {
  test("cuts a quotient, so that a third times three is less than one", () => {
    expect(dec(1).div(3).toString()).toBe(`0.${"3".repeat(38)}`);
    expect(dec(1).div(3).times(3).truncate(2).toString()).toBe("0.99");
  });

  test.each([
    ["a division by zero", dec(1).div(0)],
    ["zero to the power of zero", dec(0).pow(0)],
    ["a root of a negative number", dec(-4).pow(0.5)],
    ["a power too large to work out", dec(10).pow(1e9)],
    ["a prohibited rounding", dec("1.5").round(0, "prohibited")],
  ])("%s is invalid, and that spreads", (_, value) => {
    const later = value.plus(1).times(0).round(2);
    expect([value.isValid, later.isValid, later.eq(later), later.toNumber()]).toEqual([false, false, false, NaN]);
  });

  test("gives exact roots exactly", () => {
    expect([dec("6.25").pow(0.5), dec(32).pow(0.2), dec(16).pow(-0.25)].map(String)).toEqual(["2.5", "2", "0.5"]);
  });

  test("compounds interest over 360 months", () => {
    const growth = dec("0.065").div(12).plus(1).pow(360);
    const payment = dec(250_000).times(dec("0.065").div(12)).times(growth).div(growth.minus(1));
    expect(payment.round(2).toString()).toBe("1580.17");
  });

  test("sums a long chain of quotients in bounded stack", () => {
    let sum = dec(0);
    for (let i = 0; i < 30_000; i++) sum = sum.plus(dec(1).div(3));
    expect(sum.round(10).toString()).toBe("10000");
  });

  test("shows itself without losing a digit", () => {
    expect(dec("1.005").toFixed(2)).toBe("1.01");
    expect(JSON.stringify([dec("12345678901234567890.5")])).toBe('["12345678901234567890.5"]');
    expect(inspect(dec("1.50"))).toBe('dec("1.50")');
  });
});
