// The return codes are GnuCOBOL's.

import { copyFileSync, mkdirSync, renameSync, rmdirSync, statSync, unlinkSync } from "node:fs";
import type { Item } from "../data/index.js";
import { bytesOf } from "../program/item-bytes.js";
import type { Program } from "../program/program.js";
import { need, numberIn, reach, writeUnsigned } from "./arguments.js";
import { attempt, pathIn } from "./paths.js";

const NOT_FOUND = 35;
const FAILED = 128;
const BAD_FLAGS = 129;

/** Fills 16 bytes with a file's size (8), and the day, month, year (2), hour, minute and second of its last change. */
export function CBL_CHECK_FILE_EXIST(this: Program, name: Item, details: Item): number {
  need("CBL_CHECK_FILE_EXIST", name, details);
  return attempt(NOT_FOUND, () => {
    const { size, mtime } = statSync(pathIn(this, name));
    const day = mtime.getDate() * 256 + mtime.getMonth() + 1;
    const time = (mtime.getHours() * 256 + mtime.getMinutes()) * 256 + mtime.getSeconds();
    writeUnsigned(bytesOf(details), [size, 8], [day, 2], [mtime.getFullYear(), 2], [time, 3], [0, 1]);
  });
}

/** Fills 16 bytes with a file's size (8), and the YYYYMMDD (4) and hhmmsscc (4) of its last change. */
export function C$FILEINFO(this: Program, name: Item, details: Item): number {
  need("C$FILEINFO", name, details);
  return attempt(NOT_FOUND, () => {
    const { size, mtime } = statSync(pathIn(this, name));
    const date = mtime.getFullYear() * 10_000 + (mtime.getMonth() + 1) * 100 + mtime.getDate();
    const time = mtime.getHours() * 1_000_000 + mtime.getMinutes() * 10_000 + mtime.getSeconds() * 100;
    writeUnsigned(bytesOf(details), [size, 8], [date, 4], [time, 4]);
  });
}

/** Copies a file; -1 on failure. */
export function CBL_COPY_FILE(this: Program, from: Item, to: Item): number {
  need("CBL_COPY_FILE", from, to);
  return attempt(-1, () => copyFileSync(pathIn(this, from), pathIn(this, to)));
}

/** Copies a file; 128 on failure. */
export function C$COPY(this: Program, from: Item, to: Item): number {
  need("C$COPY", from, to);
  return attempt(FAILED, () => copyFileSync(pathIn(this, from), pathIn(this, to)));
}

/** Renames a file; 128 on failure. */
export function CBL_RENAME_FILE(this: Program, from: Item, to: Item): number {
  need("CBL_RENAME_FILE", from, to);
  return attempt(FAILED, () => renameSync(pathIn(this, from), pathIn(this, to)));
}

/** Deletes a file; 128 on failure. */
export function CBL_DELETE_FILE(this: Program, name: Item): number {
  need("CBL_DELETE_FILE", name);
  return attempt(FAILED, () => unlinkSync(pathIn(this, name)));
}

/** Makes one folder; 128 on failure. */
export function CBL_CREATE_DIR(this: Program, name: Item): number {
  need("CBL_CREATE_DIR", name);
  return attempt(FAILED, () => mkdirSync(pathIn(this, name), 0o770));
}

/** Removes an empty folder; 128 on failure. */
export function CBL_DELETE_DIR(this: Program, name: Item): number {
  need("CBL_DELETE_DIR", name);
  return attempt(FAILED, () => rmdirSync(pathIn(this, name)));
}

/** Changes the run unit's folder, not the process's; 128 on failure. */
export function CBL_CHANGE_DIR(this: Program, name: Item): number {
  need("CBL_CHANGE_DIR", name);
  return attempt(FAILED, () => {
    const path = pathIn(this, name);
    if (!statSync(path).isDirectory()) return FAILED;
    this.runUnit.cwd = path;
  });
}

/** As CBL_CHANGE_DIR, and also stores its return code. */
export function C$CHDIR(this: Program, name: Item, result?: Item): number {
  need("C$CHDIR", name);
  const returnCode = CBL_CHANGE_DIR.call(this, name);
  result?.set(returnCode);
  return returnCode;
}

/** Gives the run unit's folder, in quotes if it has a space; 128 when it is longer than `length`. `flags` must be 0. */
export function CBL_GET_CURRENT_DIR(this: Program, flags: Item, length: Item, folder: Item): number {
  need("CBL_GET_CURRENT_DIR", flags, length, folder);
  if (numberIn(flags) !== 0) return BAD_FLAGS;
  const { cwd } = this.runUnit;
  const path = folder.$encoding.encode(cwd.includes(" ") ? `"${cwd}"` : cwd);
  const target = reach(folder, numberIn(length)).fill(folder.$encoding.space);
  if (path.length > target.length) return FAILED;
  target.set(path);
  return 0;
}

export { CBL_CREATE_DIR as C$MAKEDIR, CBL_DELETE_FILE as C$DELETE };
