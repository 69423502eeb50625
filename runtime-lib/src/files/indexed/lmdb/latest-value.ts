import { compareBytes, copyBytes, copyShort, viewOf } from "../../io/bytes.js";

/** A copy of the value last read, which a READ and the REWRITE after it ask for three times. */
export class LatestValue {
  value: Uint8Array | undefined;
  private key = new Uint8Array(0);
  private known = false;
  private bytes: Uint8Array = new Uint8Array(0);
  private view = viewOf(this.bytes);
  /** lmdb's buffer, which it reuses, and which only pretends to have the value's length. */
  private source: Uint8Array | undefined;
  private sourceView = this.view;

  isOf(key: Uint8Array): boolean {
    return this.known && key.length === this.key.length && compareBytes(key, 0, this.key, 0, key.length) === 0;
  }

  keep(key: Uint8Array, source: Uint8Array | undefined): Uint8Array | undefined {
    if (key.length !== this.key.length) this.key = new Uint8Array(key.length);
    copyShort(key, 0, this.key, 0, key.length);
    this.known = true;
    return (this.value = source && this.copy(source));
  }

  forget(): void {
    this.known = false;
  }

  private copy(source: Uint8Array): Uint8Array {
    const { length } = source;
    if (source !== this.source) this.sourceView = viewOf((this.source = source));
    if (length > this.view.byteLength) this.view = viewOf(new Uint8Array(length));
    if (length !== this.bytes.length) this.bytes = new Uint8Array(this.view.buffer, 0, length);
    copyBytes(this.sourceView, 0, this.view, 0, length);
    return this.bytes;
  }
}
