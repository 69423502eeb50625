import { expect, test } from "@jest/globals";
import { record, text, type KeyedFileOptions, type Program, type Relation } from "../../src/index.js";
import { indexedFile } from "../../src/indexed.js";
import { Ledger } from "../files/ledger.js";
import { childProcesses } from "../files/processes.js";
import { checked, contents, randomNumbers, Sandbox, statuses } from "../files/support.js";
import { startRelay } from "./relay.js";
import { describeOnServer } from "./support.js";

class Part extends record({ number: text(2), shelf: text(1), code: text(2) }) {}

/** Runs seeded statements of every kind, and lists the status and the record after each. */
function exercise(program: Program, seed: number): string[] {
  const part = new Part();
  const { number, shelf, code } = part.$;
  const keys = { key: number, alternateKeys: [{ key: shelf, duplicates: true }, code] };
  const file = indexedFile(program, "parts", part, checked({ access: "dynamic" as const, optional: true, ...keys }));
  const random = randomNumbers(seed);
  const oneOf = <T>(...choices: T[]): T => choices[random(choices.length)];
  const statements = [
    () => file.write(part),
    () => file.write(part),
    () => file.rewrite(part),
    () => file.delete(),
    () => file.readByKey(oneOf(number, shelf, code)),
    () => file.start(oneOf<Relation>("=", ">", ">=", "<", "<=", "first", "last"), oneOf(number, shelf, code)),
  ];
  const trace: string[] = [];
  const note = (): number => trace.push(`${file.status} ${part.text}`);
  file.open("i-o");
  note();
  for (let step = 0; step < 600; step++) {
    part.set(`${10 + random(60)}${random(4)}${10 + random(90)}`);
    oneOf(...statements)();
    note();
    const read = oneOf(
      () => file.read(),
      () => file.readPrevious(),
    );
    for (let left = oneOf(0, 0, 1, 30); left > 0; left--) [read, note].forEach((action) => action());
  }
  return trace;
}

describeOnServer((site) => {
  const box = new Sandbox();
  const start = childProcesses(() => box.folder);
  const env = (): Record<string, string> => ({ COB_INDEXED_STORE: site.setting });
  const ledger = (options?: KeyedFileOptions, program = box.program({ env: env() })): Ledger =>
    new Ledger(program, "indexed", checked({ access: "dynamic" as const, ...options }));

  function opened(options: KeyedFileOptions): Ledger {
    const result = ledger(options);
    expect(statuses(result.file, () => result.file.open("i-o"))).toBe("00");
    return result;
  }

  function create(...numbers: number[]): void {
    const created = ledger();
    created.file.open("output");
    for (const number of numbers) created.write(number);
    created.file.close();
  }

  test.each([1, 2])("an indexed file behaves as it does in lmdb, and leaves nothing on disk (seed %i)", (seed) => {
    const remote = exercise(box.program({ env: env() }), seed);
    expect(box.list()).toEqual([]);
    expect(remote).toEqual(exercise(box.program(), seed));
  });

  test("OPEN tells a missing file and another layout, and OUTPUT starts afresh", () => {
    const { file } = ledger();
    expect(statuses(file, () => file.open("input"))).toBe("35");
    create(1, 2);
    create(3);
    expect(contents(file).map((entry) => Number(entry.slice(0, 8)))).toEqual([3]);
    const part = new Part();
    const other = indexedFile(box.program({ env: env() }), "ledger", part, checked({ key: part.$.number }));
    expect(statuses(other, () => other.open("i-o")) + statuses(file, () => file.open("i-o"))).toBe("3900");
  });

  test("one file can be assigned otherwise than the rest", () => {
    ledger({}, box.program({ env: { COB_INDEXED_STORE_LEDGER: site.setting } })).file.open("output");
    expect(box.list()).toEqual([]);
    ledger({}, box.program({ env: { ...env(), COB_INDEXED_STORE_LEDGER: "lmdb" } })).file.open("output");
    expect(box.list()).toContain("ledger");
  });

  test("a file admits readers together, updaters together, or one program alone", () => {
    create(1);
    const ways = [["input"], ["input", "manual"], ["i-o", "manual"], ["i-o"]] as const;
    const [holder, comer] = [box.program({ env: env() }), box.program({ env: env() })];
    const outcomes = ways.map(([heldMode, heldLock]) => {
      const held = ledger({ lock: heldLock }, holder).file;
      held.open(heldMode);
      const row = ways.map(([mode, lock]) => {
        const { file } = ledger({ lock }, comer);
        return file.open(mode) ? (file.close(), "00") : file.status;
      });
      held.close();
      return row.join(" ");
    });
    expect(outcomes).toEqual(["00 00 61 61", "00 00 00 61", "61 00 00 61", "61 61 61 61"]);
  });

  test("a record is locked until its holder moves on, and changes show at once", () => {
    create(1, 2);
    const [first, second] = [opened({ lock: "automatic" }), opened({ lock: "manual" })];
    first.find(1);
    expect(
      statuses(
        second.file,
        () => second.find(2),
        () => second.find(1),
        () => second.write(1),
      ),
    ).toBe("00 51 51");
    first.entry.balance = 5;
    first.file.rewrite(first.entry);
    expect([second.find(1), second.entry.balance]).toEqual([true, 5]);
  });

  test("two processes that post to one record lose no update", async () => {
    create(1);
    const children = await Promise.all([1, 2].map(() => start(["post", "indexed", 300], { env: env() }).shown()));
    expect(await Promise.all(children.map((child) => child.finish()))).toMatchObject([{ code: 0 }, { code: 0 }]);
    const result = opened({});
    expect([result.find(1), result.entry.balance]).toEqual([true, 600]);
  });

  test("a process that is killed leaves a prefix of its writes under every key, and no lock", async () => {
    await (await start(["keepWriting", "indexed", 50], { env: env() }).shown(3)).kill("SIGKILL");
    const { keyed: file, entry } = ledger();
    while (!file.open("input")) expect(file.status).toBe("61");
    const [byNumber, ...byOthers] = [entry.$.number, entry.$.branch, entry.$.reference].map((key) => {
      const numbers = [];
      for (file.start("first", key); file.tryRead();) numbers.push(entry.number);
      return numbers.sort((a, b) => a - b);
    });
    expect(byNumber.length).toBeGreaterThanOrEqual(100);
    expect([byNumber.at(-1), ...byOthers]).toEqual([byNumber.length, byNumber, byNumber]);
  });

  test("a server that has gone gives status 30, and no password", async () => {
    create(1);
    const relay = await startRelay(site.setting);
    const program = box.program({ env: { COB_INDEXED_STORE: relay.url } });
    const cut = ledger({}, program);
    cut.file.open("i-o");
    await relay.stop();
    expect(
      statuses(
        cut.file,
        () => cut.write(2),
        () => cut.file.close(),
        () => cut.file.open("input"),
      ),
    ).toBe("30 00 30");
    const url = Object.assign(new URL(relay.url), { password: "secret" }).href;
    const { file } = new Ledger(box.program({ env: { COB_INDEXED_STORE: url } }), "indexed");
    expect(() => file.open("input")).toThrow(/status 30.*cannot connect/);
    expect(() => file.open("input")).not.toThrow(/secret/);
  });
});
