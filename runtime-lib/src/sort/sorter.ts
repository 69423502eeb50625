import { copyBytes, fillBytes } from "../files/io/bytes.js";
import type { RecordLayout } from "../files/record-area.js";
import { Batch } from "./batch.js";
import { entrySize, WORD, type Entries } from "./entries.js";
import { Merger } from "./merger.js";
import type { SortKeys } from "./sort-keys.js";
import { SpillFile } from "./spill-file.js";

/** Takes records from a record area and gives them back in order. Equal keys keep the order of their arrival. */
export class Sorter {
  private readonly batch: Batch;
  private spilled: SpillFile | undefined;
  private output: Entries;

  constructor(
    private readonly layout: RecordLayout,
    private readonly keys: SortKeys,
    budget: number,
    private readonly temporaryFolder: () => string,
  ) {
    this.output = this.batch = new Batch(keys.size, budget);
  }

  add(length: number): void {
    const { batch, keys } = this;
    const size = entrySize(keys.size, length);
    if (!batch.hasRoomFor(size)) this.spill();
    const at = batch.add(size);
    const { view } = batch;
    keys.write(view, at);
    view.setInt32(at + keys.size, length, true);
    copyBytes(this.layout.area.view, 0, view, at + keys.size + WORD, length);
  }

  /** Ends the input. */
  sort(): void {
    const { batch, spilled } = this;
    batch.sort();
    if (spilled !== undefined) this.output = new Merger([...spilled.runs(), batch], this.keys.size);
  }

  /** Copies the next record into the area, and answers its length: -1 after the last. */
  next(): number {
    const { output, keys } = this;
    if (!output.advance()) return -1;
    const { area, max, encoding } = this.layout;
    const { view, at } = output;
    const length = view.getInt32(at + keys.size, true);
    copyBytes(view, at + keys.size + WORD, area.view, 0, length);
    if (length < max) fillBytes(area.view, encoding.space, length, max);
    return length;
  }

  close(): void {
    this.spilled?.close();
  }

  private spill(): void {
    const { batch, keys } = this;
    this.spilled ??= new SpillFile(this.temporaryFolder(), keys.size, entrySize(keys.size, this.layout.max));
    batch.sort();
    this.spilled.writeRun(batch);
    batch.clear();
  }
}
