import { refuse } from "../../diagnostics/refusal.js";
import { wholeValue, type Operand } from "../../model/operands.js";
import type { Settings } from "../../model/settings.js";
import type { Context } from "../context.js";
import { runtime } from "../text/marks.js";
import { call } from "../text/quoting.js";
import { sendable, stringOf } from "./sendables.js";

const byCcsid: Readonly<Record<number, Settings["encodingExport"]>> = {
  37: "cp037",
  500: "cp500",
  930: "cp930",
  932: "shiftJis",
  939: "cp939",
  943: "shiftJis",
  1047: "cp1047",
  1140: "cp1140",
  1208: "utf8",
  1252: "windows1252",
};

const encodingCode = (name: Settings["encodingExport"]): string =>
  runtime(name, name === "utf8" ? undefined : "encodings");

/** NATIONAL-OF or DISPLAY-OF. With a CCSID, the alphanumeric side holds the bytes of that code page. */
export function convertedCode(cx: Context, toNational: boolean, operand: Operand, ccsid: Operand | undefined): string {
  const own = cx.program.settings.encodingExport;
  const other = ccsid ? byCcsid[wholeValue(ccsid) ?? 0] : own;
  if (!other)
    refuse(
      "unsupported",
      ccsid!.at,
      `Only these CCSIDs are supported, as literals: ${Object.keys(byCcsid).join(", ")}.`,
    );
  if (other === own)
    return call(
      runtime(toNational ? "nationalOf" : "displayOf"),
      operand.kind === "reference" ? sendable(cx, operand) : stringOf(cx, operand),
    );
  const [from, to] = toNational ? [own, other] : [other, own];
  return `${encodingCode(to)}.decode(${encodingCode(from)}.encode(${stringOf(cx, operand)}))`;
}
