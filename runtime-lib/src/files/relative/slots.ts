import { ftruncateSync } from "node:fs";
import { copyBytes, viewOf } from "../io/bytes.js";
import type { DiskFile } from "../io/disk.js";
import { FileFailure, Status } from "../status.js";

/** The record's length as 64 bits, little-endian. Zero marks an empty slot. */
const HEADER = 8;
const READ_AHEAD = 64 * 1024;

/** The numbered slots of a relative file, counted from 1. Every change goes straight to the system. */
export class Slots {
  private readonly slotSize: number;
  private readonly window: Uint8Array;
  private readonly view: DataView;
  private readonly outgoing: Uint8Array;
  private readonly outgoingView: DataView;
  /** The window holds `held` slots from number `first` on. */
  private first = 0;
  private held = 0;
  private size: number | undefined;

  constructor(
    private readonly file: DiskFile,
    private readonly recordSize: number,
  ) {
    this.slotSize = HEADER + recordSize;
    this.window = new Uint8Array(Math.ceil(READ_AHEAD / this.slotSize) * this.slotSize);
    this.view = viewOf(this.window);
    this.outgoing = new Uint8Array(this.slotSize);
    this.outgoingView = viewOf(this.outgoing);
  }

  /** The highest number that the file has a slot for. */
  get count(): number {
    return Math.ceil((this.size ??= this.file.size) / this.slotSize);
  }

  /** The highest number whose slot has an exact position. */
  get limit(): number {
    return Math.floor(Number.MAX_SAFE_INTEGER / this.slotSize);
  }

  /** The length of the record in a slot, or 0. `ahead` says which neighbours are likely to be wanted next. */
  lengthAt(number: number, ahead: -1 | 0 | 1 = 0): number {
    if (!(number >= 1 && number <= this.count)) return 0;
    if (!this.holds(number)) this.load(number, ahead);
    const at = (number - this.first) * this.slotSize;
    const length = this.view.getUint32(at, true);
    if (length > this.recordSize || this.view.getUint32(at + 4, true) !== 0) {
      throw new FileFailure(Status.permanentError, `record ${number} is not one of at most ${this.recordSize} bytes`);
    }
    return length;
  }

  /** Copies out a whole slot, and answers the record's length. */
  read(number: number, target: DataView): number {
    const length = this.lengthAt(number);
    copyBytes(this.view, (number - this.first) * this.slotSize + HEADER, target, 0, this.recordSize);
    return length;
  }

  write(number: number, source: DataView, length: number): void {
    copyBytes(source, 0, this.outgoingView, HEADER, this.recordSize);
    this.store(number, length, this.slotSize);
  }

  clear(number: number): void {
    this.store(number, 0, HEADER);
  }

  /** Forgets what was read, which another program may have changed. */
  refresh(): void {
    this.held = 0;
    this.size = undefined;
  }

  private holds(number: number): boolean {
    return number >= this.first && number < this.first + this.held;
  }

  private load(number: number, ahead: -1 | 0 | 1): void {
    const { slotSize, window } = this;
    const wanted = ahead === 0 ? 1 : window.length / slotSize;
    this.held = 0;
    this.first = ahead < 0 ? Math.max(number - wanted + 1, 1) : number;
    const length = this.file.read(window, 0, wanted * slotSize, (this.first - 1) * slotSize);
    // A slot that the end of the file cuts short was never completely written.
    window.fill(0, length - (length % slotSize), wanted * slotSize);
    this.held = wanted;
  }

  private store(number: number, length: number, byteCount: number): void {
    const { file, outgoingView } = this;
    const position = (number - 1) * this.slotSize;
    const size = (this.size ??= file.size);
    outgoingView.setUint32(0, length, true);
    try {
      file.write(this.outgoing, byteCount, position);
    } catch (error) {
      this.refresh();
      const end = file.size;
      if (end > position && end < position + byteCount) ftruncateSync(file.descriptor, Math.min(size, position));
      throw error;
    }
    this.size = Math.max(size, position + byteCount);
    if (this.holds(number)) copyBytes(outgoingView, 0, this.view, (number - this.first) * this.slotSize, byteCount);
  }
}
