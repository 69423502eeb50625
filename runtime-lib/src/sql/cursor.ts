import type { Item } from "../data/index.js";
import type { Connection } from "./connections/connection.js";
import { OpenCursor, type Move } from "./cursors/open-cursor.js";
import type { Executor } from "./executor.js";
import { Conditions, SqlFailure } from "./failure.js";
import type { Host } from "./host/hosts.js";
import { wholeNumber } from "./host/inputs.js";
import { PreparedStatement } from "./prepared-statement.js";
import { Sql } from "./template.js";
import type { Statement } from "./text/statement.js";

/** The clauses of DECLARE CURSOR. */
export interface CursorOptions {
  /** WITH HOLD: COMMIT leaves it open. */
  readonly hold?: boolean;
  readonly scroll?: boolean;
  /** Allows WHERE CURRENT OF, though the query does not say FOR UPDATE. */
  readonly forUpdate?: boolean;
}

/** Where a FETCH goes. All but "next" need a cursor that scrolls. */
export type FetchPosition =
  | "next"
  | "prior"
  | "first"
  | "last"
  | "current"
  | "before"
  | "after"
  | { readonly absolute: number | Item }
  | { readonly relative: number | Item };

/** A declared cursor. Its statements report through the SQLCA. */
export class Cursor {
  private databaseName: string | undefined;

  /** @internal */
  constructor(
    private readonly executor: Executor,
    readonly name: string,
    private readonly query: Sql | PreparedStatement | undefined,
    private readonly options: CursorOptions,
  ) {}

  /** OPEN, which reads the host variables: those of the query, or `using` for a prepared one. Or give the query here. */
  open(using: readonly Host[] | Sql = []): void {
    this.executor.attempt(() => {
      const { connections } = this.executor;
      const connection = connections.current;
      if (connection.cursors.has(this))
        throw new SqlFailure(Conditions.alreadyOpen, `cursor ${this.name} is already open`);
      const [statement, inputs] = this.source(using);
      if (!statement.isQuery) throw new SqlFailure(Conditions.notAQuery, `cursor ${this.name} is not for a query`);
      const { hold = false, scroll = false, forUpdate = false } = this.options;
      const { locksRows } = statement;
      const query = connection.bind(statement, inputs);
      const text = forUpdate && !locksRows ? `${query.text} FOR UPDATE` : query.text;
      const name = (this.databaseName ??= connections.newCursorName());
      const traits = { name, hold, scroll, forUpdate: forUpdate || locksRows };
      connection.cursors.set(this, new OpenCursor(connection.transaction, { ...query, text }, traits));
    });
  }

  /** FETCH. */
  fetch(into: readonly Host[] = [], position: FetchPosition = "next"): void {
    const { executor } = this;
    executor.attempt(() => {
      const connection = executor.connections.current;
      const cursor = this.opened(connection);
      if (position !== "next" && !this.options.scroll) {
        throw new SqlFailure(Conditions.notScrollable, `cursor ${this.name} does not scroll`);
      }
      const row = this.advance(connection, cursor, moveOf(position));
      if (row === "hole") executor.outcome.condition = Conditions.hole;
      else if (row !== undefined) executor.deliver(row, cursor.columns, into);
      else if (position !== "before" && position !== "after") executor.outcome.condition = Conditions.notFound;
    });
  }

  /** CLOSE. */
  close(): void {
    this.executor.attempt(() => this.discard(this.executor.connections.current));
  }

  private source(using: readonly Host[] | Sql): [Statement, readonly Host[]] {
    const query = using instanceof Sql ? using : this.query;
    if (query instanceof Sql) return [query.statement, query.inputs];
    if (query instanceof PreparedStatement && query.$statement) return [query.$statement, using as readonly Host[]];
    throw new SqlFailure(Conditions.cursorNotPrepared, `the statement of cursor ${this.name} is not prepared`);
  }

  /** PostgreSQL cannot go on with a cursor that has failed, so that closes it. */
  private advance(connection: Connection, cursor: OpenCursor, move: Move): ReturnType<OpenCursor["fetch"]> {
    try {
      return cursor.fetch(move);
    } catch (error) {
      if (error instanceof SqlFailure && error.postgresState && connection.cursors.has(this)) this.discard(connection);
      throw error;
    }
  }

  private discard(connection: Connection): void {
    const cursor = this.opened(connection);
    connection.cursors.delete(this);
    cursor.close();
  }

  private opened(connection: Connection): OpenCursor {
    const cursor = connection.cursors.get(this);
    if (cursor === undefined) throw new SqlFailure(Conditions.notOpen, `cursor ${this.name} is not open`);
    return cursor;
  }
}

function moveOf(position: FetchPosition): Move {
  if (typeof position === "string") return position;
  return "absolute" in position
    ? { absolute: wholeNumber(position.absolute) }
    : { relative: wholeNumber(position.relative) };
}
