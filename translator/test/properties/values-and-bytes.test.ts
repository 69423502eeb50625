// The translator uses values where it can prove that they are the same as bytes. Random statements over random
// PICTUREs must leave the same storage as when every MOVE and comparison goes through the bytes.
import { expect, test } from "@jest/globals";
import Big from "big.js";
import { output } from "../support/programs.js";
import { Random, seeds } from "../support/random.js";

interface Numeric {
  picture: string;
  digits: number;
  scale: number;
  signed: boolean;
}

function numeric(random: Random, mostDigits: number): Numeric {
  const [whole, scale, signed] = [
    random.between(1, mostDigits),
    random.pick([0, 0, 0, 1, 2, 4]),
    random.between(0, 1) === 1,
  ];
  const usage = random.pick([
    "",
    "",
    "",
    " COMP-3",
    " COMP",
    ...(signed ? [" SIGN LEADING", " SIGN TRAILING SEPARATE"] : []),
  ]);
  return {
    picture: `${signed ? "S" : ""}9(${whole})${scale ? `V9(${scale})` : ""}${usage}`,
    digits: whole + scale,
    scale,
    signed,
  };
}

function literal(random: Random, { digits, scale, signed }: Omit<Numeric, "picture">): string {
  const units = random.list(1, digits, () => random.pick([0, 0, 9, random.between(0, 9)])).join("");
  return Big(units)
    .div(10 ** scale)
    .times(signed ? random.pick([1, -1]) : 1)
    .toFixed(scale);
}

test("MOVE and comparison by value agree with those by bytes", async () => {
  for (const seed of seeds(60)) {
    const random = new Random(seed);
    const numbers = random.list(6, 6, () => numeric(random, 5));
    const texts = random.list(3, 3, () => `X(${random.between(1, 6)})${random.pick(["", "", " JUSTIFIED"])}`);
    const edited = random.pick(["-(4)9.99", "ZZ9", "**9.9CR", "+9(3) BLANK WHEN ZERO"]);
    // Only the first two numbers can be filled with spaces directly.
    const data = `01 ALL-OF-IT. 05 RAW. ${numbers.map(({ picture }, index) => `${index < 2 ? 10 : "05"} N${index} PIC ${picture}.`).join("\n")}
      ${texts.map((picture, index) => `05 T${index} PIC ${picture}.`).join("\n")} 05 EDITED PIC ${edited}.`;
    const [number, text] = [() => `N${random.between(0, 5)}`, () => `T${random.between(0, 2)}`];
    const constant = (): string => literal(random, { digits: 5, scale: random.pick([0, 0, 2]), signed: true });
    const textConstant = (): string =>
      random.pick(["SPACES", "ZERO", '"A"', '"A B "', '"12"', "HIGH-VALUES", 'ALL "XY"', 'X"E9"', "007"]);
    const operator = (): string => random.pick(["=", "NOT =", "<", ">="]);
    const statements = [
      () => `MOVE ${number()} TO ${number()}`,
      () => `MOVE ${number()} TO ${number()} EDITED`,
      () => `MOVE ${constant()} TO ${number()}`,
      () => `MOVE ${random.pick([text(), textConstant()])} TO ${text()}`,
      () => (numbers.slice(0, 2).some(({ picture }) => / COMP$/.test(picture)) ? "CONTINUE" : "MOVE SPACES TO RAW"),
      () =>
        `COMPUTE ${number()} = ${number()} ${random.pick(["+", "-", "*"])} ${constant()} ON SIZE ERROR CONTINUE END-COMPUTE`,
      () => `IF ${number()} ${operator()} ${random.pick([number(), constant(), "ZERO"])} DISPLAY "YES" END-IF`,
      () => `IF ${text()} ${operator()} ${random.pick([text(), textConstant()])} DISPLAY "YES" END-IF`,
    ];
    const lines = random.list(40, 40, () => random.pick(statements)());
    const parts = {
      data,
      code: `${lines.map((line) => `${line} DISPLAY '${line} ' FUNCTION HEX-OF (ALL-OF-IT)`).join("\n")}.`,
    };
    expect({ seed, data, lines: await output(parts) }).toEqual({
      seed,
      data,
      lines: await output(parts, { plain: { bytes: true } }),
    });
  }
}, 600_000);

test("arithmetic, whether in numbers or in Decimals, agrees with big.js", async () => {
  const Exact = Big();
  Exact.DP = 60;
  Exact.RM = Big.roundDown;
  for (const seed of seeds(40)) {
    const random = new Random(seed);
    const items = random.list(5, 5, () => numeric(random, random.pick([4, 8, 14])));
    const values = items.map((item) => literal(random, item));
    const expression = (depth: number): [string, Big] => {
      const index = random.between(0, 4);
      if (depth === 0) return [`N${index}`, Exact(values[index])];
      const [[left, x], [right, y]] = [expression(depth - 1), expression(random.between(0, depth - 1))];
      return random.pick<[string, Big]>([
        [`(${left} + ${right})`, x.plus(y)],
        [`(${left} - ${right})`, x.minus(y)],
        [`${left} * ${right}`, x.times(y)],
      ]);
    };
    const cases = random.list(20, 20, (index) => {
      const target = numeric(random, 12);
      const [dividend, x] = expression(random.between(0, 2));
      const [divisor, y] = expression(0);
      const [divides, rounded, checked] = [
        !y.eq(0) && random.between(0, 1) === 1,
        random.between(0, 1) === 1,
        random.between(0, 1) === 1,
      ];
      const result = (divides ? x.div(y) : x).round(target.scale, rounded ? Big.roundHalfUp : Big.roundDown);
      const limit = Exact(10).pow(target.digits - target.scale);
      const stored = checked && result.abs().gte(limit) ? Exact(0) : result.mod(limit);
      const statement = `COMPUTE R${index} ${rounded ? "ROUNDED" : ""} = ${dividend}${divides ? ` / ${divisor}` : ""} ${checked ? "ON SIZE ERROR CONTINUE" : ""}`;
      return {
        target,
        statement,
        expected: (target.signed ? stored : stored.abs())
          .plus(0)
          .toFixed(4)
          .replace(/^-(?=0\.0+$)/, ""),
      };
    });
    const data = [
      ...items.map(({ picture }, index) => `01 N${index} PIC ${picture} VALUE ${values[index]}.`),
      ...cases.map(({ target }, index) => `01 R${index} PIC ${target.picture}.`),
      "01 SHOWN PIC -(13)9.9(4).",
    ].join("\n");
    const code = cases
      .map(({ statement }, index) => `${statement}. MOVE R${index} TO SHOWN DISPLAY FUNCTION TRIM (SHOWN).`)
      .join("\n");
    const shown = await output({ data, code });
    expect({ seed, data, results: shown.map((line, index) => `${cases[index].statement}: ${line}`) }).toEqual({
      seed,
      data,
      results: cases.map(({ statement, expected }) => `${statement}: ${expected}`),
    });
  }
}, 600_000);
