import { dec, Decimal } from "../numbers/decimal.js";

const mostDigits = 38;
const mostExponentDigits = 4;
const lowerCaseBit = 0x20;

/** Reads a number from text. It stops at the first character that is wrong. */
class NumberReader {
  private at = 0;
  private sign = 0;
  private digits = 0;
  private scale = 0;
  private units: number | bigint = 0;

  constructor(
    private readonly text: string,
    private readonly decimalComma: boolean,
  ) {}

  /** The form of NUMVAL, or with a currency sign that of NUMVAL-C. */
  readFixed(currency?: string): boolean {
    this.readSign();
    if (currency !== undefined && this.take(currency.trim())) this.readSign();
    return this.readDigits(currency !== undefined) && this.readTrailingSign() && this.atEnd();
  }

  /** The form of NUMVAL-F. */
  readFloating(): boolean {
    this.readSign();
    if (!this.readDigits(false)) return false;
    this.readSign();
    if (this.atEnd()) return true;
    if (!this.take("E") && !this.take("e")) return false;
    this.skipSpaces();
    const negative = this.take("-");
    if (!negative && !this.take("+")) return false;
    this.skipSpaces();
    const start = this.at;
    while (this.digit() >= 0 && this.at - start < mostExponentDigits) this.at++;
    this.scale += Number(this.text.slice(start, this.at)) * (negative ? 1 : -1);
    return this.at > start && this.atEnd();
  }

  /** What was read. */
  get value(): Decimal {
    return Decimal.of(this.sign < 0 ? -this.units : this.units, this.scale);
  }

  /** Where reading stopped, from 1. */
  get position(): number {
    return this.at + 1;
  }

  private take(expected: string): boolean {
    const found =
      expected.length === 1 ? this.peek() === expected.charCodeAt(0) : this.text.startsWith(expected, this.at);
    if (!found) return false;
    this.at += expected.length;
    return true;
  }

  /** The next character's code; -1 at the end. */
  private peek(): number {
    return this.at < this.text.length ? this.text.charCodeAt(this.at) : -1;
  }

  private digit(): number {
    const digit = this.peek() - 0x30;
    return digit <= 9 ? digit : -1;
  }

  private skipSpaces(): void {
    while (this.peek() === 0x20) this.at++;
  }

  private atEnd(): boolean {
    this.skipSpaces();
    return this.at === this.text.length;
  }

  private readSign(): void {
    this.skipSpaces();
    const code = this.peek();
    if (this.sign !== 0 || (code !== 0x2b && code !== 0x2d)) return;
    this.sign = code === 0x2d ? -1 : 1;
    this.at++;
    this.skipSpaces();
  }

  private readTrailingSign(): boolean {
    this.readSign();
    if (this.sign !== 0 || this.at === this.text.length) return true;
    const first = this.peek() | lowerCaseBit;
    if (first !== 0x63 && first !== 0x64) return false;
    this.sign = -1;
    this.at++;
    // The R of CR, or the B of DB.
    if ((this.peek() | lowerCaseBit) !== (first === 0x63 ? 0x72 : 0x62)) return false;
    this.at++;
    return true;
  }

  private readDigits(grouped: boolean): boolean {
    const point = this.decimalComma ? 0x2c : 0x2e;
    const separator = this.decimalComma ? 0x2e : 0x2c;
    for (let inFraction = false; ; this.at++) {
      const digit = this.digit();
      if (digit >= 0) {
        if (++this.digits > mostDigits) return false;
        this.units = this.digits <= 15 ? Number(this.units) * 10 + digit : BigInt(this.units) * 10n + BigInt(digit);
        if (inFraction) this.scale++;
      } else if (!inFraction && this.peek() === point) inFraction = true;
      else if (inFraction || !grouped || this.digits === 0 || this.peek() !== separator) return this.digits > 0;
    }
  }
}

/** NUMVAL: the number in a text such as " -12.5" or "12.5 CR"; 0 when the text is not of that form. */
export function numval(text: string, decimalComma = false): Decimal {
  const reader = new NumberReader(text, decimalComma);
  return reader.readFixed() ? reader.value : dec(0);
}

/** NUMVAL-C: the number in a text such as "$1,234.50-"; 0 when the text is not of that form. */
export function numvalC(text: string, currency = "$", decimalComma = false): Decimal {
  const reader = new NumberReader(text, decimalComma);
  return reader.readFixed(currency) ? reader.value : dec(0);
}

/** NUMVAL-F: the number in a text such as "1.5E+3"; 0 when the text is not of that form. */
export function numvalF(text: string, decimalComma = false): Decimal {
  const reader = new NumberReader(text, decimalComma);
  return reader.readFloating() ? reader.value : dec(0);
}

/** TEST-NUMVAL: 0 when `numval` can read the text, else the position of the first wrong or missing character. */
export function testNumval(text: string, decimalComma = false): number {
  const reader = new NumberReader(text, decimalComma);
  return reader.readFixed() ? 0 : reader.position;
}

/** TEST-NUMVAL-C: 0 when `numvalC` can read the text, else the position of the first wrong or missing character. */
export function testNumvalC(text: string, currency = "$", decimalComma = false): number {
  const reader = new NumberReader(text, decimalComma);
  return reader.readFixed(currency) ? 0 : reader.position;
}

/** TEST-NUMVAL-F: 0 when `numvalF` can read the text, else the position of the first wrong or missing character. */
export function testNumvalF(text: string, decimalComma = false): number {
  const reader = new NumberReader(text, decimalComma);
  return reader.readFloating() ? 0 : reader.position;
}
