/**
 * Seeded random statements, against what GnuCOBOL 3.1.2 made of them. After a change to the generators, record its
 * answers again with `RECORD_GNUCOBOL=1 npx jest data/gnucobol`.
 */
import { readFileSync, writeFileSync } from "node:fs";
import { beforeAll, expect, test } from "@jest/globals";
import { dataFamilies } from "./oracle/data-families.js";
import { askGnuCobol } from "./oracle/gnucobol.js";
import { describeStatement, outcomeOf, statementsOf } from "./oracle/statement.js";
import { stringFamilies } from "./oracle/string-families.js";

const STATEMENTS_EACH = 300;
const recording = new URL("oracle/answers.txt", import.meta.url);
const families = Object.entries({ ...dataFamilies, ...stringFamilies }).map(([name, family]) => ({
  name,
  statements: statementsOf(family, STATEMENTS_EACH),
}));

beforeAll(() => {
  if (process.env.RECORD_GNUCOBOL === undefined) return;
  const lines = families.map(({ name, statements }) => `${name}\t${askGnuCobol(statements).join(" ")}\n`);
  writeFileSync(recording, lines.join(""));
});

test.each(families)("$name gives the bytes that GnuCOBOL gives", ({ name, statements }) => {
  const line = readFileSync(recording, "utf8")
    .split("\n")
    .find((candidate) => candidate.startsWith(`${name}\t`));
  const answers = line?.slice(name.length + 1).split(" ") ?? [];
  const differences = statements
    .map((statement, i) => ({
      statement: describeStatement(statement),
      ours: outcomeOf(statement),
      theirs: answers[i],
    }))
    .filter(({ ours, theirs }) => ours !== theirs);
  expect(differences.slice(0, 5)).toEqual([]);
});
