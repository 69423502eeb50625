import type { CodeEntry } from "../code-entry.js";

const finding = (explanation: string, example: string): CodeEntry => ({
  severity: "warning",
  explanation: `${explanation} Only \`check\` and \`analyze\` give this finding.`,
  example,
});

/** Legal COBOL that is likely to be a mistake. */
export const findingCodes = {
  "argument-count": finding(
    "A CALL passes more or fewer arguments than the called program has parameters.",
    'CALL "TAX" USING GROSS.\n*> TAX has: PROCEDURE DIVISION USING GROSS RATE.',
  ),
  "argument-size": finding(
    "An argument and its parameter differ in size, so the called program reaches past the argument or sees only its start.",
    '01 CITY PIC X(10).\nCALL "LABEL" USING CITY.\n*> LABEL has: 01 CITY PIC X(30).',
  ),
  "argument-type": finding(
    "An argument and its parameter differ in usage, scale or sign, or only one is BY VALUE. CALL converts nothing.",
    '01 GROSS PIC S9(5)V99 COMP-3.\nCALL "TAX" USING GROSS.\n*> TAX has: 01 GROSS PIC S9(7) COMP-3.',
  ),
  "move-loses-digits": finding(
    "The target of a MOVE has fewer digits than its source, before or after the decimal point.",
    "01 TOTAL PIC 9(7).\n01 SHOWN PIC ZZ9.\nMOVE TOTAL TO SHOWN.",
  ),
  "move-loses-sign": finding(
    "A MOVE sends a signed number to an item that has no sign, where a debit looks like a credit.",
    "01 BALANCE PIC S9(5).\n01 SHOWN PIC Z(4)9.\nMOVE BALANCE TO SHOWN.",
  ),
  "never-set": finding(
    "An item is used, but it has no VALUE and nothing stores into it. What it holds depends on the compiler.",
    "01 RATE PIC 9V99.\nCOMPUTE TAX = GROSS * RATE.",
  ),
  "never-used": finding(
    "Nothing in the program names this item, a part of it, or an item that shares its storage.",
    "01 OLD-RATE PIC 9V99.",
  ),
  unreachable: finding(
    "No path from the start of the program, an ENTRY or a USE procedure leads to this code.",
    'GOBACK.\nDISPLAY "DONE".',
  ),
  "overlapping-ranges": finding(
    "Two PERFORM ranges cross, or one is performed inside another whose end it covers. Compilers differ on where such ranges return.",
    "PERFORM A THRU C.\nPERFORM B THRU D.",
  ),
  "range-left": finding(
    "A GO TO leaves a performed range, so the PERFORM may never return, or may return much later.",
    "MAIN. PERFORM CHECK. STOP RUN.\nCHECK. IF BAD GO TO MAIN.",
  ),
} satisfies Record<string, CodeEntry>;
