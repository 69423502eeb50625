// Programs that are too repetitive to keep as text, in free format.

const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

const program = (name, data, code, environment = "") =>
  `       >>SOURCE FORMAT FREE\nIDENTIFICATION DIVISION.\nPROGRAM-ID. ${name}.\n${environment}DATA DIVISION.\n${data}\nPROCEDURE DIVISION.\n${code}\n`;

const pictures = ["S9(7)V99 COMP-3", "9(6)", "X(12)", "S9(9) COMP", "S9(5)V9(3)", "X(3)"];
const pictureOf = (index) => pictures[index % pictures.length];

/** Hundreds of different fields, which would show if their accessors were slow to tell apart. */
export function manyFields(records = 10, fields = 30, turns = 20_000) {
  const record = (r) => `01 R${r}.\n${times(fields, (f) => `  05 F${r}-${f} PIC ${pictureOf(f + r)}.`)}`;
  const change = (r, f) => {
    const next = (r + 1) % records;
    const like = `F${next}-${(f + r - next + fields) % fields}`;
    if (pictureOf(f + r)[0] === "X") return `  MOVE ${r === 0 ? `"TEXT ${f}"` : like} TO F${r}-${f}`;
    return f % 2
      ? `  ADD ${f + 1} TO F${r}-${f}`
      : `  IF F${r}-${f} > 5000 MOVE ${like} TO F${r}-${f} ELSE COMPUTE F${r}-${f} = ${like} + 1.5 END-IF`;
  };
  const code = [
    `PERFORM ${turns} TIMES\n${times(records, (r) => `  PERFORM P${r}`)}\nEND-PERFORM`,
    `DISPLAY ${times(fields, (f) => `F1-${f}`)}\nSTOP RUN.`,
    times(records, (r) => `P${r}.\n${times(fields, (f) => change(r, f))}.`),
  ];
  return program("FIELDS", `WORKING-STORAGE SECTION.\n${times(records, record)}`, code.join("\n"));
}

export function oneLine() {
  return program("HELLO", "WORKING-STORAGE SECTION.\n01 WORD PIC X(5) VALUE 'HELLO'.", "DISPLAY WORD STOP RUN.");
}

/** Paragraphs that perform each other, skip forward and loop back. */
export function manyParagraphs(count) {
  const body = [
    (index) => `IF N > ${index} GO TO P${index + 2}.`,
    () => "PERFORM BUMP.",
    (index) => `ADD 1 TO N. IF N < ${index} GO TO P${index - 2}.`,
    () => "IF N < 0 GO TO DONE.",
  ];
  const code = `${times(count, (index) => `P${index}. ${body[index % 4](index)}`)}\nDONE. DISPLAY N STOP RUN.\nBUMP. ADD 2 TO N.`;
  return program("PARAS", "WORKING-STORAGE SECTION.\n01 N PIC S9(9) COMP.", code);
}

export function manyItems(count) {
  const data = times(
    count,
    (index) => `${index % 100 === 0 ? `01 G${index}.\n` : ""}05 F${index} PIC ${pictureOf(index)}.`,
  );
  return program(
    "ITEMS",
    `WORKING-STORAGE SECTION.\n${data}`,
    `${times(count, (index) => `MOVE 1 TO F${index}.`)}\nSTOP RUN.`,
  );
}

/** One link of a chain of programs. */
export function caller(index, count) {
  const code = `ADD ${index} TO N\n${index + 1 < count ? `IF N < 0 CALL "C${index + 1}" END-IF` : ""}\nGOBACK.`;
  return program(`C${index}`, "WORKING-STORAGE SECTION.\n01 N PIC S9(9) COMP.", code);
}

/** Writes records and reads them back. */
export function manyRecords(count) {
  const code = `OPEN OUTPUT F PERFORM VARYING N FROM 1 BY 1 UNTIL N > ${count} MOVE N TO K WRITE R END-PERFORM CLOSE F
OPEN INPUT F PERFORM FOREVER READ F AT END EXIT PERFORM END-READ ADD 1 TO N END-PERFORM CLOSE F DISPLAY N STOP RUN.`;
  const data =
    "FILE SECTION.\nFD F.\n01 R. 05 K PIC 9(9). 05 FILLER PIC X(31).\nWORKING-STORAGE SECTION.\n01 N PIC 9(9) COMP.";
  return program(
    "STREAM",
    data,
    code,
    'ENVIRONMENT DIVISION.\nINPUT-OUTPUT SECTION.\nFILE-CONTROL. SELECT F ASSIGN "records".\n',
  );
}
