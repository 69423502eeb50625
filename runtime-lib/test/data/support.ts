import { record, type DataOptions, type Field, type Item } from "../../src/data/index.js";

/** An item's bytes in upper-case hexadecimal. */
export function hexOf(item: Item): string {
  return Buffer.from(item.$bytes.subarray(item.$offset, item.$offset + item.length))
    .toString("hex")
    .toUpperCase();
}

/** A fresh item, in its initial state. */
export function itemOf<I>(field: Field<unknown, I>, options?: DataOptions): I {
  return new (record({ field: field as Field }, options))().$.field as I;
}

/** A fresh item that holds the given bytes. */
export function holding<I extends Item>(field: Field<unknown, I>, bytes: string, options?: DataOptions): I {
  const item = itemOf(field, options);
  item.$bytes.set(Buffer.from(bytes, "hex"), item.$offset);
  return item;
}
