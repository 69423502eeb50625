/** A seeded source of choices, so that a failure can be run again. */
export class Random {
  constructor(private state: number) {}

  /** A whole number from `least` to `most`. */
  between(least: number, most: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return least + (((mixed ^ (mixed >>> 15)) >>> 0) % (most - least + 1));
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.between(0, choices.length - 1)];
  }

  list<T>(least: number, most: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.between(least, most) }, (_, index) => make(index));
  }
}

/** The seeds of a property test. PROPERTY_ROUNDS asks for more than the quick default. */
export function seeds(usual: number): number[] {
  return Array.from({ length: Number(process.env.PROPERTY_ROUNDS ?? usual) }, (_, index) => index + 1);
}
