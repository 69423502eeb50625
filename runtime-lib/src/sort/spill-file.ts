import { closeSync, openSync, readSync, unlinkSync, writeSync } from "node:fs";
import { join } from "node:path";
import { ByteReader } from "../files/io/byte-reader.js";
import { copyBytes, viewOf } from "../files/io/bytes.js";
import { entrySize, WORD, type Entries } from "./entries.js";

const WRITE_BUFFER = 1024 * 1024;
/** What the readers of all runs share, and the limits for one of them. */
const READ_BUFFERS = 32 * 1024 * 1024;
const LARGEST_READ = 256 * 1024;
const SMALLEST_READ = 4096;

/**
 * Sorted runs of entries, one after another in a temporary file. The file loses its name as soon as it is open, so
 * the system removes it however the process ends.
 */
export class SpillFile {
  private readonly descriptor: number;
  private readonly buffer: DataView;
  private readonly ends: number[] = [];
  private size = 0;

  constructor(
    folder: string,
    private readonly keySize: number,
    private readonly longestEntry: number,
  ) {
    const path = join(folder, `cob2ts-sort-${process.pid}-${Math.random().toString(36).slice(2)}`);
    this.buffer = viewOf(new Uint8Array(WRITE_BUFFER + longestEntry));
    this.descriptor = openSync(path, "wx+", 0o600);
    unlinkSync(path);
  }

  writeRun(entries: Entries): void {
    const { buffer, keySize } = this;
    let used = 0;
    while (entries.advance()) {
      const { view, at } = entries;
      const size = entrySize(keySize, view.getInt32(at + keySize, true));
      copyBytes(view, at, buffer, used, size);
      used += size;
      if (used < WRITE_BUFFER) continue;
      this.write(used);
      used = 0;
    }
    this.write(used);
    this.ends.push(this.size);
  }

  runs(): Entries[] {
    const { descriptor, ends } = this;
    const bufferSize = Math.max(Math.min(Math.floor(READ_BUFFERS / ends.length), LARGEST_READ), SMALLEST_READ);
    return ends.map((end, run) => {
      let position = run === 0 ? 0 : ends[run - 1];
      const source = (bytes: Uint8Array, offset: number, length: number): number => {
        const count = readSync(descriptor, bytes, offset, Math.min(length, end - position), position);
        position += count;
        return count;
      };
      return new Run(new ByteReader(source, this.longestEntry, bufferSize), this.keySize);
    });
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private write(length: number): void {
    for (let done = 0; done < length;) done += writeSync(this.descriptor, this.buffer, done, length - done);
    this.size += length;
  }
}

class Run implements Entries {
  readonly view: DataView;
  at = 0;

  constructor(
    private readonly reader: ByteReader,
    private readonly keySize: number,
  ) {
    this.view = reader.view;
  }

  advance(): boolean {
    const { reader, keySize } = this;
    if (reader.ensure(keySize + WORD) === 0) return false;
    const size = reader.ensure(entrySize(keySize, this.view.getInt32(reader.start + keySize, true)));
    this.at = reader.start;
    reader.start += size;
    return true;
  }
}
