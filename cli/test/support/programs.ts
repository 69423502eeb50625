/** The parts of a small program, each a list of lines. */
export interface Parts {
  select?: string[];
  files?: string[];
  data?: string[];
  linkage?: string[];
  using?: string;
}

/** A program in fixed format. With no parts, its first statement is on line 4. */
export function program(name: string, statements: string[], parts: Parts = {}): string {
  const section = (heading: string[], lines?: string[]): string[] => (lines ? [...heading, ...lines] : []);
  const data = [
    ...section(["FILE SECTION."], parts.files),
    ...section(["WORKING-STORAGE SECTION."], parts.data),
    ...section(["LINKAGE SECTION."], parts.linkage),
  ];
  return fixed([
    "IDENTIFICATION DIVISION.",
    `PROGRAM-ID. ${name}.`,
    ...section(["ENVIRONMENT DIVISION.", "INPUT-OUTPUT SECTION.", "FILE-CONTROL."], parts.select),
    ...section(["DATA DIVISION."], data.length > 0 ? data : undefined),
    `PROCEDURE DIVISION${parts.using ? ` USING ${parts.using}` : ""}.`,
    // A paragraph's name stands in area A.
    ...statements.map((line) => (/^[A-Z-]+-PARA\.$/.test(line) ? line : `    ${line}`)),
  ]);
}

/** Lines from column 8 on. */
export function fixed(lines: string[]): string {
  return lines.map((line) => `       ${line}\n`).join("");
}

/** A program that displays one line. */
export function greeter(name: string, greeting = `HELLO FROM ${name}`): string {
  return program(name, [`DISPLAY "${greeting}"`, "GOBACK."]);
}

/** A program with one error, on line 4. */
export const faulty = program("FAULTY", ["MOVE 1 TO NOWHERE", "GOBACK."]);

/** OUTER calls INNER, which performs a paragraph of the copybook FETCH with a subscript out of range. */
export const outOfRange = {
  "OUTER.cbl": program("OUTER", ['CALL "INNER"', "GOBACK."]),
  "INNER.cbl": program("INNER", ["MAIN-PARA.", "PERFORM FETCH-PARA", "GOBACK.", "COPY FETCH."], {
    data: ["01 RATES.", "   05 RATE PIC X OCCURS 3.", '01 NEXT-DOOR PIC X VALUE "N".', "01 N PIC 9 VALUE 4."],
  }),
  "FETCH.cpy": fixed(["FETCH-PARA.", '    DISPLAY "BEFORE"', "    DISPLAY RATE (N)."]),
};
