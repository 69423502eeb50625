import { expect, test } from "@jest/globals";
import * as words from "../../src/data/bytes.js";
import { storageOver } from "../../src/data/storage.js";
import { Random } from "./random.js";

/** Runs of bytes that make NaNs and both zeros, when read as doubles. */
function awkwardBytes(random: Random): Uint8Array {
  const bytes = random.list(90, () =>
    Array<number>(random.between(2, 12)).fill(random.pick([0, 0, 0x20, 0xff, 0x80, 0x7f, 0xf4])),
  );
  return Uint8Array.from(
    bytes.flatMap((run) => (random.oneIn(3) ? run.slice(0, 1) : run)).concat(Array(300).fill(0x20)),
  );
}

test("the loops over words agree with loops over bytes", () => {
  const random = new Random(9);
  for (let round = 0; round < 1500; round++) {
    const memory = storageOver(awkwardBytes(random));
    const { bytes, view } = memory;
    const [from, length, byte] = [
      random.between(20, 150),
      random.between(0, random.pick([9, 40, 140])),
      random.pick([0, 0x20, 0xff]),
    ];
    const [to, end] = [from + random.between(-20, 20), from + length];
    const run = [...bytes.subarray(from, end)];
    const firstWhere = (holds: (found: number, i: number) => boolean): number =>
      run.some(holds) ? run.findIndex(holds) : length;

    expect([
      words.commonLength(view, from, view, to, length),
      words.indexOfByte(view, from, end, byte) - from,
      words.skipBytes(view, from, end, byte) - from,
      words.trimmedEnd(view, from, end, byte) - from,
      words.countBytes(view, from, end, byte),
    ]).toEqual([
      firstWhere((found, i) => found !== bytes[to + i]),
      firstWhere((found) => found === byte),
      firstWhere((found) => found !== byte),
      run.findLastIndex((found) => found !== byte) + 1,
      run.filter((found) => found === byte).length,
    ]);

    const expected = bytes
      .slice()
      .copyWithin(to, from, end)
      .fill(byte, 200, 200 + length);
    const target = random.oneIn(2) ? memory : storageOver(bytes.slice());
    words.copyBytes(memory, from, target, to, length);
    words.fillBytes(target, 200, 200 + length, byte);
    expect(Buffer.compare(target.bytes, expected)).toBe(0);
  }
});
