import { describe, expect, test } from "@jest/globals";
import { commit, type KeyedFileOptions, type Program } from "cob2ts-runtime";
import { Ledger, organizations, type Organization } from "./ledger.js";
import { childProcesses } from "./processes.js";
import { checked, Sandbox, statuses } from "./support.js";

const box = new Sandbox();
const start = childProcesses(() => box.folder);

test.each(organizations)(
  "a %s file that another process writes gives 61 until that is killed",
  async (organization) => {
    const child = await start(["waitForInput", organization, 3]).shown();
    const { file } = new Ledger(box.program(), organization, checked());
    expect(
      statuses(
        file,
        () => file.open("input"),
        () => file.open("output"),
      ),
    ).toBe("61 61");
    await child.kill("SIGKILL");
    expect(
      statuses(
        file,
        () => file.open("input"),
        () => file.read(),
      ),
    ).toBe("00 00");
  },
);

describe.each<Organization>(["relative", "indexed"])("a shared %s file", (organization) => {
  function create(): void {
    const ledger = new Ledger(box.program(), organization);
    ledger.file.open("output");
    for (const number of [1, 2, 3]) ledger.write(number);
    ledger.file.close();
  }

  function join(options: KeyedFileOptions, program: Program = box.program()): Ledger {
    const ledger = new Ledger(program, organization, checked({ access: "dynamic" as const, ...options }));
    expect(statuses(ledger.file, () => ledger.file.open("i-o"))).toBe("00");
    return ledger;
  }

  function finds(ledger: Ledger, ...numbers: number[]): string {
    return statuses(ledger.file, ...numbers.map((number) => () => ledger.find(number)));
  }

  test("gives 51 for a record that another process has locked, until that is killed", async () => {
    create();
    const child = await start(["lockRecord", organization, 2]).shown();
    const ledger = join({ lock: "manual" });
    const { keyed: file, entry } = ledger;
    expect(finds(ledger, 1, 2)).toBe("00 51");
    expect(
      statuses(
        file,
        () => file.rewrite(entry),
        () => file.delete(),
        () => file.read(),
      ),
    ).toBe("51 51 51");
    await child.kill("SIGKILL");
    expect([file.read(), entry.number]).toEqual([true, 2]);
  });

  test("loses no update when two processes post to one record", async () => {
    create();
    const children = await Promise.all([1, 2].map(() => start(["post", organization, 150]).shown()));
    expect(await Promise.all(children.map((child) => child.finish()))).toMatchObject([{ code: 0 }, { code: 0 }]);
    const ledger = join({});
    ledger.find(1);
    expect(ledger.entry.balance).toBe(300);
  });

  test("keeps a single lock until the next statement, and multiple locks until UNLOCK or COMMIT", () => {
    create();
    const [program, other] = [box.program(), join({ lock: "manual" })];
    const single = join({ lock: "automatic" });
    finds(single, 1, 2);
    expect(finds(other, 1, 2)).toBe("00 51");
    single.file.close();
    const multiple = join({ lock: "automatic", multipleLocks: true }, program);
    for (const release of [() => multiple.file.unlock(), () => commit(program)]) {
      finds(multiple, 1, 2);
      expect(finds(other, 1, 2, 3)).toBe("51 51 00");
      release();
      expect(finds(other, 1, 2)).toBe("00 00");
    }
  });

  test("shows each change to the others at once", () => {
    create();
    const [first, second] = [join({ lock: "manual" }), join({ lock: "manual" })];
    expect(finds(second, 4, 3)).toBe("23 00");
    first.write(4);
    first.entry.number = 3;
    first.keyed.delete();
    expect(finds(second, 4, 3)).toBe("00 23");
    expect(statuses(second.file, () => second.write(4))).toBe("22");
  });
});
