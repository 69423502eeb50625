import type { Item } from "../data/index.js";
import { builtinModule, sleep } from "../program/descriptors.js";
import type { Program } from "../program/program.js";
import { need, numberIn } from "./arguments.js";

const OUT_OF_MEMORY = 157;

function pause(caller: Program, milliseconds: number): number {
  if (!(milliseconds >= 0)) return -1;
  caller.runUnit.stdout.flush();
  sleep(milliseconds);
  return 0;
}

/** Waits for a number of seconds, which may have a fraction. */
export function C$SLEEP(this: Program, seconds: Item): number {
  need("C$SLEEP", seconds);
  return pause(this, numberIn(seconds) * 1000);
}

/** Waits for a number of nanoseconds. */
export function CBL_GC_NANOSLEEP(this: Program, nanoseconds: Item): number {
  need("CBL_GC_NANOSLEEP", nanoseconds);
  return pause(this, numberIn(nanoseconds) / 1e6);
}

/** Returns the number of the process. */
export function C$GETPID(): number {
  return process.pid;
}

/** Stores, and returns, how many arguments the calling program was given. */
export function C$NARG(this: Program, count: Item): number {
  need("C$NARG", count);
  count.set(this.argumentCount);
  return this.argumentCount;
}

/** Stores the name of the program that called the calling one, and returns 1; or spaces and 0 in the main program. */
export function C$CALLEDBY(this: Program, name: Item): number {
  need("C$CALLEDBY", name);
  name.set(this.callerId);
  return this.callerId === "" ? 0 : 1;
}

/** Sets `pointer` to fresh storage; 157 when there cannot be that much. */
export function CBL_ALLOC_MEM(this: Program, pointer: Item, size: Item): number {
  need("CBL_ALLOC_MEM", pointer, size);
  const address = this.allocate(numberIn(size));
  pointer.set(address);
  return address === 0 ? OUT_OF_MEMORY : 0;
}

/** Frees what CBL_ALLOC_MEM gave. */
export function CBL_FREE_MEM(this: Program, pointer: Item): number {
  need("CBL_FREE_MEM", pointer);
  this.free(numberIn(pointer));
  return 0;
}

/** Runs a shell command in the run unit's folder and environment. As in GnuCOBOL, it returns the wait status. */
export function SYSTEM(this: Program, command: Item): number {
  need("SYSTEM", command);
  const line = command.text.split("\0", 1)[0].trimEnd();
  if (line === "") return 1;
  const { cwd, env, stdin, stdout, stderr } = this.runUnit;
  stdout.flush();
  const { spawnSync } = builtinModule<typeof import("node:child_process")>("node:child_process");
  const stdio = [stdin, stdout, stderr].map((stream) => (stream.isInherited ? "inherit" : "pipe"));
  const child = spawnSync(line, { shell: true, cwd, env, stdio, maxBuffer: Infinity });
  if (child.stdout) stdout.write(child.stdout);
  if (child.stderr) stderr.write(child.stderr);
  if (child.signal !== null) return builtinModule<typeof import("node:os")>("node:os").constants.signals[child.signal];
  return child.status === null ? -1 : child.status * 256;
}

export { CBL_GC_NANOSLEEP as CBL_OC_NANOSLEEP };
