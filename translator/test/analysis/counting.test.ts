import { expect, test } from "@jest/globals";
import { runCobol } from "../support/run-cobol.js";
import { analyzed, program } from "./support.js";

const PARAGRAPHS = 7;

/** Every paragraph and every jump is announced, and a budget ends the run, so the output says what the counts must be. */
function randomProgram(seed: number): string {
  let state = seed;
  const below = (limit: number): number => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * limit);
  const paragraphs = Array.from({ length: PARAGRAPHS }, (_, index) => {
    const [any, later] = [(): string => `P${below(PARAGRAPHS)}`, Math.min(PARAGRAPHS - 1, index + 1 + below(3))];
    const statement = (): string => {
      const jumps = [
        `GO TO ${any()}`,
        `GO TO ${any()} ${any()} DEPENDING ON K`,
        "CONTINUE",
        "EXIT PARAGRAPH",
        "GOBACK",
      ];
      const performs = [
        `PERFORM P${later}`,
        `PERFORM P${later} THRU P${Math.min(PARAGRAPHS - 1, later + below(2))} 2 TIMES`,
      ];
      const choices = index < PARAGRAPHS - 1 ? [...jumps, ...performs, ...performs] : jumps;
      const announced = `DISPLAY "S${below(1e9)}" ${choices[below(choices.length)]}`;
      return below(4) > 0 ? `IF K = ${below(3)} ${announced} END-IF` : announced;
    };
    const budget = "ADD 1 TO N COMPUTE K = FUNCTION MOD (N * N, 3) IF N > 60 STOP RUN END-IF";
    return `P${index}. DISPLAY "P${index}" ${budget}\n${statement()}\n${statement()}.`;
  });
  return program(paragraphs.join("\n"), { data: "01 N PIC 999 VALUE 0. 01 K PIC 9." });
}

test.each(Array.from({ length: 25 }, (_, index) => 7919 * (index + 1)))(
  "counts equal the trace of the delivered code, and nothing runs that is said to be unreachable (seed %i)",
  async (seed) => {
    const source = randomProgram(seed);
    let counts: number[] = [];
    Object.assign(globalThis, {
      cob2tsCounters: (_: string, __: number, length: number) => (counts = Array<number>(length).fill(0)),
    });
    const delivered = await runCobol(source, { sourceFormat: "free" });
    expect(await runCobol(source, { sourceFormat: "free", plain: { counters: true } })).toEqual(delivered);

    const times = (text: string): number => delivered.stdout.split("\n").filter((line) => line === text).length;
    const { details, findings } = analyzed(source);
    const [{ paragraphs, statements }] = details;
    const countOf = (statement: number): number => counts[paragraphs.length + statement];
    expect(counts.slice(0, paragraphs.length)).toEqual(paragraphs.map(({ name }) => times(name)));
    expect(paragraphs.filter(({ name, reachable }) => !reachable && times(name) > 0)).toEqual([]);
    statements.forEach(({ words, line, column }, index) => {
      const announced = /^DISPLAY "(S\d+)"/.exec(words)?.[1];
      if (announced) expect([countOf(index), countOf(index + 1)]).toEqual([times(announced), times(announced)]);
      if (findings.some((one) => one.code === "unreachable" && one.line === line && one.column === column))
        expect(countOf(index)).toBe(0);
    });
  },
);
