import { describe, expect, test } from "@jest/globals";
import { float, fn, integer, literal, record, text, type Item, type Routine } from "../../src/index.js";
import {
  Abend,
  CEE3ABD,
  CEECBLDY,
  CEEDATE,
  CEEDATM,
  CEEDAYS,
  CEEDYWK,
  CEEGMT,
  CEELOCT,
  CEESECS,
} from "../../src/routines.js";
import { Samples } from "../numbers/samples.js";
import { run } from "../program/harness.js";

const whole = (value = -1): Item => literal(value, integer("S9(9)", "binary"));
const real = (value = -1): Item => literal(value, float("double"));
const line = (): Item => literal("?", text(80));

class Varying extends record({ size: integer("S9(4)", "binary"), characters: text(60) }) {}

function varying(characters: string): Item {
  return Object.assign(new Varying(), { size: characters.length, characters });
}

/** The value of the last argument after the call, or else the number of the message in the feedback code. */
function outcome(service: Routine, ...args: Item[]): string {
  const feedback = literal("?", text(12));
  run((main) => main.call(service, ...args, feedback), { env: { COB_CURRENT_DATE: "2030/01/02 03:04:05.06+01:00" } });
  const code = fn.hexOf(feedback.text);
  if (/^0+$/.test(code)) return String(args.at(-1)?.value);
  expect(code).toMatch(/^0003....59C3C5C500000000$/);
  return `CEE${parseInt(code.slice(4, 8), 16)}`;
}

describe("CEEDAYS", () => {
  test.each([
    ["1582-10-15", "YYYY-MM-DD", "1"],
    ["19880516", "YYYYMMDD", "148138"],
    ["  5/16/88", "MM/DD/YY", "148138"],
    ["5/16/88", " ", "148138"],
    ["88.137", "YY.DDD", "148138"],
    ["Monday, 16 may 1988", "Wwwwwwwwwz, ZD Mmmmmmmmmz YYYY", "148138"],
    ["1988-05", "YYYY-MM-DD", "CEE2507"],
    ["1900-02-29", "YYYY-MM-DD", "CEE2508"],
    ["1582-10-14", "YYYY-MM-DD", "CEE2513"],
    ["0088-10-14", "YYYY-MM-DD", "CEE2513"],
    ["1988-13-01", "YYYY-MM-DD", "CEE2517"],
    ["01 Foo 1988", "DD Mmm YYYY", "CEE2517"],
    ["1988-05-05", "YYYY-MM-MM", "CEE2518"],
    ["19x8-05-16", "YYYY-MM-DD", "CEE2520"],
  ])("reads %p by %p", (date, picture, expected) => {
    expect(outcome(CEEDAYS, varying(date), varying(picture), whole())).toBe(expected);
  });

  test("stops the program when it fails and the feedback code is omitted", () => {
    const args = [varying("20230230"), varying("YYYYMMDD"), whole(), undefined];
    expect(() => run((main) => main.call(CEEDAYS, ...args))).toThrow("CEEDAYS failed with CEE2508S");
  });
});

test.each([
  [148138, "Wwwwwwwwwz, Mmmmmmmmmz ZD, YYYY", "Monday, May 16, 1988"],
  [148138, "WWW YY.DDD RRRZ MMMMM|ZM", "MON 88.137 V MAY  |5"],
  [3074324, "YYYYMMDD", "99991231"],
  [0, "YYYYMMDD", "CEE2512"],
])("CEEDATE shows day %d by %p", (day, picture, expected) => {
  expect(outcome(CEEDATE, whole(day), varying(picture), line())).toBe(expected);
});

test("CEESECS reads what CEEDATM writes", () => {
  const samples = new Samples(1);
  for (let i = 0; i < 60; i++) {
    const seconds = (1 + samples.below(3_074_324)) * 86_400 + samples.below(86_400) + 0.25;
    const picture = samples.pick(["YYYYMMDDHHMISS999", "ZD Mmm YYYY ZH:MI:SS.99 a.p.", "YYYY.DDD AP HH-MI-SS,99"]);
    const shown = outcome(CEEDATM, real(seconds), varying(picture), line());
    expect([shown, outcome(CEESECS, varying(shown), varying(picture), real())]).toEqual([shown, String(seconds)]);
  }
});

test("the other date services", () => {
  expect(outcome(CEEDYWK, whole(148138), whole())).toBe("2");
  expect(outcome(CEECBLDY, varying("20240229"), varying("YYYYMMDD"), whole())).toBe(String(fn.integerOfDate(20240229)));
  const local = real();
  expect(outcome(CEELOCT, whole(), local, line())).toBe("20300102030405060");
  expect(Number(local.value) - Number(outcome(CEEGMT, whole(), real()))).toBeCloseTo(3600, 3);
});

test("CEE3ABD ends the run with its code", () => {
  expect(() => run((main) => main.call(CEE3ABD, whole(999), whole(0)))).toThrow(new Abend(999));
  expect(() => run((main) => main.call(CEE3ABD))).toThrow("user abend U0000");
});
