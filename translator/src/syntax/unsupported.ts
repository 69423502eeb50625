import type { Token } from "../source/token.js";

export const SCREENS = "Screen handling (SCREEN SECTION, DISPLAY AT)";

/** COBOL that the grammar leaves out, by the words that give it away. */
const features: readonly (readonly [RegExp, string])[] = [
  [
    /\b(CLASS-ID|METHOD-ID|INTERFACE-ID|FACTORY|INVOKE|OBJECT REFERENCE)\b|^REPOSITORY \. CLASS\b|^CLASS\b/,
    "Object-oriented COBOL (CLASS-ID, INVOKE)",
  ],
  [/\b(CRT STATUS|FOREGROUND-COLOR|BACKGROUND-COLOR|BLANK SCREEN|ERASE|CURSOR IS|UPON CRT|FROM CRT)\b/, SCREENS],
  [
    /\b(RAISE|RESUME|SET LAST EXCEPTION|USE AFTER (EXCEPTION CONDITION|EC))\b/,
    "Exception handling (RAISE, LAST EXCEPTION)",
  ],
  [/\bVALIDATE\b/, "VALIDATE"],
  [/\bGROUP-USAGE\b/, "GROUP-USAGE"],
  [/\bCHARACTER TYPE\b|\bPRINTING POSITION\b/, "A printing attribute (CHARACTER TYPE)"],
  [/\bAFTER POSITIONING\b/, "WRITE AFTER POSITIONING"],
  [
    /^ENTER\b|^(?=.*\bFILE-LIMITS?\b|.*\bPROCESSING MODE\b|.*\b(ACTUAL|NOMINAL) KEY\b)SELECT/,
    "ENTER, or a clause for COBOL-68's random access (ACTUAL KEY),",
  ],
  [/^SELECT .*\bCOLLATING\b/, "A file's own COLLATING SEQUENCE"],
  [/\bCONSTANT FROM\b|^78 .*\b(NEXT|START OF|AND|OR)\b/, "This kind of constant (FROM, NEXT, START OF, AND, OR)"],
  [
    /\bINITIALIZE .*\b(ALPHABETIC|ALPHANUMERIC|NUMERIC|NATIONAL)(-EDITED)? (TO )?VALUE\b/,
    "INITIALIZE of one category TO VALUE",
  ],
  [/\bFROM (ESCAPE KEY|USER NAME|EXCEPTION STATUS)\b/, "ACCEPT FROM ESCAPE KEY, USER NAME or EXCEPTION STATUS"],
  [/\bCONTINUE AFTER\b/, "CONTINUE AFTER"],
  [/\bOPEN .*\bSHARING\b/, "SHARING in OPEN"],
  [/\bNUMERIC SIGN\b/, "NUMERIC SIGN in SPECIAL-NAMES"],
  [/\bFLOAT-(DECIMAL|BINARY|EXTENDED)/, "Decimal or extended floating point"],
  [/\bB-(AND|OR|XOR|NOT|SHIFT-[LR]C?)\b/, "A bit operator (B-AND)"],
  [/\bUSAGE (IS )?BIT\b/, "USAGE BIT"],
  [/\bDYNAMIC LENGTH\b|\bOCCURS DYNAMIC\b/, "An item of dynamic length"],
  [/\bCALL-CONVENTION\b/, "CALL-CONVENTION"],
  [/\bLINE LIMIT\b|\bOCCURS .*\bSTEP\b/, "LINE LIMIT or STEP in a report"],
  [/\bPRESENT (WHEN|AFTER)\b|\bABSENT (WHEN|AFTER)\b/, "PRESENT WHEN in a report"],
  [/\bON \d+ (AND EVERY|UNTIL)\b/, "The ON statement of OS/VS COBOL"],
];

/** The unsupported feature that an entry which failed to parse uses, if that is why it failed. */
export function unsupportedFeature(entry: readonly Token[], fault: Token): string | undefined {
  const words = entry.map(({ kind, text }) => (kind === "string" || kind === "exec" ? '""' : text)).join(" ");
  if (
    /^(AT|LINE|COL|COLUMN|WITH)$/.test(fault.text) &&
    entry[entry.lastIndexOf(fault) + 1]?.text !== "END" &&
    entry.some(({ text }) => text === "DISPLAY" || text === "ACCEPT")
  )
    return SCREENS;
  return features.find(([pattern]) =>
    new RegExp(pattern.source.replaceAll("\\b", "(?:(?<![\\w-])|(?![\\w-]))")).test(words),
  )?.[1];
}
