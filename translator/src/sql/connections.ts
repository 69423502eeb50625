import type { SqlReader } from "./reader.js";
import type { SqlOperand, SqlStatement } from "./statement.js";

/** What follows CONNECT: the standard's and Db2's `TO database USER … USING …`, or `user IDENTIFIED BY … USING database`. */
export function connect(reader: SqlReader): SqlStatement {
  if (reader.accept("RESET")) return { kind: "connect-reset" };
  const after = (what: string, ...phrases: string[]): SqlOperand | undefined =>
    reader.accept(...phrases) ? reader.operand(what) : undefined;
  if (reader.next !== undefined && !reader.sees("TO", "USER")) {
    const user = reader.operand("a user");
    const password = after("a password", "IDENTIFIED BY");
    const as = after("a name for the connection", "AT");
    return { kind: "connect", user, password, as, to: after("a database", "USING") };
  }
  const to = reader.accept("TO DEFAULT") ? undefined : after("a database", "TO");
  const as = after("a name for the connection", "AS");
  const user = after("a user", "USER");
  return { kind: "connect", to, as, user, password: after("a password", "USING", "IDENTIFIED BY") };
}

/** What follows DISCONNECT, or RELEASE, which waits for the next COMMIT. */
export function disconnect(reader: SqlReader, atCommit: boolean): SqlStatement {
  const all = reader.accept("ALL SQL", "ALL");
  const named = !all && !reader.accept("CURRENT") && reader.next !== undefined;
  return { kind: "disconnect", connection: named ? reader.operand("a connection") : undefined, all, atCommit };
}
