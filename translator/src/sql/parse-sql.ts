import { tokenize } from "../../../runtime-lib/src/sql/text/tokens.js";
import { connect, disconnect } from "./connections.js";
import { declareCursor, fetch } from "./cursors.js";
import { databaseStatement, setHostVariables, valuesInto } from "./queries.js";
import { Misreading, SqlReader } from "./reader.js";
import type { SqlMistake, SqlStatement } from "./statement.js";

const UNSUPPORTED = ["DESCRIBE", "GET DIAGNOSTICS", "ALLOCATE", "ASSOCIATE", "FREE LOCATOR", "HOLD LOCATOR"];

/**
 * Reads the text between EXEC SQL and END-EXEC. It understands what concerns the program, such as host variables and
 * cursors, and leaves the rest of the SQL to the database.
 */
export function parseSql(text: string): SqlStatement | SqlMistake {
  const tokens = tokenize(text);
  if (tokens.at(-1)?.key === ";") tokens.pop();
  const last = tokens.at(-1);
  if (last === undefined) return { kind: "mistake", message: "This EXEC SQL holds no statement.", offset: 0 };
  if (last.kind === "unclosed") {
    const what = last.text.startsWith("/") ? "comment" : "quotation";
    return { kind: "mistake", message: `This SQL ${what} is not closed.`, offset: last.offset };
  }
  const reader = new SqlReader(tokens);
  try {
    const parsed = statement(reader);
    reader.expectEnd();
    return parsed;
  } catch (error) {
    if (!(error instanceof Misreading)) throw error;
    return { kind: "mistake", message: error.message, offset: error.offset };
  }
}

function statement(reader: SqlReader): SqlStatement {
  const unsupported = UNSUPPORTED.find((phrase) => reader.sees(phrase));
  if (unsupported) reader.fail(`The SQL statement ${unsupported} is not supported.`);
  if (reader.accept("BEGIN DECLARE SECTION", "END DECLARE SECTION")) return { kind: "declaration" };
  if (reader.accept("INCLUDE")) return { kind: "include", member: reader.name("a name").name };
  if (!reader.sees("DECLARE GLOBAL TEMPORARY") && reader.accept("DECLARE")) return declare(reader);
  if (reader.accept("WHENEVER")) return whenever(reader);
  if (reader.accept("OPEN"))
    return { kind: "open", cursor: reader.name("a cursor"), using: reader.hostsAfter("USING") };
  if (reader.accept("FETCH")) return fetch(reader);
  if (reader.accept("CLOSE")) return { kind: "close", cursor: reader.name("a cursor") };
  if (reader.accept("PREPARE")) return prepare(reader);
  if (reader.accept("EXECUTE IMMEDIATE")) return { kind: "execute-immediate", from: reader.operand("a host variable") };
  if (reader.accept("EXECUTE")) return executePrepared(reader);
  if (reader.accept("COMMIT WORK", "COMMIT")) return { kind: "commit", release: reader.accept("RELEASE") };
  if (!reader.sees("ROLLBACK TO", "ROLLBACK WORK TO") && reader.accept("ROLLBACK WORK", "ROLLBACK")) {
    return { kind: "rollback", release: reader.accept("RELEASE") };
  }
  if (reader.accept("CONNECT")) return connect(reader);
  if (reader.accept("SET CONNECTION")) return { kind: "set-connection", connection: reader.operand("a connection") };
  if (reader.accept("DISCONNECT")) return disconnect(reader, false);
  if (!reader.sees("RELEASE SAVEPOINT", "RELEASE TO") && reader.accept("RELEASE")) return disconnect(reader, true);
  return setHostVariables(reader) ?? valuesInto(reader) ?? databaseStatement(reader);
}

function declare(reader: SqlReader): SqlStatement {
  const { tokens } = reader;
  const noun = tokens.find(
    ({ key }, at) => at > 1 && /^(CURSOR|TABLE|STATEMENT|VARIABLE)$/.test(key) && tokens[at].space,
  );
  if (noun === undefined || noun.key === "CURSOR") return declareCursor(reader);
  reader.position = tokens.length;
  return { kind: "declaration" };
}

function whenever(reader: SqlReader): SqlStatement {
  const condition = reader.sees("NOT FOUND") ? "not-found" : reader.sees("SQLERROR") ? "error" : "warning";
  reader.expect("NOT FOUND", "SQLERROR", "SQLWARNING");
  if (reader.accept("CONTINUE")) return { kind: "whenever", condition };
  const verb = reader.accept("GO TO", "GOTO") ? "go-to" : "perform";
  if (verb === "perform" && !reader.accept("PERFORM", "DO PERFORM")) reader.missing("CONTINUE, GO TO or PERFORM");
  // A label of digits alone does not look like a host variable, so its colon is a token of its own.
  reader.accept(":");
  const { name, offset } = reader.next?.kind === "host" ? reader.hostName() : reader.name("a paragraph's name");
  return { kind: "whenever", condition, action: { verb, label: { name, offset } } };
}

function prepare(reader: SqlReader): SqlStatement {
  const statement = reader.name("a name for the statement");
  if (reader.sees("INTO")) reader.fail("SQL descriptors are not supported; leave out INTO.");
  reader.expect("FROM");
  return { kind: "prepare", statement, from: reader.operand("a host variable") };
}

function executePrepared(reader: SqlReader): SqlStatement {
  const statement = reader.name("a prepared statement");
  const into = reader.hostsAfter("INTO");
  const using = reader.hostsAfter("USING");
  return { kind: "execute-prepared", statement, using, into: into.length > 0 ? into : reader.hostsAfter("INTO") };
}
