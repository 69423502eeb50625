import type { Bound } from "../connections/connection.js";
import type { Transaction } from "../connections/transaction.js";
import { Conditions, SqlFailure } from "../failure.js";
import type { Result, Row } from "../wire/answer.js";
import { Keyset } from "./keyset.js";
import { Portal } from "./portal.js";

/** Where a FETCH goes. */
export type Move =
  | "next"
  | "prior"
  | "first"
  | "last"
  | "current"
  | "before"
  | "after"
  | { readonly absolute: number }
  | { readonly relative: number };

/** How a cursor behaves. */
export interface Traits {
  /** Its name in the database. */
  readonly name: string;
  readonly hold: boolean;
  readonly scroll: boolean;
  readonly forUpdate: boolean;
}

/** The position after the last row. Before the first is 0. */
const AFTER = Infinity;
/** The greatest position that PostgreSQL's grammar takes. */
const FURTHEST = 2 ** 31 - 1;

/** A cursor between OPEN and CLOSE. */
export class OpenCursor {
  readonly columns: readonly number[];
  private readonly portal: Portal;
  private readonly keyset: Keyset | undefined;
  private position = 0;
  /** Whether WHERE CURRENT OF has a row. */
  private isOnRow = false;

  constructor(
    private readonly transaction: Transaction,
    query: Bound,
    private readonly traits: Traits,
  ) {
    const { hold, scroll, forUpdate } = traits;
    this.columns = query.columns;
    this.keyset = forUpdate && (hold || scroll) ? new Keyset(transaction, query, scroll) : undefined;
    const inStep = forUpdate && this.keyset === undefined;
    this.portal = new Portal(transaction, this.keyset?.keyQuery ?? query, { ...traits, inStep });
  }

  /** Moves, and answers the row there. A hole is a row that has gone since OPEN; only a cursor that scrolls stops at one. */
  fetch(move: Move): Row | "hole" | undefined {
    const { keyset } = this;
    this.isOnRow = false;
    for (;;) {
      const position = this.destination(move);
      const listed = position > FURTHEST ? undefined : this.portal.row(position);
      this.position = listed !== undefined ? position : position > 0 ? AFTER : 0;
      if (listed === undefined) return undefined;
      const row = keyset === undefined ? listed : keyset.read(position, listed);
      this.isOnRow = row !== undefined;
      if (this.isOnRow || this.traits.scroll) return row ?? "hole";
    }
  }

  /** Runs an UPDATE or DELETE on the current row. */
  change(command: Bound, deletes: boolean): Result {
    const { keyset, position } = this;
    if (!this.traits.forUpdate) throw new SqlFailure(Conditions.readOnlyCursor, "the cursor is not FOR UPDATE");
    if (!this.isOnRow) throw new SqlFailure(Conditions.notOnRow, "the cursor is not on a row");
    const result =
      keyset?.change(position, this.portal.row(position)!, command, deletes) ??
      this.transaction.run({ ...command, text: `${command.text} WHERE CURRENT OF ${this.traits.name}` });
    if (result.count === 0) throw new SqlFailure(Conditions.notOnRow, "the cursor is not on a row of that table");
    this.isOnRow = !deletes;
    return result;
  }

  /** Answers whether the cursor is still open after the COMMIT that has just been made. */
  outlastCommit(): boolean {
    this.isOnRow = false;
    this.portal.committed();
    return this.traits.hold;
  }

  /** Answers whether the cursor can stay open through the coming rollback, as in Db2 it would. */
  outlastRollbackTo(time: number): boolean {
    const { portal } = this;
    // The rollback may release the row's lock.
    if (this.keyset !== undefined) this.isOnRow = false;
    if (!portal.isNewerThan(time)) return true;
    if (!portal.options.inStep) portal.detach();
    return !portal.options.inStep;
  }

  close(): void {
    this.portal.close();
  }

  private destination(move: Move): number {
    if (move === "next") return this.position + 1;
    if (typeof move === "object") {
      if ("relative" in move) return this.step(move.relative);
      return move.absolute < 0 ? this.portal.count() + 1 + move.absolute : move.absolute;
    }
    if (move === "prior" || move === "current") return this.step(move === "prior" ? -1 : 0);
    if (move === "last") return this.portal.count();
    return move === "first" ? 1 : move === "before" ? 0 : AFTER;
  }

  private step(rows: number): number {
    return (this.position === AFTER && rows < 0 ? this.portal.count() + 1 : this.position) + rows;
  }
}
