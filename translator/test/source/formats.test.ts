import { describe, expect, test } from "@jest/globals";
import { cards, codeOf, fixed, PROGRAM, PROGRAM_CODE, read } from "./support.js";

const FREE = PROGRAM.map((line) => (line[0] === "*" ? `*>${line.slice(1)}` : line.slice(1))).join("\n");

describe("with no option", () => {
  test.each(
    Object.entries({
      fixed: fixed(...PROGRAM),
      free: FREE,
      "free, indented by two": FREE.replace(/^/gm, "  "),
      "free, indented by six": FREE.replace(/^/gm, "      "),
      "free, with comments of one asterisk": FREE.replace("*>", "*"),
      "numbered cards": cards(...PROGRAM).join("\n"),
      "cards without line ends": cards(...PROGRAM).join(""),
      "change marks": PROGRAM.map((line) => `CR1234${line}`).join("\n"),
      CRLF: fixed(...PROGRAM).replaceAll("\n", "\r\n"),
      CR: fixed(...PROGRAM).replaceAll("\n", "\r"),
      "CR CR LF": fixed(...PROGRAM).replaceAll("\n", "\r\r\n"),
      tabs: fixed(...PROGRAM).replace(/^ {7,}/gm, (indent) => (indent.length > 7 ? "\t\t" : "\t")),
      "a closing Ctrl-Z": `${fixed(...PROGRAM)}\x1a`,
      "a Ctrl-Z after the last period": `${FREE}\x1a\r\n`,
      "form feeds": fixed(...PROGRAM).replace("\n", "\n\f\n"),
      "no-break spaces": fixed(...PROGRAM).replace(/^ +/gm, (indent) => "\xa0".repeat(indent.length)),
      variable: fixed(...PROGRAM).replace(" TOTAL (", `${" ".repeat(60)}TOTAL (`),
    }),
  )("reads %s", (_, text) => expect(codeOf(text)).toBe(PROGRAM_CODE));

  test("reads lower case, and keeps the spelling", () => {
    const { code, tokens } = read("move Total to 'abc' x'0d'.");
    expect(code).toBe('MOVE TOTAL TO "abc" X"0d" .');
    expect(tokens[1].written).toBe("Total");
  });

  test("detects the format of each copybook on its own", () => {
    const copybooks = { LOOSE: "01 A PIC X.", CARDS: cards(" 01  B PIC X.").join("\n") };
    const expected = "01 A PIC <X> . 01 B PIC <X> .";
    expect(codeOf(fixed(" COPY LOOSE.", " COPY CARDS."), { copybooks })).toBe(expected);
    expect(codeOf("COPY LOOSE.\nCOPY CARDS.", { copybooks })).toBe(expected);
  });
});

describe("text past column 72", () => {
  const withTail = (code: string, tail: string): string => code.padStart(66) + tail;

  test("is ignored when it is a remark after a sentence", () => {
    expect(codeOf(fixed(withTail("STOP RUN.  ", "CHANGED BY AB")))).toBe("STOP RUN .");
  });

  test("is ignored with a warning when it may be code", () => {
    const { code, diagnostics, problems } = read(fixed(withTail("ADD A TO B ", "ROUNDED")));
    expect([code, problems]).toEqual(["ADD A TO B", ["1:73 text-past-margin"]]);
    expect(diagnostics[0].message).toContain("--source-format");
  });

  test("is read with a warning when the margin would cut a name", () => {
    const { code, problems } = read(fixed(withTail("ADD A TO GRAND-TO", "TAL.")));
    expect([code, problems]).toEqual(["ADD A TO GRAND-TOTAL .", ["1:73 text-past-margin"]]);
  });

  test("is refused when some lines have code there and others card numbers", () => {
    const long = withTail("ADD A ", "TO THE-GRAND-TOTAL");
    const { problems, incomplete } = read(`${cards(" MAIN.")[0]}\n${fixed(long, long)}`);
    expect([problems, incomplete]).toEqual([["2:73 source-format"], true]);
  });

  test("follows the option without a warning", () => {
    const text = fixed(withTail("ADD A TO B ", "ROUNDED"));
    expect(codeOf(text, { format: "fixed" })).toBe("ADD A TO B");
    expect(codeOf(text, { format: "variable" })).toBe("ADD A TO B ROUNDED");
  });
});

describe("directives change the format", () => {
  test.each([">>SOURCE FORMAT IS FREE", ">> source free", '$SET SOURCEFORMAT"FREE"', ">>SET SOURCEFORMAT(FREE)"])(
    "%s",
    (directive) => {
      const text = `000100 A.\n       ${directive}\nB.\n>>SOURCE FIXED\n000200 C.`;
      expect(codeOf(text)).toBe("A . B . C .");
    },
  );

  test("only for the rest of their own file", () => {
    const copybooks = { LOOSE: "       >>SOURCE FREE\nA." };
    expect(codeOf("000100 COPY LOOSE.\n000200 B.", { copybooks })).toBe("A . B .");
  });
});

describe("continuation", () => {
  test("fills an open literal to column 72, across comments and blank lines", () => {
    const text = fixed('     DISPLAY "AB', "* between", "", '-    "CD".');
    expect(codeOf(text)).toBe(`DISPLAY "${"AB".padEnd(52)}CD" .`);
  });

  test("joins the parts of a word", () => {
    expect(codeOf(fixed("     MOVE 12", "-      34 TO TO", "-    TAL."))).toBe("MOVE 1234 TO TOTAL .");
  });

  test("joins a doubled quote that the margin splits", () => {
    expect(codeOf(fixed('"IT"'.padStart(66), '-    ""S".'))).toBe('"IT"S" .');
  });

  test("takes a floating indicator in free format", () => {
    expect(codeOf('DISPLAY "AB "-\n*> between\n   "CD".')).toBe('DISPLAY "AB CD" .');
  });

  test("places a token on the line where it was written", () => {
    const { tokens } = read(fixed("     MOVE TO", "-      TAL TO B."));
    expect(tokens[2]).toMatchObject({ text: "TO", line: 2, column: 18, length: 2 });
  });

  test("warns when the filling depends on how columns are counted", () => {
    expect(read(fixed('     DISPLAY "CRÈME', '-    "X".')).problems).toEqual(["1:25 uncertain-padding"]);
  });
});

describe("debugging lines", () => {
  const body = fixed("D    DISPLAY 1", "     >>D DISPLAY 2", "     STOP RUN.");

  test("are comments by default", () => expect(codeOf(body)).toBe("STOP RUN ."));

  test("are code WITH DEBUGGING MODE, up to the end of that program", () => {
    const text = fixed(" PROGRAM-ID. A.", " SOURCE-COMPUTER. X WITH DEBUGGING MODE.") + body;
    const code = codeOf(text + fixed(" END PROGRAM A.", " PROGRAM-ID. B.") + body);
    expect(code).toMatch(/MODE \. DISPLAY 1 DISPLAY 2 STOP RUN \. END PROGRAM A \. PROGRAM-ID \. B \. STOP RUN \.$/);
  });
});

test.each([
  ["000100 MAIN.\n000200MOVE A TO B.\n000300 STOP RUN.", "2:7 bad-indicator"],
  [fixed('-    "AB".'), "1:7 bad-continuation"],
  [fixed('     DISPLAY "AB', '-    CD".'), "2:12 bad-continuation"],
  [fixed('     DISPLAY "AB.', "     STOP RUN."), "1:20 unclosed-literal"],
  ["", "1:1 empty-source"],
  [fixed("* only this"), "1:1 empty-source"],
])("reports one error for %j", (text, problem) => expect(read(text).problems).toEqual([problem]));
