// A record gets an address when a program first asks for one. Addresses only grow and are never used again, so a
// pointer to freed storage is caught instead of reaching other data.

import { Place, type Item } from "../data/item.js";
import { anyText } from "../data/literals.js";
import { allocate, Storage } from "../data/storage.js";
import { utf8 } from "../encoding/index.js";
import { CobolError } from "./errors.js";
import type { RunUnit } from "./run-unit.js";

const FIRST_ADDRESS = 0x10000;
/** Blocks lie at least this far apart, so that an address just past one is not inside the next. */
const GAP = 16;
/** GnuCOBOL's limit. */
const LARGEST_ALLOCATION = 999_999_998;

interface Block {
  /** The address of the storage's `base`. */
  readonly start: number;
  /** Undefined after FREE. */
  storage: Storage | undefined;
  readonly allocated: boolean;
}

/** What the pointers of one run unit point to. */
export class AddressSpace {
  /** In the order of their addresses. */
  private blocks: Block[] = [];
  /** Small records share an array, in which each is known by where it ends. The value is the address of index 0. */
  private readonly origins = new WeakMap<Uint8Array, Map<number, number>>();
  private nextStart = FIRST_ADDRESS;
  private freed = 0;

  static of(runUnit: RunUnit): AddressSpace {
    return runUnit.shared(AddressSpace, () => new AddressSpace());
  }

  addressOf(item: Item): number {
    const { bytes, view, limit } = item.$place.storage;
    // The item may be a linkage item in the middle of a record, so the block starts with the array.
    return (this.origins.get(bytes)?.get(limit) ?? this.add(new Storage(bytes, view, 0, limit), false)) + item.$offset;
  }

  /** The address just past a block is valid, since a loop that walks a table may set it before it stops. */
  storageAt(address: number, encoding = utf8): Item {
    const { start = 0, storage } = this.blockAt(address) ?? {};
    if (storage === undefined || storage.base + address - start > storage.limit) {
      throw new CobolError("A pointer holds neither NULL nor the address of any storage; the storage may be freed.");
    }
    const { bytes, view, limit } = storage;
    const base = storage.base + address - start;
    return new Place(new Storage(bytes, view, base, limit), 0, limit - base, anyText(encoding));
  }

  allocate(size: number): number {
    if (!(size > 0 && size <= LARGEST_ALLOCATION)) return 0;
    try {
      return this.add(allocate(Math.ceil(size)), true);
    } catch (error) {
      if ((error as Error).message.includes("allocation failed")) return 0;
      throw error;
    }
  }

  free(address: number): void {
    const block = this.blockAt(address);
    if (block?.start !== address || !block.allocated || block.storage === undefined) return;
    block.storage = undefined;
    if (++this.freed * 2 < this.blocks.length) return;
    this.blocks = this.blocks.filter(({ storage }) => storage !== undefined);
    this.freed = 0;
  }

  private add(storage: Storage, allocated: boolean): number {
    const { bytes, base, limit } = storage;
    const start = this.nextStart;
    this.nextStart += (Math.ceil((limit - base) / GAP) + 1) * GAP;
    this.blocks.push({ start, storage, allocated });
    this.origins.set(bytes, (this.origins.get(bytes) ?? new Map<number, number>()).set(limit, start - base));
    return start;
  }

  /** The last block that starts at or before an address. */
  private blockAt(address: number): Block | undefined {
    let low = 0;
    for (let high = this.blocks.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.blocks[middle].start <= address) low = middle + 1;
      else high = middle;
    }
    return low === 0 ? undefined : this.blocks[low - 1];
  }
}
