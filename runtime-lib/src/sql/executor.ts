import type { RunUnit } from "../program/run-unit.js";
import type { Bound, Connection } from "./connections/connection.js";
import { Connections } from "./connections/connections.js";
import { Conditions, forVerb, SqlFailure } from "./failure.js";
import type { Host } from "./host/hosts.js";
import { assignRow } from "./host/outputs.js";
import { Outcome, type Sqlca } from "./outcome.js";
import type { Statement } from "./text/statement.js";
import type { Result, Row } from "./wire/answer.js";

/** Runs one program's statements, and tells it how they went. */
export class Executor {
  readonly outcome = new Outcome();
  readonly connections: Connections;
  /** The program's cursors by name, for dynamic statements. */
  readonly cursors = new Map<string, object>();

  constructor(
    runUnit: RunUnit,
    private readonly sqlca: Sqlca,
  ) {
    this.connections = Connections.of(runUnit);
  }

  /** Runs one SQL statement of the program, and fills in the SQLCA. */
  attempt(statement: () => void): void {
    const { outcome } = this;
    outcome.clear();
    try {
      statement();
    } catch (error) {
      if (!(error instanceof SqlFailure)) throw error;
      outcome.condition = error.condition;
      outcome.message = error.message;
    }
    outcome.report(this.sqlca);
  }

  /** `cursor` is that of WHERE CURRENT OF, if the text does not name it. */
  execute(statement: Statement, inputs: readonly Host[], cursor?: object): void {
    const { control, verb, changesRows } = statement;
    if (control?.verb === "commit" || control?.verb === "rollback")
      return this.connections.finishWork(control.verb, false);
    const connection = this.connections.current;
    if (control !== undefined) return connection.control(control);
    const { count } = this.run(connection, statement, connection.bind(statement, inputs), cursor);
    if (changesRows) {
      this.outcome.rowCount = count;
      if (count === 0) this.outcome.condition = Conditions.notFound;
    } else if (!statement.isQuery && verb !== "LOCK") connection.tablesChanged();
  }

  selectInto(statement: Statement, inputs: readonly Host[], into: readonly Host[]): void {
    const connection = this.connections.current;
    const bound = connection.bind(statement, inputs);
    const { rows } = this.run(connection, statement, { ...bound, limit: 2 });
    if (rows.length === 0) this.outcome.condition = Conditions.notFound;
    else this.deliver(rows[0], bound.columns, into);
    if (rows.length > 1) throw new SqlFailure(Conditions.manyRows, "the result has more than one row");
  }

  deliver(row: Row, columns: readonly number[], into: readonly Host[]): void {
    const { outcome } = this;
    outcome.rowCount = 1;
    outcome.tooFewVariables = into.length > 0 && into.length < row.length;
    outcome.truncated = assignRow(row, columns, into);
  }

  private run(connection: Connection, statement: Statement, bound: Bound, cursor?: object): Result {
    const { currentOf, verb } = statement;
    try {
      if (currentOf === undefined) return connection.transaction.run(bound);
      const declared = cursor ?? this.cursors.get(currentOf);
      if (declared === undefined) throw new SqlFailure(Conditions.unknownCursor, `there is no cursor ${currentOf}`);
      const opened = connection.cursors.get(declared);
      if (opened === undefined) throw new SqlFailure(Conditions.notOpenForChange, "the cursor is not open");
      return opened.change(bound, verb === "DELETE");
    } catch (error) {
      throw error instanceof SqlFailure ? forVerb(error, verb) : error;
    }
  }
}
