import { literal, text, type IndexedFileOptions, type Item } from "cob2ts-runtime";
import type { KeyPlace } from "../../../translator/src/index.js";

/** The keys of an indexed file, for a record that is plain bytes. */
export function keyOptions(record: Item, keys: KeyPlace[]): Pick<IndexedFileOptions, "key" | "alternateKeys"> {
  const [{ key }, ...alternateKeys] = keys.map(({ parts, duplicates, suppress }) => ({
    key: parts.map(({ offset, length }) => record.part(offset + 1, length)),
    duplicates,
    suppress: suppress === undefined ? undefined : byteItem(suppress),
  }));
  return { key, alternateKeys };
}

function byteItem(byte: number): Item {
  const item = literal("", text(1));
  item.$bytes[item.$offset] = byte;
  return item;
}
