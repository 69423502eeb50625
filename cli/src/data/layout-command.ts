import type { DataItem } from "../../../translator/src/model/data/item.js";
import type { Call } from "../arguments/command.js";
import { ExitCode, UsageError } from "../support/exit.js";
import { jsonText } from "../support/files.js";
import { counted } from "../support/words.js";
import { tableText } from "./columns.js";
import { readRecords } from "./setup.js";

const FORMAT_VERSION = 1;

/** `cob2ts data layout`. */
export function execute(call: Call): Promise<number> {
  const paths = [...call.all("copybook"), ...call.operands];
  if (paths.length > 1) throw new UsageError("Name one copybook, and no data file.");
  const records = readRecords(call, paths[0]);
  if (records === undefined) return Promise.resolve(ExitCode.failure);
  const isJson = call.value("format") === "json";
  process.stdout.write(
    isJson ? jsonText({ version: FORMAT_VERSION, records: records.map(factsOf) }) : records.map(listing).join("\n"),
  );
  return Promise.resolve(ExitCode.success);
}

function listing(record: DataItem): string {
  const table = record.variableTable;
  const least = table ? `${table.offset + table.table!.min * table.size} to ` : "";
  const rows = [...record.descendants()].map((item) => [
    String(item.offset),
    String(item.size),
    `${"  ".repeat(item.lineage.length - 1)}${String(levelOf(item)).padStart(2, "0")} ${item.label}`,
    item.pictureText ?? "",
    typeOf(item),
    clausesOf(item),
  ]);
  const heading = `${record.name ?? "The record"}: ${least}${counted(record.extent, "byte")}\n`;
  return heading + tableText([["Offset", "Size", "Name", "Picture", "Type", ""], ...rows], [0, 1]);
}

function factsOf(item: DataItem): object {
  const { label, offset, size, pictureText, table, redefines, conditions, children, renamings } = item;
  return {
    name: label,
    level: levelOf(item),
    offset,
    size,
    type: typeOf(item),
    picture: pictureText,
    occurs: table && { min: table.min, max: table.max, dependingOn: table.depending?.label },
    redefines: redefines?.label,
    conditions: conditions.length > 0 ? conditions.map(({ name }) => name) : undefined,
    items: children.length > 0 ? [...children, ...renamings].map(factsOf) : undefined,
  };
}

/** The items that TYPE copies have fractions for levels. */
function levelOf({ entry }: DataItem): number {
  return Math.ceil(entry.level);
}

function typeOf({ category, usage, isZoned }: DataItem): string {
  if (category === "alphanumeric") return "text";
  if (category !== "numeric") return category;
  return isZoned ? `zoned${usage ? `, sign ${usage.replace("-", " ")}` : ""}` : usage!;
}

function clausesOf({ table, redefines, slackBefore, conditions }: DataItem): string {
  return [
    table &&
      `occurs ${table.depending ? `${table.min} to ${table.max} depending on ${table.depending.label}` : table.max}`,
    redefines && `redefines ${redefines.label}`,
    slackBefore > 0 && `after ${counted(slackBefore, "slack byte")}`,
    conditions.length > 0 && `88 ${conditions.map(({ name }) => name).join(", ")}`,
  ]
    .filter(Boolean)
    .join("; ");
}
