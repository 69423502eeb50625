// A handle is four bytes. It numbers a stream of the run unit, so that a stray value cannot reach any other descriptor.

import { closeSync, constants, fstatSync, fsyncSync, openSync, readSync, writeSync } from "node:fs";
import type { Item } from "../data/index.js";
import { bytesOf } from "../program/item-bytes.js";
import type { Program } from "../program/program.js";
import { need, numberIn, reach, readUnsigned, writeUnsigned } from "./arguments.js";
import { attempt, pathIn } from "./paths.js";

const FAILED = -1;
const AT_END = 10;
const WRITE_FAILED = 30;
const NOT_FOUND = 35;
const ASK_SIZE = 0x80;

/** The descriptor of each handle that is open. */
class Streams extends Map<number, number> {
  latest = 0;

  close(): void {
    for (const descriptor of this.values()) closeSync(descriptor);
  }
}

function streamsOf({ runUnit }: Program): Streams {
  return runUnit.shared(Streams, () => {
    const streams = new Streams();
    runUnit.track(streams);
    return streams;
  });
}

function open(caller: Program, name: Item, access: Item, handle: Item, extraFlags: number): number {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_TRUNC } = constants;
  const flags: number | undefined = [O_RDONLY, O_WRONLY | O_CREAT | O_TRUNC, O_RDWR][(numberIn(access) & 0x3f) - 1];
  reach(handle, 4).fill(0xff);
  if (flags === undefined) return FAILED;
  return attempt(NOT_FOUND, () => {
    const streams = streamsOf(caller);
    streams.set(++streams.latest, openSync(pathIn(caller, name), flags | extraFlags, 0o660));
    writeUnsigned(reach(handle, 4), [streams.latest, 4]);
  });
}

function withStream(
  caller: Program,
  handle: Item,
  failure: number,
  use: (descriptor: number) => number | void,
): number {
  const descriptor = streamsOf(caller).get(readUnsigned(reach(handle, 4)));
  return descriptor === undefined ? FAILED : attempt(failure, () => use(descriptor));
}

/** Opens a file as bytes. `access` is 1 to read, 2 to write afresh, or 3 for both; 35 when it cannot be opened. */
export function CBL_OPEN_FILE(this: Program, name: Item, access: Item, deny: Item, device: Item, handle: Item): number {
  need("CBL_OPEN_FILE", name, access, deny, device, handle);
  return open(this, name, access, handle, 0);
}

/** As CBL_OPEN_FILE, but the file starts empty, whether or not it existed. */
export function CBL_CREATE_FILE(
  this: Program,
  name: Item,
  access: Item,
  deny: Item,
  device: Item,
  handle: Item,
): number {
  need("CBL_CREATE_FILE", name, access, deny, device, handle);
  return open(this, name, access, handle, constants.O_CREAT | constants.O_TRUNC);
}

/** Reads `count` bytes from `offset`; 10 at the end of the file. With flags 128 it sets `offset` to the file's size. */
export function CBL_READ_FILE(this: Program, handle: Item, offset: Item, count: Item, flags: Item, data: Item): number {
  need("CBL_READ_FILE", handle, offset, count, flags, data);
  return withStream(this, handle, FAILED, (descriptor) => {
    const target = reach(data, numberIn(count));
    const atEnd = target.length > 0 && readSync(descriptor, target, 0, target.length, numberIn(offset)) === 0;
    if (numberIn(flags) & ASK_SIZE) writeUnsigned(bytesOf(offset), [fstatSync(descriptor).size, offset.length]);
    return atEnd ? AT_END : 0;
  });
}

/** Writes `count` bytes at `offset`; 30 on failure. */
export function CBL_WRITE_FILE(
  this: Program,
  handle: Item,
  offset: Item,
  count: Item,
  flags: Item,
  data: Item,
): number {
  need("CBL_WRITE_FILE", handle, offset, count, flags, data);
  return withStream(this, handle, WRITE_FAILED, (descriptor) => {
    const bytes = reach(data, numberIn(count));
    return writeSync(descriptor, bytes, 0, bytes.length, numberIn(offset)) === bytes.length ? 0 : WRITE_FAILED;
  });
}

/** Waits until what was written is on disk. */
export function CBL_FLUSH_FILE(this: Program, handle: Item): number {
  need("CBL_FLUSH_FILE", handle);
  return withStream(this, handle, WRITE_FAILED, fsyncSync);
}

/** Closes a byte stream; -1 when the handle is not open. */
export function CBL_CLOSE_FILE(this: Program, handle: Item): number {
  need("CBL_CLOSE_FILE", handle);
  return withStream(this, handle, FAILED, (descriptor) => {
    streamsOf(this).delete(readUnsigned(reach(handle, 4)));
    closeSync(descriptor);
  });
}
