import { resolve } from "node:path";
import type { Item } from "../data/index.js";
import { systemErrorCode } from "../program/errors.js";
import type { Program } from "../program/program.js";

/** The path that an item names, from the run unit's folder. It ends at a NUL or at trailing spaces, and may be quoted. */
export function pathIn(caller: Program, name: Item): string {
  const path = name.text.split("\0", 1)[0].trimEnd().replaceAll('"', "");
  // An empty name must fail, not stand for the current folder.
  return path === "" ? path : resolve(caller.runUnit.cwd, path);
}

/** The action's return code, or 0 when it has none; `failure` when the operating system refuses it. */
export function attempt(failure: number, action: () => number | void): number {
  try {
    return action() ?? 0;
  } catch (error) {
    if (systemErrorCode(error) === undefined) throw error;
    return failure;
  }
}
