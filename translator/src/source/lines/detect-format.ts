/**
 * Guesses the reference format of a file in two steps. The first seven columns tell free format from the others: each
 * line that makes sense in only one reading votes for it, and a wrong vote is harmless because the outvoted lines then
 * draw errors. What stands past column 72 tells fixed from variable. A mistake there could drop code in silence, so a
 * doubtful line is handed back to be reported.
 */
import { endOfCode, skipSpaces } from "../characters.js";
import type { SourceFormat } from "../source-file.js";
import { CARD_WIDTH, MARGIN, SEQUENCE_WIDTH } from "./columns.js";
import type { SourceLines } from "./source-lines.js";

/** A format, and the line that speaks against it, if any. */
export interface FormatGuess {
  format: SourceFormat;
  doubt?: { code: "source-format" | "text-past-margin"; line: number; column: number; message: string };
}

const FORMAT_DIRECTIVE = /^.{0,6}? *(>> ?SOURCE\b|(\$|>> ?)SET\b.*\bSOURCE-?FORMAT\b)/i;
const ANY_FORMAT = /^(>>|\$[A-Z]|@OPTIONS\b|CBL |PROCESS |-INC )/i;
const LEVEL_NUMBER = /^(0?[1-9]|[1-4]\d|66|77|78|88) {1,3}[^ *]/;
const WORD_IN_D = /^D(ATA|ISPLAY|IVIDE|ELETE|ECLARATIVES|EPENDING|ELIMITED|ATE-WRITTEN)\b/i;
const COMMON_START =
  /^(ADD|CALL|CLOSE|COPY|ELSE|END|EXEC|EXIT|FD|GO|IF|MOVE|OPEN|READ|SET|STOP|WHEN|WRITE|ACCEPT|SELECT|STRING)\b/i;
const CARD_NUMBER = /^(\d+|[\w$#@.-]{3,7}\d)$/;

/** `inherited` is the format of the text that copies this file; it decides only what the file leaves open. */
export function detectFormat(source: SourceLines, inherited: SourceFormat = "fixed"): FormatGuess {
  const directive = source.lines.findIndex(
    (line) => (line.includes(">>") || line.includes("$")) && FORMAT_DIRECTIVE.test(line.slice(0, 200)),
  );
  const count = directive < 0 ? source.lines.length : directive;
  const votes = { fixed: 0, free: 0, unclear: 0, none: 0 };
  for (let index = 0; index < count; index++) {
    const line = source.lines[index];
    votes[voteOf(line, source.columns.indexAfter(line, SEQUENCE_WIDTH))]++;
  }
  if (votes.free > votes.fixed) return { format: "free" };
  const isOpen = votes.fixed === 0 && votes.unclear > 0;
  if (isOpen && (inherited === "free" || !source.lines.some(hasFixedCode))) return { format: "free" };
  return judgeMargin(source, count, inherited);
}

/** Whether fixed format would find anything in the line. */
function hasFixedCode(line: string): boolean {
  return line.trimEnd().length > SEQUENCE_WIDTH + 1 && !ANY_FORMAT.test(line.trimStart());
}

function voteOf(line: string, indicatorAt: number): "fixed" | "free" | "unclear" | "none" {
  const first = skipSpaces(line, 0);
  if (first > indicatorAt || first === line.length) return "none";
  const indicator = line[indicatorAt] ?? " ";
  if (first === 0 && /^\d{3}/.test(line) && /^\d{6}|^\d+ *$|^\d+ +[ *]/.test(line)) return "fixed";
  const text = line.slice(first, first + CARD_WIDTH);
  if (ANY_FORMAT.test(text)) return "none";
  if (text.startsWith("*>")) return first === indicatorAt ? "none" : "free";
  if (indicator === "*" || indicator === "/") return "fixed";
  if (first === indicatorAt) {
    if (indicator === "-" || /^D /i.test(text)) return "fixed";
    return indicator.toUpperCase() === "D" && !WORD_IN_D.test(text) ? "unclear" : "free";
  }
  if (/^\d{3,6}[ D-]/i.test(text) && /\d/.test(line[indicatorAt - 1])) return "fixed";
  if (LEVEL_NUMBER.test(text) || COMMON_START.test(text) || !" -Dd$".includes(indicator)) return "free";
  // A word that runs through column 7, such as END-IF or PROCEDURE, is no change mark.
  if (indicator !== " ") return /^\S{3}/.test(line.slice(indicatorAt - 1, indicatorAt + 2)) ? "free" : "unclear";
  return /^\S*[A-Z]\S*\.\s*$/i.test(text) ? "free" : "unclear";
}

/**
 * What stands past column 72: a card's number, a remark set apart from the code, text that may be code, or text that
 * a card could not hold.
 */
type Tail = "number" | "remark" | "overflow" | "long";

function judgeMargin(source: SourceLines, count: number, inherited: SourceFormat): FormatGuess {
  const tails = { number: 0, remark: 0, overflow: 0, long: 0 };
  let suspect = -1;
  let cutsName = false;
  for (let index = 0; index < count; index++) {
    const tail = tailOf(source, index);
    if (!tail) continue;
    tails[tail]++;
    cutsName ||= tail === "overflow" && isNameAtMargin(source, index);
    if (suspect < 0 && (tail === "overflow" || tail === "long")) suspect = index;
  }
  if (suspect < 0) return { format: "fixed" };
  const at = { line: suspect + 1, column: source.columns.indexAfter(source.lines[suspect], MARGIN) + 1 };
  const hasMargin = tails.number + tails.remark >= tails.overflow + tails.long;
  // Narrower tab stops than ours would have kept the text within the margin.
  const isCode = tails.long > 0 || source.hasTabs || inherited !== "fixed";
  if (!isCode && tails.number + tails.remark === 0 && cutsName) {
    const message =
      "Text past column 72 is read as code, since the margin would cut a name in two. " +
      "Give --source-format variable if it is code, or --source-format fixed if it is not.";
    return { format: "variable", doubt: { code: "text-past-margin", ...at, message } };
  }
  if (hasMargin || !isCode) {
    const message =
      "Text past column 72 is ignored, since the file seems to be in fixed format. " +
      "Give --source-format variable if it is code, or --source-format fixed if it is not.";
    return { format: "fixed", doubt: { code: "text-past-margin", ...at, message } };
  }
  if (tails.number === 0) return { format: "variable" };
  const message =
    "This line has code past column 72, but other lines have card numbers there. " +
    "Give --source-format fixed or --source-format variable.";
  return { format: "fixed", doubt: { code: "source-format", ...at, message } };
}

function isNameAtMargin({ lines, columns }: SourceLines, index: number): boolean {
  const margin = columns.indexAfter(lines[index], MARGIN);
  return /^[\w-]{2}/.test(lines[index].slice(margin - 1)) && /^[\w-]*[A-Z]/i.test(lines[index].slice(margin));
}

function tailOf({ lines, columns }: SourceLines, index: number): Tail | undefined {
  const line = lines[index];
  const margin = columns.indexAfter(line, MARGIN);
  if (skipSpaces(line, margin) >= line.length) return undefined;
  const tail = line.slice(margin).trim();
  const isApart = line[margin - 1] === " ";
  const fillsCard = tail.length === CARD_WIDTH - MARGIN && line[margin] !== " ";
  const indicatorAt = columns.indexAfter(line, SEQUENCE_WIDTH);
  if (line[indicatorAt] === "*" || line[indicatorAt] === "/") return undefined;
  const hasGap = isApart && (line[margin - 2] === " " || line[margin - 2] === ".");
  if (CARD_NUMBER.test(tail) && (hasGap ? tail.length > 3 : fillsCard)) {
    // A full line of code followed by a number proves less than a number that stands apart.
    return hasGap ? "number" : "remark";
  }
  const { end } = endOfCode(line, indicatorAt + 1);
  const code = line.slice(margin, Math.max(margin, end)).trimEnd();
  if (code === "") return undefined;
  const cutsLiteral = endOfCode(line.slice(0, margin), indicatorAt + 1).openQuote !== "";
  const isLong = code.length > CARD_WIDTH - MARGIN;
  if (cutsLiteral) return !isLong && lines[index + 1]?.[SEQUENCE_WIDTH] === "-" ? "remark" : "long";
  if (line.slice(indicatorAt, margin).trimEnd().endsWith(".") && !code.endsWith(".")) return "remark";
  if (hasGap && /^[\w$#@*/-]{1,8}$/.test(code) && /\d/.test(code) && /\D/.test(code)) return "remark";
  return isLong ? "long" : "overflow";
}
