import { describe, expect, test } from "@jest/globals";
import { cards, codeOf, fixed, read } from "./support.js";

const format = "free";

describe("COPY", () => {
  test.each([
    ["COPY book.", "book"],
    ['COPY "dir/book.cpy".', "dir/book.cpy"],
    ["COPY book.cpy SUPPRESS PRINTING.", "book.cpy"],
    ["COPY\nBOOK OF LIB.", "LIB/BOOK"],
    ["COPY BOOK$1 IN 'LIB'.", "LIB/BOOK$1"],
  ])("%j asks for %s", (statement, name) => {
    expect(codeOf(`MOVE ${statement} TO B`, { format, copybooks: { [name]: "A" } })).toBe("MOVE A TO B");
  });

  test("keeps the place of each token, and the chain of statements", () => {
    const copybooks = { OUTER: "\n COPY INNER REPLACING A BY LONGER.", INNER: "\n\n  A" };
    expect(read("COPY OUTER.", { format, copybooks }).tokens).toMatchObject([
      {
        ...{ text: "LONGER", path: "INNER.cpy", line: 3, column: 3, length: 1, replaced: true },
        copiedFrom: { path: "OUTER.cpy", line: 2, column: 2, copiedFrom: { path: "main.cob", line: 1 } },
      },
    ]);
  });

  test.each([
    ["01 MINE COPY B.", "01 :T:-REC. 05 A PIC X.", "01 MINE . 05 A PIC <X> ."],
    ["77 MINE COPY B. 77 YOURS COPY B.", "77 N PIC 9.", "77 MINE PIC <9> . 77 YOURS PIC <9> ."],
    ["FD MINE COPY B.", "FD F LABEL RECORD OMITTED.", "FD MINE LABEL RECORD OMITTED ."],
    ["01 MINE COPY B.", "PIC X.", "01 MINE PIC <X> ."],
    ["01 MINE. COPY B.", "01 R PIC X.", "01 MINE . 01 R PIC <X> ."],
  ])("%j keeps its own name for an entry that reads %j", (text, B, expected) => {
    expect(codeOf(text, { format, copybooks: { B } })).toBe(expected);
  });

  test("hands its comments to the copied text", () => {
    const { tokens } = read("*> Before.\nCOPY B.", { copybooks: { B: "*> Inside.\n01 A." } });
    expect(tokens[0].comments).toEqual(["Before.", "Inside."]);
  });

  test("is not obeyed on a debugging line, in a literal or in a comment", () => {
    expect(codeOf(fixed("D    COPY X.", '     "COPY X." *> COPY X.'))).toBe('"COPY X."');
  });

  test.each([
    ["COPY NOWHERE.", "1:1 missing-copybook"],
    ["COPY LOOP.", "2:1 recursive-copy"],
    ["COPY B", "1:1 bad-copy"],
    ["COPY B\n01 A.", "2:1 bad-copy"],
    ["COPY B REPLACING ==A BY B.", "1:18 bad-copy"],
    ["COPY B REPLACING ==== BY B.", "1:18 bad-copy"],
    ["COPY B REPLACING A B.", "1:20 bad-copy"],
    ["REPLACE ==A== BY.", "1:17 bad-replace"],
  ])("%j is one error", (text, problem) => {
    const { problems, incomplete } = read(text, { format, copybooks: { B: "A", LOOP: "A\nCOPY LOOP." } });
    expect([problems, incomplete]).toEqual([[problem], true]);
  });
});

describe("REPLACING", () => {
  test.each([
    ["a BY B", "A AA A-A 'A'", 'B AA A-A "A"'],
    ["A BY B B BY A", "A B", "B A"],
    ["==A B== BY ==X== ==A== BY ==Y==", "A, B A C", "X Y C"],
    ["==A== BY ====", "X A Y", "X Y"],
    ["==A. B== BY ==C.==", "A.\n*> between\nB D", "C . D"],
    [`"x" BY 'y'`, `'x' "X"`, '"y" "X"'],
    ["A OF B (1) BY C IN D (2, 3)", "A OF B(1)", "C IN D ( 2 , 3 )"],
    ["==1== BY ==2==", "1 +1 1.5 X(1) 11", "2 +1 1.5 X ( 2 ) 11"],
    ["==:T:== BY ==WS==", ":T:-A B-:T:-C D-:T:.", "WS-A B-WS-C D-WS ."],
    ["==(T)== BY ==WS==", "FLG-(T)-OK (T)C", "FLG-WS-OK WSC"],
    ["==:N:== BY ==12==", "PIC X(:N:).", "PIC <X(12)> ."],
    ["==PIC X(3)== BY ==PIC 9(4)V9==", "PIC X(3). PIC X(30).", "PIC <9(4)V9> . PIC <X(30)> ."],
    ["LEADING ==IN-== BY ==OUT-==", "IN-A MAIN-B IN", "OUT-A MAIN-B IN"],
    ["TRAILING ==-X== BY ====", "A-X A-XY", "A A-XY"],
    ["LEADING ==A== BY ==B== ==AX== BY ==C==", "AX", "BX"],
  ])("%s in %j", (phrase, book, expected) => {
    expect(codeOf(`COPY B REPLACING ${phrase}.`, { format, copybooks: { B: book } })).toBe(expected);
  });

  test("reaches into nested copybooks, after their own phrases, and ends with its copybook", () => {
    const copybooks = { OUTER: "COPY INNER REPLACING A BY B. A", INNER: "A :T:-X" };
    const text = "COPY OUTER REPLACING B BY C ==:T:== BY ==W==. B";
    expect(codeOf(text, { format, copybooks })).toBe("B W-X A B");
    expect(codeOf(text, { format, copybooks, cascadesReplacing: true })).toBe("C W-X A B");
  });

  test("fills a tag that a nested COPY has put in", () => {
    const copybooks = { OUTER: "COPY INNER REPLACING ==:I:== BY ==:O:==.", INNER: ":I:-X" };
    expect(codeOf("COPY OUTER REPLACING ==:O:== BY ==W==.", { format, copybooks })).toBe("W-X");
  });

  test("matches words on debugging lines", () => {
    const copybooks = { B: fixed("     A", "D    B", "     C") };
    expect(codeOf(fixed(" COPY B REPLACING ==A B C== BY ==X==."), { copybooks })).toBe("X");
  });
});

describe("JOINING", () => {
  const copybooks = { B: "01 R. 05 X PIC X. 05 FILLER PIC X. 05 Y REDEFINES X PIC 9.", OLD: "01 IN-A. 01 B-IN." };

  test("adds an affix to the names that the copybook declares", () => {
    expect(codeOf("COPY B JOINING W AS PREFIX.", { copybooks })).toBe(
      "01 W-R . 05 W-X PIC <X> . 05 FILLER PIC <X> . 05 W-Y REDEFINES W-X PIC <9> .",
    );
  });

  test("exchanges an affix after DISJOINING", () => {
    expect(codeOf("COPY OLD DISJOINING IN JOINING OUT AS SUFFIX.", { copybooks })).toBe("01 IN-A . 01 B-OUT .");
  });
});

describe("REPLACE", () => {
  test.each([
    ["A REPLACE ==A== BY ==B==. A REPLACE OFF. A", "A B A"],
    ["REPLACE ==A== BY ==B==. REPLACE ==C== BY ==D==. A C", "A D"],
    ["REPLACE ==A== BY ==B==. REPLACE ALSO ==C== BY ==D==. A C REPLACE LAST OFF. A C", "B D B C"],
    ["REPLACE ==A== BY ==A A==. A", "A A"],
    ["REPLACE ==B C== BY ==D==. COPY BOOK REPLACING A BY B. C", "D"],
    ["COPY RULES. A", "B"],
    ["REPLACE ==T== BY ==U==. EXEC SQL SELECT REPLACE(A) FROM T END-EXEC", "SQL{SELECT REPLACE(A) FROM U}"],
  ])("%s", (text, expected) => {
    expect(codeOf(text, { format, copybooks: { BOOK: "A", RULES: "REPLACE ==A== BY ==B==." } })).toBe(expected);
  });
});

describe("EXEC SQL INCLUDE", () => {
  const copybooks = { ROW: "01 A PIC X.", STEP: "ADD 1 TO A" };

  test.each([
    ["EXEC SQL INCLUDE ROW END-EXEC. 01 B.", "01 A PIC <X> . 01 B ."],
    ["exec sql\ninclude 'ROW'\nend-exec 01 B.", "01 A PIC <X> . 01 B ."],
    ["EXEC SQL INCLUDE STEP END-EXEC.", "ADD 1 TO A ."],
  ])("%j is a COPY", (text, expected) => expect(codeOf(text, { format, copybooks })).toBe(expected));

  test("reports a missing member", () => {
    expect(read("EXEC SQL INCLUDE NONE END-EXEC.").problems).toEqual(["1:1 missing-copybook"]);
  });

  test.each(["fixed", "free", "variable", undefined] as const)("supplies the SQLCA, with the format %s", (given) => {
    const code = codeOf(cards(" EXEC SQL INCLUDE sqlca END-EXEC.")[0].slice(6, 72).padStart(72), { format: given });
    expect(code).toMatch(/^01 SQLCA \. .* 05 SQLCODE PIC <S9\(9\)> COMP-5 \. .* SQLSTATE PIC <X\(5\)> \.$/);
  });

  test("prefers the user's own SQLCA", () => {
    expect(codeOf("EXEC SQL INCLUDE SQLCA END-EXEC.", { copybooks: { SQLCA: "01 MINE." } })).toBe("01 MINE .");
  });
});
