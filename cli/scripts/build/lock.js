import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";

const LOCK = "node_modules/.cob2ts-build.lock";
const LONGEST_BUILD_MS = 600_000;

/** Runs `work` once no other build of this checkout is under way. */
export async function withBuildLock(work) {
  while (!tryLock()) await setTimeout(100);
  try {
    await work();
  } finally {
    rmSync(LOCK, { force: true });
  }
}

function tryLock() {
  try {
    writeFileSync(LOCK, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (error.code !== "EEXIST") throw error;
    if (isAbandoned()) rmSync(LOCK, { force: true });
    return false;
  }
}

function isAbandoned() {
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(Number(readFileSync(LOCK, "utf8")) || process.pid, 0);
    return Date.now() - statSync(LOCK).mtimeMs > LONGEST_BUILD_MS;
  } catch (error) {
    return error.code === "ESRCH";
  }
}
