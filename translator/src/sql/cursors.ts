import { nameLength } from "../../../runtime-lib/src/sql/text/tokens.js";
import type { SqlReader } from "./reader.js";
import type { FetchPosition, HostVariable, SqlStatement } from "./statement.js";

const PLAIN_POSITIONS = ["next", "prior", "first", "last", "current", "before", "after"] as const;
const IGNORED_BEFORE = ["NO SCROLL", "ASENSITIVE", "INSENSITIVE", "SENSITIVE", "STATIC", "DYNAMIC"];
const IGNORED_AFTER = [
  "WITHOUT HOLD",
  "WITHOUT RETURN",
  "WITH RETURN TO CALLER",
  "WITH RETURN TO CLIENT",
  "WITH RETURN",
  "WITHOUT ROWSET POSITIONING",
  "WITH ROWSET POSITIONING",
];

/** What follows DECLARE. */
export function declareCursor(reader: SqlReader): SqlStatement {
  const cursor = reader.name("a name for the cursor");
  const scroll = among(reader, "SCROLL", IGNORED_BEFORE);
  reader.expect("CURSOR");
  const hold = among(reader, "WITH HOLD", IGNORED_AFTER);
  reader.expect("FOR");
  const { tokens, position } = reader;
  const namesStatement = !reader.sees("SELECT") && position + nameLength(tokens, position) === tokens.length;
  const into = tokens.findIndex(({ key }) => key === "INTO");
  if (into >= 0 && tokens[into + 1]?.kind === "host") {
    reader.position = into;
    reader.fail("The query of a cursor cannot have INTO; put that in the FETCH.");
  }
  const source = namesStatement ? { statement: reader.name("a query") } : { query: reader.text() };
  return { kind: "declare-cursor", cursor, hold, scroll, source };
}

/** What follows FETCH. */
export function fetch(reader: SqlReader): SqlStatement {
  reader.accept("INSENSITIVE", "SENSITIVE");
  const position = fetchPosition(reader);
  refuseRowsets(reader);
  reader.accept("FROM");
  const cursor = reader.name("a cursor");
  refuseRowsets(reader);
  const into = reader.sees("USING DESCRIPTOR") ? reader.hostsAfter("USING") : reader.hostsAfter("INTO");
  return { kind: "fetch", cursor, position, into };
}

/** Passes over options in any order, and answers whether `wanted` was one of them. */
function among(reader: SqlReader, wanted: string, others: string[]): boolean {
  let found = false;
  do found ||= reader.sees(wanted);
  while (reader.accept(wanted, ...others));
  return found;
}

function fetchPosition(reader: SqlReader): FetchPosition {
  if (reader.accept("ABSOLUTE")) return { to: "absolute", count: rowCount(reader) };
  if (reader.accept("RELATIVE")) return { to: "relative", count: rowCount(reader) };
  return { to: PLAIN_POSITIONS.find((word) => reader.accept(word.toUpperCase())) ?? "next" };
}

function rowCount(reader: SqlReader): number | HostVariable {
  if (reader.next?.kind === "host") return reader.hostName();
  const sign = reader.sees("-") ? -1 : 1;
  reader.accept("-", "+");
  const digits = reader.next?.text ?? "";
  if (!/^\d{1,15}$/.test(digits)) reader.missing("a whole number");
  reader.position++;
  return sign * Number(digits) + 0;
}

function refuseRowsets(reader: SqlReader): void {
  if (reader.sees("ROWSET", "FOR"))
    reader.fail("A FETCH of several rows at once is not supported; fetch them in a loop.");
}
