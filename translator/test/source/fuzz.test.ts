import { expect, test } from "@jest/globals";
import { Diagnostics, formatDiagnostic } from "../../src/diagnostics/diagnostics.js";
import { expandSource } from "../../src/source/expand.js";
import { cards, fixed, optionsOf, PROGRAM, read, type Result } from "./support.js";

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 1000);

const BODY = [
  " AUTHOR. O'BRIEN.",
  " DATA DIVISION.",
  "     COPY ROW REPLACING ==:T:== BY ==IN== LEADING ==K== BY ==Q==.",
  "     COPY ROW JOINING W AS PREFIX.",
  "     EXEC SQL INCLUDE SQLCA END-EXEC.",
  " >>DEFINE CONSTANT N 3",
  " >>IF (N + 1) * 2 > 7",
  " REPLACE ==A B== BY ==C (N)==.",
  " >>END-IF",
  '     DISPLAY A, B "FIRST HALF',
  '-    "SECOND ""HALF""" *> both',
  "D    EXEC SQL SELECT 'A' INTO :B END-EXEC.",
];
const SEEDS = [
  fixed(" CBL TRUNC(BIN)", ...PROGRAM.slice(0, 2), ...BODY),
  cards(...PROGRAM, ...BODY.slice(2)).join("\r\n"),
  [...PROGRAM, ...BODY].flatMap((line) => (line[0] === " " && !line.includes("HALF") ? line.trim() : [])).join("\n"),
];
const ROW = fixed(" 01  :T:-ROW.", "     05  KEY-1 PIC X(4) VALUE X'41'.", "     COPY LEAF.");
const FRAGMENTS = [
  ...[
    "\n",
    "\n      -",
    "\n      D",
    "\t",
    " ",
    ".",
    ". ",
    ",",
    '"',
    "'",
    '"-\n',
    "==",
    "(",
    ")",
    "*>",
    ":T:",
    "-",
    "é",
  ],
  ...[
    "日",
    "\0",
    "\x1a",
    "\r",
    " COPY ROW. ",
    " REPLACE ",
    " BY ",
    " OFF",
    " PIC ",
    " END-EXEC ",
    " EXEC SQL ",
    "1.5E",
  ],
  ...["\n>>ELSE\n", "\n>>SOURCE FREE\n", "\n>>EVALUATE ", "\n$SET ", " NOTE ", " DEBUGGING MODE ", " ".repeat(70)],
];

/** Whole numbers below a bound, from the generator of Park and Miller. */
function randomFrom(seed: number): (bound: number) => number {
  return (bound) => (seed = (seed * 48271) % 2147483647) % bound;
}

function mutate(text: string, random: (bound: number) => number): Buffer {
  for (let count = random(5); count > 0; count--) {
    const at = random(text.length + 1);
    const from = random(text.length + 1);
    const inserted = ["", FRAGMENTS[random(FRAGMENTS.length)], text.slice(from, from + random(60))][random(3)];
    text = text.slice(0, at) + inserted + text.slice(at + random(2) * random(12));
  }
  const bytes = Buffer.from(text, random(20) === 0 ? "utf16le" : "utf8");
  if (random(10) === 0) bytes[random(bytes.length + 1)] = random(256);
  return bytes;
}

function faultOf({ tokens, diagnostics, incomplete }: Result): string | undefined {
  const isPlace = (value: number): boolean => Number.isInteger(value) && value >= 1;
  if (![...tokens, ...diagnostics].every(({ line, column }) => isPlace(line) && isPlace(column))) return "bad place";
  if (tokens.some(({ kind, text }) => text === "" && kind !== "string" && kind !== "exec")) return "empty token";
  if (incomplete && !diagnostics.some(({ severity }) => severity === "error")) return "text lost without an error";
  return diagnostics.map(formatDiagnostic).find((text) => /undefined|NaN/.test(text));
}

test("mutated sources and copybooks give tokens or errors, and clean ones survive being expanded", () => {
  const random = randomFrom(1959);
  const faults: unknown[] = [];
  const codeOf = ({ code }: Result): string => code.replace(/\{[^]*?\}/g, (block) => block.replace(/\s+/g, " "));
  let cleanCount = 0;
  for (let round = 0; round < ROUNDS && faults.length < 5; round++) {
    const content = mutate(SEEDS[round % SEEDS.length], random);
    const setting = { copybooks: { ROW: random(2) ? ROW : mutate(ROW, random), LEAF: "05 LEAF PIC 9." } };
    const result = read(content, setting);
    let fault = faultOf(result);
    if (!fault && result.diagnostics.length === 0) {
      cleanCount++;
      const format = random(2) ? "fixed" : "free";
      const expanded = expandSource({ path: "main.cob", content }, format, optionsOf(setting), new Diagnostics());
      if (codeOf(read(expanded ?? "")) !== codeOf(result)) fault = `other tokens in:\n${expanded}`;
    }
    if (fault) faults.push({ round, fault, source: content.toString() });
  }
  expect(faults).toEqual([]);
  expect(cleanCount).toBeGreaterThan(ROUNDS / 10);
});
