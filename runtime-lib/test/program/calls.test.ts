import { describe, expect, test } from "@jest/globals";
import { integer, linkage, literal, Program, record, RunUnit, text, type Item } from "../../src/index.js";
import { outputOf, programOf, run } from "./harness.js";

class Counter extends Program {
  static readonly id = "COUNTER";
  static readonly options = { entries: { RESTART: "restart" } };
  private readonly link = new (linkage({ step: integer("99") }))();
  private count = 0;

  run(step?: Item): void {
    this.link.$.step.bind(step);
    this.count += step === undefined ? 1 : this.link.step;
    this.display(this.count);
    this.returnCode = this.count;
  }

  restart(from: Item): void {
    this.returnCode = this.count = from.value as number;
  }
}

const number = (value: number): Item => literal(value, integer("99"));

describe("CALL", () => {
  test("keeps a program's state until CANCEL, whether it is named by class or by text", () => {
    const output = run((main) => {
      main.call(Counter);
      main.call("counter  ", number(10));
      main.display("code ", main.returnCode);
      main.cancel("COUNTER");
      main.call(Counter);
    });
    expect(output).toBe("1\n11\ncode 11\n1\n");
  });

  test("starts an INITIAL program afresh each time", () => {
    class Fresh extends Counter {
      static override readonly options = { ...Counter.options, initial: true };
    }
    expect(run((main) => [main.call(Fresh), main.call(Fresh)])).toBe("1\n1\n");
  });

  test("enters the same instance through an ENTRY", () => {
    const body = (main: Program): void => {
      main.call("RESTART", number(40));
      main.display(main.returnCode);
      main.call("COUNTER");
    };
    expect(run(body, { programs: [Counter] })).toBe("40\n41\n");
    expect(run(body, { resolve: () => Counter })).toBe("40\n41\n");
  });

  test("goes through a program pointer", () => {
    const body = (main: Program): void => {
      main.call(main.addressOfEntry("COUNTER"), number(5));
      main.display(main.addressOfEntry("MISSING"));
      expect(() => main.call(0)).toThrow("does not hold the address of a program");
    };
    expect(run(body, { programs: [Counter] })).toBe("5\n0\n");
  });

  test("of a missing program is an error, unless it has ON EXCEPTION", () => {
    run((main) => expect([main.tryCall("NOWHERE"), main.tryCall("constructor")]).toEqual([false, false]));
    expect(() => run((main) => main.call("NOWHERE "))).toThrow("The called program NOWHERE was not found.");
  });

  test("gives a routine its caller and its arguments, and takes its return code", () => {
    function STAMP(this: Program, item: Item): number {
      item.set(this.environment("USER") ?? "");
      return 4;
    }
    const body = (main: Program): void => {
      const [direct, named] = [literal("...."), literal("....")];
      main.display(main.call(STAMP, direct), main.call("STAMP", named) as number, direct, named, main.returnCode);
    };
    expect(run(body, { routines: { STAMP }, env: { USER: "ann" } })).toBe("44ann ann 4\n");
  });

  test("prefers the run unit's routine to the program's own", () => {
    const main = programOf("MAIN", (self) => self.display(self.call("PICK") as number), {
      routines: { PICK: () => 1 },
    });
    expect([outputOf(main), outputOf(main, { routines: { PICK: () => 2 } })]).toEqual(["1\n", "2\n"]);
  });

  test("tells a program who called it, and with how many arguments", () => {
    const inner = programOf("INNER", (self) => self.display(self.callerId, self.argumentCount, String(self.isCalled)));
    const output = run((main) => main.call("INNER", number(1), undefined), { programs: [inner] });
    expect([output, outputOf(inner)]).toEqual(["MAIN2true\n", "0false\n"]);
  });

  test("refuses to re-enter a program that is not RECURSIVE", () => {
    let depth = 0;
    const descend = (self: Program): unknown => ++depth < 3 && self.call("LOOP");
    expect(() => outputOf(programOf("LOOP", descend))).toThrow("not RECURSIVE");
    depth = 0;
    outputOf(programOf("LOOP", descend, { recursive: true }));
    expect(depth).toBe(3);
  });

  test("finds a nested program only from its container, unless it is COMMON", () => {
    const hidden = programOf("HIDDEN", () => {});
    const common = programOf("SHARED", () => {}, { common: true });
    const probe = (self: Program): void => self.display([self.tryCall("HIDDEN"), self.tryCall("SHARED")].join());
    const [sibling, outsider] = [programOf("SIBLING", probe), programOf("OUTSIDER", probe)];
    const body = (self: Program): unknown => [probe(self), self.call(sibling), self.call(outsider)];
    const main = programOf("MAIN", body, { contains: () => [hidden, common, sibling] });
    expect(outputOf(main)).toBe("true,true\nfalse,true\nfalse,false\n");
  });
});

describe("leaving a program", () => {
  test("GOBACK ends only the called program, and STOP RUN ends them all", () => {
    const back = programOf("BACK", (self) => [self.goback(), self.display("not shown")]);
    const stop = programOf("STOP", (self) => self.stopRun(8));
    const main = programOf("MAIN", (self) => [
      self.call(back),
      self.display("on"),
      self.call(stop),
      self.display("no"),
    ]);
    let output = "";
    expect(new RunUnit({ stdout: (shown) => (output += shown) }).run(main)).toBe(8);
    expect(output).toBe("on\n");
  });

  test("any number of jumps runs in bounded stack", () => {
    let jumps = 0;
    const again = (self: Program): void => (++jumps < 50_000 ? self.jump(() => again(self)) : self.display(jumps));
    expect(run(again)).toBe("50000\n");
  });
});

describe("EXTERNAL data", () => {
  const sharer = (id: string, size: number, body: (self: Program, item: Item) => void): ReturnType<typeof programOf> =>
    class extends Program {
      static readonly id = id;
      private readonly note = this.external("NOTE", new (record({ words: text(size) }))());

      run(): void {
        body(this, this.note);
      }
    };
  const writer = sharer("WRITER", 2, (_, note) => note.set("hi"));

  test("is shared within a run unit", () => {
    const reader = sharer("READER", 2, (self, note) => self.display(note));
    expect(run((main) => [main.call(writer), main.call(reader)])).toBe("hi\n");
    expect(outputOf(reader)).toBe("\0\0\n");
  });

  test("cannot be longer in a later program", () => {
    expect(() => run((main) => [main.call(writer), main.call(sharer("LONG", 3, () => {}))])).toThrow("3 bytes here");
  });
});
