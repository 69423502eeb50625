import { describe, expect, test } from "@jest/globals";
import { codeOf, fixed, read } from "./support.js";

const FREE = { format: "free" } as const;

test.each([
  ["MOVE A, B; C.", "MOVE A B C ."],
  ["X(I+1, J - 1)(2:N)", "X ( I + 1 , J - 1 ) ( 2 : N )"],
  ["X(1,2) Y(I -1)", "X ( 1 , 2 ) Y ( I -1 )"],
  ["A**2*(B-C)/-3", "A ** 2 * ( B-C ) / -3"],
  ["A>=B A<>C A=D", "A >= B A <> C A = D"],
  ["+1.5 -.5 1.5E-3 7.", "+1.5 -.5 1.5E-3 7 ."],
  ["2ND 70-30 1E5 A_B PGM#1", "2ND 70-30 1E5 A_B PGM#1"],
  [`'IT''S' "A""B" "*> no" ""`, `"IT'S" "A"B" "*> no" ""`],
  ['NX"3042" z"A" "A"&"B" TEXT"C"', 'NX"3042" Z"A" "A" & "B" TEXT "C"'],
  ["PIC 9,999.99. PICTURE IS $$9.99CR, VALUE", "PIC <9,999.99> . PICTURE IS <$$9.99CR> VALUE"],
  ["PIC 999.. PIC +.99; PIC\n**9(3)", "PIC <999.> . PIC <+.99> PIC <**9(3)>"],
  ["DECIMAL-POINT IS COMMA. 1,5 ,5 X(1, 2)", "DECIMAL-POINT IS COMMA . 1.5 .5 X ( 1 , 2 )"],
  ["MOVE　顧客－名 TO 氏名.", "MOVE 顧客－名 TO 氏名 ."],
  ["COMPUTE A = B *> twice.\n  * 2.", "COMPUTE A = B * 2 ."],
])("splits %s", (text, expected) => expect(codeOf(text, FREE)).toBe(expected));

test("tells numbers from words that look like them", () => {
  expect(read("100 100-200 1A -5", FREE).tokens.map(({ kind }) => kind)).toEqual(["number", "word", "word", "number"]);
});

test("gives each token its place and area", () => {
  const { tokens } = read(fixed(" MAIN.", "\tMOVE X(12)"));
  expect(tokens.map(({ line, column, length, areaA }) => [line, column, length, areaA])).toEqual([
    [1, 8, 4, true],
    [1, 12, 1, false],
    [2, 9, 4, true],
    [2, 14, 1, false],
    [2, 15, 1, false],
    [2, 16, 2, false],
    [2, 18, 1, false],
  ]);
});

test("names a stray character, with a hint for curly quotes", () => {
  const { diagnostics } = read("DISPLAY “A”.", FREE);
  expect(diagnostics).toMatchObject([{ code: "bad-character", column: 9 }]);
  expect(diagnostics[0].message).toMatch(/U\+201C.*straight quotes/);
});

describe("comments", () => {
  test("go to the next token without their box", () => {
    const text = fixed("**************", "*  Adds up.  *", "*    - twice *", "**************", "     ADD 1 TO A.");
    expect(read(text).tokens[0].comments).toEqual(["Adds up.", "  - twice"]);
  });

  test("at the end of a line or of the file are kept", () => {
    const { tokens, trailingComments } = read("ADD 1 TO A *> one\nSTOP RUN. *> done\n*> The end.");
    expect([tokens[3].trailingComment, tokens[6].trailingComment]).toEqual(["one", "done"]);
    expect(trailingComments).toEqual(["The end."]);
  });

  test("include comment entries, whatever they hold", () => {
    const lines = [" PROGRAM-ID. SECURITY.", " AUTHOR. O'BRIEN. COPY X.", "     DATA DIVISION.", " DATA DIVISION."];
    const { code, tokens, problems } = read(fixed(...lines));
    expect([code, problems]).toEqual(["PROGRAM-ID . SECURITY . DATA DIVISION .", []]);
    expect(tokens[4].comments?.[0]).toBe("AUTHOR. O'BRIEN. COPY X.");
  });

  test("include a NOTE sentence or paragraph, unless NOTE is a name", () => {
    const body = [" PROCEDURE DIVISION.", " A.  NOTE IT'S. ALL.", " B.  GO TO A. NOTE ONE. STOP RUN."];
    expect(codeOf(fixed(...body))).toBe("PROCEDURE DIVISION . A . B . GO TO A . STOP RUN .");
    expect(codeOf(fixed(body[0], " NOTE.", "     GO TO NOTE."))).toBe("PROCEDURE DIVISION . NOTE . GO TO NOTE .");
  });
});

describe("listing statements", () => {
  test("are dropped", () => {
    expect(codeOf(fixed("     EJECT", "     MOVE A", "     SKIP2.", "     TITLE 'P'", "     TO B."))).toBe(
      "MOVE A TO B .",
    );
  });

  test("are names in a source that declares them", () => {
    expect(codeOf("01 EJECT PIC X.\nDISPLAY\nEJECT.")).toBe("01 EJECT PIC <X> . DISPLAY EJECT .");
  });
});

describe("EXEC", () => {
  test("keeps the text of its block", () => {
    const text = "EXEC SQL select a.b,  'END-EXEC'\n  into :X:Y from copy END-EXEC.";
    expect(codeOf(text, FREE)).toBe("SQL{select a.b,  'END-EXEC'\ninto :X:Y from copy} .");
  });

  test("moves the comments of SQL to the token", () => {
    const { tokens, problems } = read("EXEC SQL DELETE -- it's all\n FROM T /* isn't\n it */ END-EXEC", FREE);
    expect(problems).toEqual([]);
    expect(tokens).toMatchObject([{ text: "DELETE\nFROM T", comments: ["it's all"] }]);
  });

  test("needs its END-EXEC", () => {
    expect(read("EXEC CICS RETURN.\nSTOP RUN.", FREE).problems).toEqual(["1:1 unclosed-exec"]);
    expect(read("EXEC SQL COMMIT.\nEXEC SQL COMMIT END-EXEC.", FREE).problems).toEqual(["1:1 unclosed-exec"]);
  });
});
