import { endianness } from "node:os";
import { viewOf } from "../../io/bytes.js";
import { DiskFile } from "../../io/disk.js";
import { FileFailure, Status } from "../../status.js";
import { PAGE_SIZE } from "./database.js";

/** Offsets in the two pages with which an lmdb file begins. The one with the higher transaction number counts. */
const Meta = { magic: 24, pageCounts: [104, 112, 120], root: 136, transaction: 152 } as const;
const MAGIC = 0xbeefc0de;

/** Refuses a file of another kind, and one that was plainly cut short: lmdb would follow its pointers past the end. */
export function checkFile(path: string): void {
  const file = new DiskFile(path, "read");
  try {
    const bytes = new Uint8Array(2 * PAGE_SIZE);
    const length = file.read(bytes, 0, bytes.length, 0);
    const view = viewOf(bytes);
    const littleEndian = endianness() === "LE";
    if (view.getUint32(Meta.magic, littleEndian) !== MAGIC) {
      throw new FileFailure(Status.otherLayout, "it is not an indexed file of cob2ts");
    }
    const number = (at: number): number => Number(view.getBigInt64(at, littleEndian));
    const meta = number(Meta.transaction) > number(PAGE_SIZE + Meta.transaction) ? 0 : PAGE_SIZE;
    const inUse = Meta.pageCounts.reduce((pages: number, at) => pages + number(meta + at), 2);
    if (length < bytes.length || file.size / PAGE_SIZE < Math.max(inUse, number(meta + Meta.root) + 1)) {
      throw new FileFailure(Status.permanentError, "the file has been cut short");
    }
  } finally {
    file.close();
  }
}
