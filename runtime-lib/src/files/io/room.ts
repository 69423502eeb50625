import { readFileSync, statfsSync, statSync } from "node:fs";
import { quietly } from "./disk.js";

/** With less room than this, nothing is buffered, so that the statement that meets a full disk is the one told. */
export const LITTLE_ROOM = 16 * 1024 * 1024;

/** Tells by how much a file can still grow, as far as the system lets on. It knows nothing of quotas. */
export class Room {
  private readonly sizeLimit = fileSizeLimit();

  constructor(private readonly path: string) {}

  get bytes(): number {
    const { path, sizeLimit } = this;
    const disk = quietly(() => statfsSync(path));
    // A file system without a fixed size reports no blocks at all.
    const free = disk === undefined || disk.blocks === 0 ? Infinity : disk.bavail * disk.bsize;
    return sizeLimit === Infinity ? free : Math.min(free, sizeLimit - (quietly(() => statSync(path).size) ?? 0));
  }
}

/** `ulimit -f`, where Linux shows it. */
function fileSizeLimit(): number {
  const limits = quietly(() => readFileSync("/proc/self/limits", "latin1")) ?? "";
  return Number(/^Max file size +(\d+)/m.exec(limits)?.[1] ?? Infinity);
}
