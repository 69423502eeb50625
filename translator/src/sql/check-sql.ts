import { SqlFailure } from "../../../runtime-lib/src/sql/failure.js";
import { Statement } from "../../../runtime-lib/src/sql/text/statement.js";
import type { Session } from "../../../runtime-lib/src/sql/wire/session.js";
import { parseSql } from "./parse-sql.js";
import type { SqlStatement, SqlText } from "./statement.js";

/** A block whose SQL PostgreSQL cannot parse. */
export interface SqlSyntaxError<Block> {
  readonly block: Block;
  readonly message: string;
  /** How many lines into the block's text it is. */
  readonly line: number;
}

const SYNTAX_ERROR = "42601";
const IN_MEMORY = "";

/**
 * Has PostgreSQL parse the SQL of EXEC SQL blocks, as the runtime would send it. It knows none of the tables, so only
 * syntax counts. Starting PostgreSQL takes a few seconds: check all blocks of a job in one call.
 */
export async function checkSql<Block extends { readonly text: string }>(
  blocks: readonly Block[],
): Promise<SqlSyntaxError<Block>[]> {
  const candidates = blocks.flatMap((block) => {
    const text = postgresText(block.text);
    return text === undefined ? [] : [{ block, text }];
  });
  if (candidates.length === 0) return [];
  const { Session } = await import("../../../runtime-lib/src/sql/wire/session.js");
  const session = new Session({ address: { folder: IN_MEMORY }, patience: 0, env: {} });
  try {
    return candidates.flatMap(({ block, text }) => {
      const failure = syntaxFailure(session, text);
      if (failure === undefined) return [];
      const line = lineOf(block.text, text, failure.position);
      return { block, message: `PostgreSQL cannot parse this SQL: ${failure.message}.`, line };
    });
  } finally {
    session.close();
  }
}

function syntaxFailure(session: Session, text: string): SqlFailure | undefined {
  try {
    session.describe(text, []);
    return undefined;
  } catch (error) {
    if (!(error instanceof SqlFailure) || error.postgresState === undefined) throw error;
    return error.postgresState === SYNTAX_ERROR ? error : undefined;
  }
}

function postgresText(source: string): string | undefined {
  const parsed = parseSql(source);
  const parts = parsed.kind === "mistake" ? undefined : sqlOf(parsed);
  if (parts === undefined) return undefined;
  // A host structure is a list, and one marker is valid wherever a list is.
  const statement = new Statement(parts.map((part) => (typeof part === "string" ? part : "?")).join(""));
  return statement.control === undefined ? statement.render() : undefined;
}

function sqlOf(statement: SqlStatement): SqlText | undefined {
  if (statement.kind === "execute") return statement.text;
  if (statement.kind === "select-into") return statement.query;
  return statement.kind === "declare-cursor" && "query" in statement.source ? statement.source.query : undefined;
}

/**
 * The line of a block for a position, in characters, of the text that was sent. That text lacks the lines of INTO and
 * of a cursor's declaration, which come early, so a position after its first FROM is counted from the end.
 */
function lineOf(source: string, sent: string, position: number): number {
  const breaks = (text: string): number => text.split("\n").length - 1;
  const before = [...sent].slice(0, position).join("");
  const isBeforeInto = /^\s*SELECT\b/i.test(source) && !/\bFROM\b/i.test(before);
  const isPositioned = /\bCURRENT\s+OF\b/i.test(source);
  return isBeforeInto || isPositioned ? breaks(before) : Math.max(0, breaks(source) - breaks(sent) + breaks(before));
}
