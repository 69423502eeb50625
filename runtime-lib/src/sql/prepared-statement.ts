import { isUndecided } from "./connections/plan.js";
import type { Executor } from "./executor.js";
import { Conditions, SqlFailure } from "./failure.js";
import type { Host, TextSource } from "./host/hosts.js";
import { textOf } from "./host/inputs.js";
import { Statement } from "./text/statement.js";

/** A statement name of dynamic SQL. Its statements report through the SQLCA. */
export class PreparedStatement {
  /** @internal Undefined until a PREPARE succeeds. */
  $statement: Statement | undefined;

  /** @internal */
  constructor(
    private readonly executor: Executor,
    readonly name: string,
  ) {}

  /** PREPARE. The text has a `?` for each parameter. */
  prepare(text: TextSource): void {
    this.executor.attempt(() => {
      this.$statement = undefined;
      const statement = new Statement(textOf(text));
      this.check(statement);
      this.$statement = statement;
    });
  }

  /** EXECUTE, with the host variables of USING and INTO. */
  execute(using: readonly Host[] = [], into?: readonly Host[]): void {
    const { executor, $statement: statement } = this;
    executor.attempt(() => {
      if (statement === undefined)
        throw new SqlFailure(Conditions.notPrepared, `statement ${this.name} is not prepared`);
      if (into === undefined) executor.execute(statement, using);
      else executor.selectInto(statement, using, into);
    });
  }

  private check(statement: Statement): void {
    if (statement.control !== undefined) return;
    statement.admit();
    try {
      this.executor.connections.current.transaction.describe(statement.render(), []);
    } catch (error) {
      // EXECUTE will bring the types that are missing.
      if (!isUndecided(error)) throw error;
    }
  }
}
