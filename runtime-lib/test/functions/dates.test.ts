import { expect, test } from "@jest/globals";
import * as fn from "../../src/functions/intrinsics.js";
import { Samples } from "../numbers/samples.js";

const LAST_DAY = 3_067_671;

test("integer dates agree with JavaScript's calendar", () => {
  const samples = new Samples(1);
  for (const day of [1, LAST_DAY, ...Array.from({ length: 2000 }, () => 1 + samples.below(LAST_DAY))]) {
    const date = new Date(Date.UTC(1601, 0, day));
    const yyyymmdd = Number(date.toISOString().slice(0, 10).replaceAll("-", ""));
    const year = date.getUTCFullYear();
    const yyyyddd = year * 1000 + (date.getTime() - Date.UTC(year, 0, 0)) / 86_400_000;
    const results = [fn.dateOfInteger(day), fn.dayOfInteger(day), fn.integerOfDate(yyyymmdd), fn.integerOfDay(yyyyddd)];
    expect(results.join()).toBe([yyyymmdd, yyyyddd, day, day].join());
  }
});

test("a date that does not exist is reported by its part", () => {
  expect([20000229, 16001231, 20231301, 19000229].map(fn.testDateYyyymmdd)).toEqual([0, 1, 2, 3]);
  expect([2024366, 1600001, 2023366].map(fn.testDayYyyyddd)).toEqual([0, 1, 2]);
  expect([fn.integerOfDate(20230229), fn.dateOfInteger(0), fn.dayOfInteger(LAST_DAY + 1)]).toEqual([0, 0, 0]);
});

test("two-digit years fall in their window", () => {
  expect([fn.yearToYyyy(80, 50, 2030), fn.yearToYyyy(81, 50, 2030)]).toEqual([2080, 1981]);
  expect([fn.dateToYyyymmdd(991231, -10, 2002), fn.dayToYyyyddd(5001, 20, 2002)]).toEqual([18991231, 2005001]);
});

test.each(["YYYYMMDD", "YYYY-MM-DD", "YYYYDDD", "YYYY-DDD", "YYYYWwwD", "YYYY-Www-D"])("%s reads back", (format) => {
  const samples = new Samples(2);
  for (let i = 0; i < 200; i++) {
    const day = 1 + samples.below(LAST_DAY);
    const text = fn.formattedDate(format, day);
    expect([fn.testFormattedDatetime(format, text), fn.integerOfFormattedDate(format, text)]).toEqual([0, day]);
  }
});

test("ISO 8601 weeks, zones and mistakes", () => {
  const newYear = fn.integerOfDate(20210101);
  expect(fn.formattedDate("YYYY-Www-D", newYear)).toBe("2020-W53-5");
  expect(fn.formattedDatetime("YYYY-MM-DDThh:mm:ssZ", newYear, 1800, 60)).toBe("2020-12-31T23:30:00Z");
  expect(fn.formattedTime("hhmmss.ss+hhmm", 3661.259, -330)).toBe("010101.25-0530");
  expect(fn.formattedCurrentDate("YYYYDDDThhmmss", "2030020112345678+0000")).toBe("2030032T123456");
  expect(fn.secondsFromFormattedTime("hh:mm:ss.s", "01:01:01.5").toString()).toBe("3661.5");
  expect(fn.testFormattedDatetime("YYYY-MM-DD", "2023-02-29")).toBe(10);
  expect(fn.formattedDate("YYYY/MM", newYear)).toBe("       ");
});
