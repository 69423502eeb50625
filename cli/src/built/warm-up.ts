import type * as Runtime from "cob2ts-runtime";

/** Does what nearly every program does as it starts, so that a code cache made afterwards holds that code compiled. */
export function warmUp(runtime: typeof Runtime): void {
  const { decimal, edited, filler, group, integer, Program, record, RunUnit, table, text, variables } = runtime;
  const fields = {
    name: text(8).value("NAME"),
    count: integer("S9(4)", "binary").value(1),
    digits: integer("9(4)"),
    amount: decimal("S9(7)V99", "packed").value("1.50"),
    shown: edited("Z,ZZ9.99"),
    filler1: filler(2),
  };
  class Line extends record({ ...fields, items: table(2, group({ code: text(2) })) }) {}
  class WorkingStorage extends variables({ ...fields, line: group(Line) }) {}
  class WarmUp extends Program {
    static readonly id = "WARM-UP";
    private readonly ws = new WorkingStorage();

    run(): void {
      const { ws } = this;
      ws.line.name = ws.name;
      ws.line.shown = ws.amount.times(ws.count).plus(ws.digits);
      this.display("LINE ", ws.line, ws.$.name, ws.$.amount, ws.$.count, ws.$.digits);
      this.stopRun();
    }
  }
  new RunUnit({ stdout: () => {}, env: {} }).run(WarmUp);
}
