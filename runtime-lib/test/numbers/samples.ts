/** A repeatable stream of choices for property tests (a 32-bit xorshift). */
export class Samples {
  constructor(private state: number) {}

  /** A whole number from 0 to `limit - 1`. */
  below(limit: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * limit);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  /** Often only 0, 5 and 9, which is where ties and carries are. */
  digits(count: number): string {
    const alphabet = this.pick(["0123456789", "0123456789", "059", "09", "0005"]);
    return Array.from({ length: count }, () => alphabet[this.below(alphabet.length)]).join("");
  }

  /** A decimal literal. Its length is often near 2^53, where the representation changes. */
  decimal(mostDigits = this.pick([2, 4, 8, 12, 17, 38])): string {
    const edge = mostDigits > 15 && this.below(8) === 0;
    const digits = edge ? String(2n ** 53n - 3n + BigInt(this.below(6))) : this.digits(1 + this.below(mostDigits));
    const point = digits.length - this.below(Math.min(digits.length, this.pick([0, 2, 6, 38])) + 1);
    return `${this.below(3) === 0 ? "-" : ""}${digits.slice(0, point) || "0"}.${digits.slice(point)}`.replace(
      /\.$/,
      "",
    );
  }
}
