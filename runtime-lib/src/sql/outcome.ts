import { Conditions, type Condition } from "./failure.js";

/** Where a program learns how its statements went: its SQLCA, or data that has an SQLCODE or an SQLSTATE. */
export interface Sqlca {
  sqlcode?: number;
  sqlstate?: string;
  readonly sqlerrm?: { sqlerrml: number; sqlerrmc: string };
  readonly sqlerrd?: { set(index: number, value: number): void };
  readonly sqlwarn?: { text: string };
  /** On z/OS, SQLSTATE lies in this group. */
  readonly sqlext?: { sqlstate: string };
}

const ROW_COUNT = 3;
const MESSAGE_BYTES = 70;

/** How the latest statement went. */
export class Outcome {
  condition: Condition = Conditions.success;
  message = "";
  rowCount = 0;
  /** Some text did not fit its host variable. */
  truncated = false;
  /** The row had more columns than there were host variables. */
  tooFewVariables = false;

  get hasWarningFlag(): boolean {
    return this.truncated || this.tooFewVariables;
  }

  clear(): void {
    this.condition = Conditions.success;
    this.message = "";
    this.rowCount = 0;
    this.truncated = this.tooFewVariables = false;
  }

  /** Fills in those fields that the program has. */
  report(sqlca: Sqlca): void {
    const { condition, truncated, tooFewVariables, message } = this;
    const warning = truncated ? Conditions.truncated : tooFewVariables ? Conditions.tooFewVariables : condition;
    const state = (condition === Conditions.success ? warning : condition)[1];
    const { sqlerrm, sqlerrd, sqlwarn, sqlext } = sqlca;
    if ("sqlcode" in sqlca) sqlca.sqlcode = condition[0];
    if ("sqlstate" in sqlca) sqlca.sqlstate = state;
    else if (sqlext) sqlext.sqlstate = state;
    sqlerrd?.set(ROW_COUNT, this.rowCount);
    if (sqlwarn) sqlwarn.text = this.hasWarningFlag ? `W${truncated ? "W" : " "} ${tooFewVariables ? "W" : " "}` : "";
    if (sqlerrm === undefined) return;
    sqlerrm.sqlerrmc = message;
    sqlerrm.sqlerrml = message === "" ? 0 : Math.min(Buffer.byteLength(message), MESSAGE_BYTES);
  }
}
