import { utf8, type Encoding, type SignConvention } from "cob2ts-runtime";
import * as codePages from "cob2ts-runtime/encodings";
import type { DataItem } from "../../../../translator/src/model/data/item.js";
import { encodingNames, exportNameOf } from "../../../../translator/src/model/settings.js";
import { unknownName } from "../../support/exit.js";
import type { Codec } from "./codec.js";
import { FloatCodec, NumberCodec } from "./number-codec.js";
import { TextCodec } from "./text-codec.js";

/** What the bytes of a record mean: an encoding, and a way to sign zoned numbers. */
export class Style {
  private static readonly known = new Map<string, Style>();
  private readonly codecs = new Map<DataItem, Codec>();

  private constructor(
    /** Such as "cp037" or "utf-8/overpunch". */
    readonly name: string,
    readonly encoding: Encoding,
    readonly signs: SignConvention | undefined,
  ) {}

  /** Equal styles are one object. EBCDIC has only its own signs. */
  static of(encoding: Encoding, wanted: SignConvention | undefined): Style {
    const signs = encoding.isAscii ? wanted : undefined;
    const name = signs ? `${encoding.name}/${signs}` : encoding.name;
    if (!Style.known.has(name)) Style.known.set(name, new Style(name, encoding, signs));
    return Style.known.get(name)!;
  }

  /** The style that has this `name`, if any does. */
  static named(name: string): Style | undefined {
    const [, encoding, signs] = /^([^/]+)(?:\/(overpunch|netcobol))?$/.exec(name) ?? [];
    if (!encodingNames.includes(encoding)) return undefined;
    return Style.known.get(name) ?? Style.of(encodingNamed(encoding, ""), signs as SignConvention | undefined);
  }

  codec(item: DataItem): Codec {
    let codec = this.codecs.get(item);
    if (codec === undefined) {
      const Kind = item.category === "float" ? FloatCodec : holdsNumber(item) ? NumberCodec : TextCodec;
      this.codecs.set(item, (codec = new Kind(item, this)));
    }
    return codec;
  }
}

/** Whether an item's value is a number, and not text. */
export function holdsNumber(item: DataItem): boolean {
  return item.isNumeric || item.category === "pointer";
}

/** The encoding that `option` names. ASCII is part of UTF-8. */
export function encodingNamed(written: string, option: string): Encoding {
  try {
    const name = /^(us-)?ascii$/i.test(written) ? "utf8" : exportNameOf(written);
    return name === "utf8" ? utf8 : codePages[name];
  } catch {
    throw unknownName(option, written, encodingNames);
  }
}
