import type { Program } from "../program/program.js";
import { Cursor, type CursorOptions } from "./cursor.js";
import { Executor } from "./executor.js";
import { Conditions } from "./failure.js";
import type { Host, TextSource } from "./host/hosts.js";
import { textOf } from "./host/inputs.js";
import type { Sqlca } from "./outcome.js";
import { PreparedStatement } from "./prepared-statement.js";
import type { Sql } from "./template.js";
import { Statement } from "./text/statement.js";

/** The phrases of CONNECT. */
export interface ConnectOptions {
  /** A PostgreSQL URL or the name of a database. Without it, the run unit's default. */
  readonly to?: TextSource;
  /** The name of the connection, which is otherwise `to`. */
  readonly as?: TextSource;
  readonly user?: TextSource;
  readonly password?: TextSource;
}

/** The phrase of COMMIT and ROLLBACK. */
export interface EndOptions {
  /** Also ends the connection. */
  readonly release?: boolean;
}

/**
 * A program's SQL. No statement throws for an SQL error: each sets the SQLCA, and {@link failed}, {@link notFound} and
 * {@link warned}. The programs of a run unit share its connections and their transactions.
 */
export class Database {
  /** @internal */
  constructor(private readonly executor: Executor) {}

  /** SQLERROR: the latest SQLCODE is negative. */
  get failed(): boolean {
    return this.executor.outcome.condition[0] < 0;
  }

  /** NOT FOUND: the latest SQLCODE is 100. */
  get notFound(): boolean {
    return this.executor.outcome.condition === Conditions.notFound;
  }

  /** SQLWARNING: the latest statement succeeded with a warning. */
  get warned(): boolean {
    const { condition, hasWarningFlag } = this.executor.outcome;
    return condition[0] === 0 ? hasWarningFlag : condition[0] > 0 && !this.notFound;
  }

  /** Why the latest statement failed. SQLERRMC has only the first 70 bytes of this. */
  get message(): string {
    return this.executor.outcome.message;
  }

  /** Runs a statement that gives no rows. */
  execute(statement: Sql): void {
    this.executor.attempt(() => this.executor.execute(statement.statement, statement.inputs, statement.cursor));
  }

  /** Runs a query that is to give one row, and stores that in host variables. */
  selectInto(query: Sql, into: readonly Host[]): void {
    this.executor.attempt(() => this.executor.selectInto(query.statement, query.inputs, into));
  }

  /** EXECUTE IMMEDIATE. */
  executeImmediate(text: TextSource): void {
    this.executor.attempt(() => this.executor.execute(new Statement(textOf(text)), []));
  }

  /** DECLARE CURSOR. */
  cursor(name: string, query?: Sql | PreparedStatement, options: CursorOptions = {}): Cursor {
    const cursor = new Cursor(this.executor, name, query, options);
    this.executor.cursors.set(name.toUpperCase(), cursor);
    return cursor;
  }

  /** Declares a statement name, for PREPARE and EXECUTE. */
  statement(name: string): PreparedStatement {
    return new PreparedStatement(this.executor, name);
  }

  /** COMMIT on the current connection. */
  commit({ release = false }: EndOptions = {}): void {
    this.executor.attempt(() => this.executor.connections.finishWork("commit", release));
  }

  /** ROLLBACK on the current connection. */
  rollback({ release = false }: EndOptions = {}): void {
    this.executor.attempt(() => this.executor.connections.finishWork("rollback", release));
  }

  /** CONNECT. Other connections stay open. Without it, the first statement connects to the default database. */
  connect({ to, as, user, password }: ConnectOptions = {}): void {
    this.executor.attempt(() => {
      const login = { to: optional(to), user: optional(user), password: optional(password) };
      this.executor.connections.connect(login, optional(as));
    });
  }

  /** CONNECT RESET: commits, disconnects, and returns to the default database. */
  connectReset(): void {
    this.executor.attempt(() => this.executor.connections.reset());
  }

  /** SET CONNECTION. */
  setConnection(name: TextSource): void {
    this.executor.attempt(() => this.executor.connections.choose(textOf(name)));
  }

  /** DISCONNECT, of the current connection by default. It commits first. */
  disconnect(name?: TextSource): void {
    const { connections } = this.executor;
    this.executor.attempt(() => connections.disconnect([connections.find(optional(name))]));
  }

  /** DISCONNECT ALL. */
  disconnectAll(): void {
    const { connections } = this.executor;
    this.executor.attempt(() => connections.disconnect(connections.all()));
  }

  /** RELEASE: has the next COMMIT end a connection, the current one by default. */
  release(name?: TextSource): void {
    this.executor.attempt(() => (this.executor.connections.find(optional(name)).endsAtCommit = true));
  }

  /** RELEASE ALL. */
  releaseAll(): void {
    this.executor.attempt(() => {
      for (const connection of this.executor.connections.all()) connection.endsAtCommit = true;
    });
  }
}

/** Gives a program its SQL. Nothing is loaded or connected until the first statement. */
export function database(program: Program, sqlca: Sqlca = {}): Database {
  return new Database(new Executor(program.runUnit, sqlca));
}

function optional(source: TextSource | undefined): string | undefined {
  return source === undefined ? undefined : textOf(source);
}
