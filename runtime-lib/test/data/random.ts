/** A seeded source of choices. */
export class Random {
  constructor(private state: number) {}

  /** A whole number from `low` to `high`. */
  between(low: number, high: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return low + Math.floor((this.state / 2 ** 32) * (high - low + 1));
  }

  oneIn(count: number): boolean {
    return this.between(1, count) === 1;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.between(0, choices.length - 1)];
  }

  text(length: number, characters: string): string {
    return this.list(length, () => this.pick([...characters])).join("");
  }

  list<T>(length: number, create: (index: number) => T): T[] {
    return Array.from({ length }, (_, index) => create(index));
  }
}
