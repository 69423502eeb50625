// Random programs of PERFORM THRU, GO TO and fall-through must leave the same trace when they are structured, when
// they go through dispatchers, and when a small interpreter follows COBOL's rules directly.
import { expect, test } from "@jest/globals";
import { formatted, formattedInFull } from "../../src/emit/output/format.js";
import { program } from "../support/programs.js";
import { Random, seeds } from "../support/random.js";
import { runCobol, translateCobol } from "../support/run-cobol.js";

type Statement =
  | { kind: "show" | "goback" | "exit-paragraph"; id?: number }
  | { kind: "goto"; target: number }
  | { kind: "depending"; targets: number[] }
  | { kind: "perform"; first: number; last: number }
  | { kind: "if"; modulus: number; then: Statement[]; otherwise: Statement[] }
  | { kind: "twice"; body: Statement[] };

/** A paragraph that counts no step is empty, or only jumps forward, so that every run ends. */
type Paragraph = { counts: boolean; body: Statement[] };

const MOST_STEPS = 80;

function randomProgram(random: Random): Paragraph[] {
  const count = random.between(2, 14);
  const forwardOnly = random.between(0, 2) === 0;
  let shown = 0;
  const statement = (here: number, depth: number): Statement => {
    const target = (): number =>
      random.between(forwardOnly || random.between(0, 2) > 0 ? Math.min(here + 1, count - 1) : 0, count - 1);
    const block = (least: number): Statement[] => random.list(least, 2, () => statement(here, depth + 1));
    const roll = random.between(depth > 1 ? 8 : 0, depth === 0 ? 16 : 21);
    if (roll < 7) return { kind: "if", modulus: random.between(2, 4), then: block(1), otherwise: block(0).slice(1) };
    if (roll < 8) return { kind: "twice", body: block(1) };
    if (roll < 11) return { kind: "show", id: shown++ };
    if (roll < 14) {
      const first = target();
      return { kind: "perform", first, last: Math.min(first + random.between(0, 3), count - 1) };
    }
    if (roll < 15) return { kind: "depending", targets: random.list(1, 3, target) };
    return roll < 20 ? { kind: "goto", target: target() } : { kind: roll === 20 ? "exit-paragraph" : "goback" };
  };
  return Array.from({ length: count }, (_, index) => {
    const roll = random.between(0, 7);
    if (roll > 1) return { counts: true, body: random.list(0, 3, () => statement(index, 0)) };
    return {
      counts: false,
      body: roll === 0 && index < count - 1 ? [{ kind: "goto", target: random.between(index + 1, count - 1) }] : [],
    };
  });
}

function cobolOf(statement: Statement): string {
  const block = (body: Statement[]): string => body.map(cobolOf).join("\n");
  switch (statement.kind) {
    case "show":
      return `DISPLAY "s${statement.id}"`;
    case "goback":
      return "GOBACK";
    case "exit-paragraph":
      return "EXIT PARAGRAPH";
    case "goto":
      return `GO TO P${statement.target}`;
    case "depending":
      return `GO TO ${statement.targets.map((target) => `P${target}`).join(" ")} DEPENDING ON WAY`;
    case "perform":
      return `PERFORM P${statement.first} THRU P${statement.last}`;
    case "twice":
      return `PERFORM 2 TIMES ${block(statement.body)} END-PERFORM`;
    case "if":
      return `IF FUNCTION MOD (STEPS, ${statement.modulus}) = 0 ${block(statement.then)} ELSE CONTINUE ${block(statement.otherwise)} END-IF`;
  }
}

function sourceOf(paragraphs: Paragraph[]): string {
  const step = (index: number): string =>
    `DISPLAY "p${index}" ADD 1 TO STEPS COMPUTE WAY = FUNCTION MOD (STEPS, 4) IF STEPS > ${MOST_STEPS} STOP RUN END-IF`;
  const code = paragraphs.map(
    ({ counts, body }, index) => `P${index}. ${counts ? step(index) : "CONTINUE"}\n${body.map(cobolOf).join("\n")}.`,
  );
  return program({ data: "01 STEPS PIC 999. 01 WAY PIC 9.", code: code.join("\n") });
}

/** With `anyActive`, the end of a paragraph returns from any PERFORM that ends there, and not only from the latest. */
function interpret(paragraphs: Paragraph[], anyActive: boolean): string {
  const trace: string[] = [];
  const active: { last: number }[] = [];
  const end = {};
  let steps = 0;
  const run = (body: Statement[]): number | "exit" | undefined => {
    for (const one of body) {
      let jump: ReturnType<typeof run>;
      if (one.kind === "goback") throw end;
      else if (one.kind === "show") trace.push(`s${one.id}\n`);
      else if (one.kind === "exit-paragraph") jump = "exit";
      else if (one.kind === "goto") jump = one.target;
      else if (one.kind === "depending") jump = one.targets[(steps % 4) - 1];
      else if (one.kind === "perform") perform(one.first, one.last);
      else if (one.kind === "twice") jump = run(one.body) ?? run(one.body);
      else if (one.kind === "if") jump = run(steps % one.modulus === 0 ? one.then : one.otherwise);
      if (jump !== undefined) return jump;
    }
    return undefined;
  };
  const perform = (first: number, last: number): void => {
    const frame = { last };
    active.push(frame);
    try {
      for (let index = first; index < paragraphs.length;) {
        if (paragraphs[index].counts && trace.push(`p${index}\n`) && ++steps > MOST_STEPS) break;
        const jump = run(paragraphs[index].body);
        const returning =
          typeof jump !== "number" && (anyActive ? active : [frame]).findLast((one) => one.last === index);
        if (returning) throw returning;
        index = typeof jump === "number" ? jump : index + 1;
      }
      throw end;
    } catch (thrown) {
      if (thrown !== frame) throw thrown;
    } finally {
      active.pop();
    }
  };
  try {
    perform(0, -1);
  } catch (thrown) {
    if (thrown !== end) throw thrown;
  }
  return trace.join("");
}

test.each([
  ["structured", { dialect: "gnucobol" }, 250],
  ["through dispatchers", { dialect: "gnucobol", plain: { dispatchers: true } }, 100],
  ["with IBM's returns", { dialect: "ibm" }, 100],
] as const)(
  "random control flow, %s",
  async (_, options, rounds) => {
    for (const seed of seeds(rounds)) {
      const paragraphs = randomProgram(new Random(seed));
      const source = sourceOf(paragraphs);
      const outcome = await runCobol(source, { sourceFormat: "free", ...options }).catch((error) => ({
        stdout: String(error),
      }));
      expect({ seed, source, trace: outcome.stdout }).toEqual({
        seed,
        source,
        trace: interpret(paragraphs, options.dialect === "ibm"),
      });
    }
  },
  600_000,
);

test("setting plain lines aside changes nothing in what prettier gives", async () => {
  for (const seed of seeds(30)) {
    const { files } = await translateCobol(sourceOf(randomProgram(new Random(seed))), { sourceFormat: "free" });
    expect(await formatted(files[0].text)).toBe(await formattedInFull(files[0].text));
  }
}, 600_000);
