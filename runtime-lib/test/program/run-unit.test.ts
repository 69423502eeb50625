import { describe, expect, test } from "@jest/globals";
import { CobolError, Program, RunUnit, type Resource } from "../../src/index.js";
import { programOf, run } from "./harness.js";

describe("a run unit", () => {
  class Tally extends Program {
    static readonly id = "TALLY";
    private calls = 0;

    run(): void {
      this.returnCode = ++this.calls;
    }
  }

  test("keeps its programs between calls until it is closed, and shares them with no other", () => {
    const [one, other] = [new RunUnit(), new RunUnit()];
    expect([one.call(Tally), one.call(Tally), other.call(Tally)]).toEqual([1, 2, 1]);
    one.close();
    expect([one.call(Tally), other.call(Tally)]).toEqual([1, 2]);
  });

  test("works on a copy of the environment", () => {
    const env = { COB_SWITCH_3: "ON", MODE: "old" };
    const body = (main: Program): void => {
      main.setEnvironment("MODE ", "new  ");
      main.display(
        `${main.environment("MODE")} ${main.switches[3]} ${main.switches[4]} ${main.environment("toString")}`,
      );
    };
    expect([run(body, { env }), env.MODE]).toEqual(["new true false undefined\n", "old"]);
  });

  test("hands out its arguments in turn", () => {
    const body = (main: Program): void => {
      expect([main.commandLine, main.nextArgument(), main.nextArgument()]).toEqual(["a b c", "a", "b c"]);
      expect(main.nextArgument()).toBeUndefined();
      main.argumentNumber = 2;
      expect(main.nextArgument()).toBe("b c");
    };
    run(body, { args: ["a", "b c"] });
  });

  test("gives a seed the numbers that GnuCOBOL gives it", () => {
    run((main) => expect([main.random(1), main.random()].map((x) => x.toFixed(6))).toEqual(["0.840188", "0.394383"]));
  });
});

describe("resources", () => {
  const closed: string[] = [];
  const resource = (name: string): Resource => ({ close: () => closed.push(name) });

  test("are closed when their program is cancelled, and the rest newest first at the end", () => {
    closed.length = 0;
    const inner = programOf("INNER", (self) => self.runUnit.track(resource("inner"), self));
    run((main) => {
      main.runUnit.track(resource("first"), main);
      main.call(inner);
      main.runUnit.track(resource("last"));
      main.cancel(inner);
      closed.push("end");
    });
    expect(closed).toEqual(["inner", "end", "last", "first"]);
  });

  test("are all closed after an error, which a failure to close does not hide", () => {
    closed.length = 0;
    const [fault, failure] = [new CobolError("Bad subscript."), new CobolError("Disk full.")];
    let output = "";
    const body = (main: Program): void => {
      main.runUnit.track(resource("good"));
      main.runUnit.track({
        close() {
          throw failure;
        },
      });
      main.display("so far");
      throw fault;
    };
    expect(() => run(body, { stdout: (text) => (output += text) })).toThrow(fault);
    expect([closed, fault.whileClosing, output]).toEqual([["good"], failure, "so far\n"]);
  });
});

describe("the clock", () => {
  const kinds = ["date", "date-yyyymmdd", "day", "day-yyyyddd", "day-of-week", "time"] as const;

  test("can be a function", () => {
    const clock = (): Date => new Date(2032, 1, 29, 23, 4, 5, 678);
    const output = run((main) => main.display(kinds.map((kind) => main.acceptDate(kind)).join(" ")), { clock });
    expect(output).toBe("320229 20320229 32060 2032060 7 23040567\n");
  });

  test("can be fixed in the environment", () => {
    const at = (COB_CURRENT_DATE: string): string =>
      run((main) => main.displayInline(main.currentDate()), { env: { COB_CURRENT_DATE } });
    expect(at("2030/12/31 23:59:58.25-03:30")).toBe("2030123123595825-0330");
    expect(() => at("2030/13/01")).toThrow("COB_CURRENT_DATE");
  });
});
