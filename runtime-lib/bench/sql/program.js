// The two loops as cob2ts would translate them: node program.js fetch|insert COUNT
import { dec, decimal, integer, main, Program, record, text, table, group, variables } from "../../dist/index.js";
import { database, sql } from "../../dist/sql.js";

class Sqlca extends record({
  sqlcode: integer("S9(9)", "native"),
  sqlerrm: group({ sqlerrml: integer("S9(4)", "native"), sqlerrmc: text(70) }),
  sqlerrd: table(6, integer("S9(9)", "native")),
  sqlwarn: group({ flags: text(11) }),
  sqlstate: text(5),
}) {}

class WorkingStorage extends variables({
  id: integer("S9(9)", "binary"),
  name: text(20),
  pay: decimal("S9(7)V99", "packed"),
  total: decimal("S9(13)V99", "packed"),
}) {}

class Loops extends Program {
  static id = "LOOPS";
  ws = new WorkingStorage();
  db = database(this, new Sqlca());
  staff = this.db.cursor("STAFF", sql`SELECT ID, NAME, PAY FROM BENCH_STAFF ORDER BY ID`);

  run() {
    const [loop, count] = this.arguments;
    this[loop](Number(count));
    if (this.db.failed) throw new Error(this.db.message);
    this.display(this.ws.total.toFixed(2));
  }

  fetch() {
    const { ws } = this;
    this.staff.open();
    for (;;) {
      this.staff.fetch([ws.$.id, ws.$.name, ws.$.pay]);
      if (this.db.notFound || this.db.failed) return;
      ws.total = ws.total.plus(ws.pay);
    }
  }

  insert(count) {
    const { ws } = this;
    for (ws.id = 1; ws.id <= count && !this.db.failed; ws.id++) {
      ws.name = `NAME ${ws.id}`;
      ws.pay = dec("0.25").plus(ws.id);
      this.db.execute(sql`INSERT INTO BENCH_HIRES VALUES (${ws.$.id}, ${ws.$.name}, ${ws.$.pay})`);
      ws.total = ws.total.plus(ws.pay);
    }
  }
}

main(Loops);
