import type { Decimal } from "cob2ts-runtime";
import { Flaw } from "../fields/codec.js";
import { parseDecimal } from "../fields/decimals.js";

type Mark = "." | ",";

/** Digits, perhaps in groups of three, and a fraction after the mark. */
const shapes: Record<Mark, RegExp> = {
  ".": /^[+-]?(\d*|[1-9]\d{0,2}([,'’\s])\d{3}(\2\d{3})*)(\.\d*)?$/,
  ",": /^[+-]?(\d*|[1-9]\d{0,2}([.'’\s])\d{3}(\2\d{3})*)(,\d*)?$/,
};

/** Reads the numbers of one CSV file. The first that can be read only one way settles the decimal mark. */
export class CsvNumbers {
  constructor(
    private mark: Mark | undefined,
    private readonly delimiter: string,
  ) {}

  read(cell: string, isFloat: boolean): Decimal | Flaw {
    const text = cell.trim().replace("\u2212", "-");
    if (/^[+-]?\d+$/.test(text)) return parseDecimal(text) ?? new Flaw("is too large");
    const [, mantissa = text, exponent = ""] = /^([^e]+)(e[+-]?\d+)$/i.exec(text) ?? [];
    if (exponent && !isFloat) return new Flaw("a spreadsheet has rounded; format the column as text or plain numbers");
    const under = (mark: Mark): Decimal | undefined => {
      if (!shapes[mark].test(mantissa)) return undefined;
      return parseDecimal(mantissa.replace(/[^\d+-]/g, (symbol) => (symbol === mark ? "." : "")) + exponent);
    };
    const readings = { ".": under("."), ",": under(",") };
    if (!readings["."] && !readings[","]) return new Flaw("is not a plain number such as -1234.5");
    if (readings["."] && readings[","]?.eq(readings["."])) return readings["."];
    if (!readings["."] || !readings[","]) this.mark ??= readings["."] ? "." : ",";
    // Where commas part the cells, a point is a decimal point.
    else if (this.delimiter === "," && mantissa.includes(".")) this.mark ??= ".";
    if (this.mark === undefined) {
      return new Flaw("may have a fraction or thousands; add --decimal-mark point or --decimal-mark comma");
    }
    return readings[this.mark] ?? new Flaw(`does not have this file's decimal mark, "${this.mark}"`);
  }
}
