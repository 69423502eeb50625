import type { Item } from "../data/index.js";
import type { Numeric } from "../numbers/decimal.js";
import { bytesOf } from "../program/item-bytes.js";
import { wholeArgument } from "./arguments.js";

/** CONTENT-LENGTH: the bytes before the first NUL of the storage that a pointer leads to; 0 for NULL. */
export function contentLength(storage: Item | undefined): number {
  if (storage === undefined) return 0;
  const end = bytesOf(storage).indexOf(0);
  return end < 0 ? storage.length : end;
}

/** CONTENT-OF: the text of `length` bytes of the storage that a pointer leads to, or by default up to its first NUL. */
export function contentOf(storage: Item | undefined, length: Numeric = 0): string {
  if (storage === undefined) return "";
  return storage.$encoding.decode(
    bytesOf(storage).subarray(0, Math.max(wholeArgument(length), 0) || contentLength(storage)),
  );
}
