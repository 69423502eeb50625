import { closeSync, constants, fdatasyncSync, fstatSync, fsyncSync, openSync, readSync, writeSync } from "node:fs";
import { dirname } from "node:path";

/** An open file of the operating system that knows how to make itself durable. */
export class DiskFile {
  readonly descriptor: number;
  /** False for a pipe or a device, which has no positions and nothing to make durable. */
  readonly regular: boolean;
  /** Whether anything was written since the latest `sync`. */
  changed: boolean;
  private newPath: string | undefined;

  /** With `create`, the file is created or emptied. */
  constructor(
    readonly path: string,
    access: "read" | "update" | "append",
    create = false,
    permissions = 0o666,
  ) {
    const { O_RDONLY, O_RDWR, O_WRONLY, O_APPEND, O_CREAT, O_TRUNC } = constants;
    const flags = { read: O_RDONLY, update: O_RDWR, append: O_WRONLY | O_APPEND }[access];
    this.descriptor = openSync(path, create ? flags | O_CREAT | O_TRUNC : flags, permissions);
    this.regular = fstatSync(this.descriptor).isFile();
    this.changed = create;
    this.newPath = create ? path : undefined;
  }

  get size(): number {
    return fstatSync(this.descriptor).size;
  }

  /** Reads up to `length` bytes, from where the previous read ended if `position` is null. */
  read(bytes: Uint8Array, offset: number, length: number, position: number | null): number {
    return readSync(this.descriptor, bytes, offset, length, position);
  }

  write(bytes: Uint8Array, length: number, position: number): void {
    this.changed = true;
    for (let done = 0; done < length;) done += writeSync(this.descriptor, bytes, done, length - done, position + done);
  }

  sync(): void {
    if (!this.changed || !this.regular) return;
    fdatasyncSync(this.descriptor);
    if (this.newPath !== undefined) syncFolderOf(this.newPath);
    this.changed = false;
    this.newPath = undefined;
  }

  /** Closes without waiting for the disk. */
  abandon(): void {
    closeSync(this.descriptor);
  }

  close(): void {
    try {
      this.sync();
    } finally {
      this.abandon();
    }
  }
}

/** Makes a new file's name as durable as its contents, where the system offers that. */
export function syncFolderOf(path: string): void {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(dirname(path), "r");
    fsyncSync(descriptor);
  } catch {
    // Windows and some network file systems cannot sync a folder, and a folder need not be readable.
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** For steps whose failure means that someone else was first, or that there is nothing to do. */
export function quietly<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
