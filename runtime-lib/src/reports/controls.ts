import type { Item } from "../data/index.js";
import { bytesOf } from "../program/item-bytes.js";

/** Watches a report's control items for breaks. A level is a position in the CONTROL clause: 0 is the most major. */
export class Controls {
  /** Each item as it was at the last break; undefined for FINAL, which never changes. */
  private prior: (Item | undefined)[] = [];

  constructor(private readonly items: readonly (Item | "final")[]) {}

  remember(): void {
    this.prior = this.copies();
  }

  /** The most major level whose item has changed, or -1. */
  brokenLevel(): number {
    return this.prior.findIndex((prior, level) => prior !== undefined && !prior.equals(this.items[level]));
  }

  /** Footings describe the group that has just ended, so they see the control items as they were. */
  withPriorValues(action: () => void): void {
    const current = this.copies();
    this.restore(this.prior);
    try {
      action();
    } finally {
      this.restore(current);
    }
  }

  private copies(): (Item | undefined)[] {
    return this.items.map((item) => (item === "final" ? undefined : item.copy()));
  }

  private restore(copies: (Item | undefined)[]): void {
    copies.forEach((copy, level) => copy && bytesOf(this.items[level] as Item).set(bytesOf(copy)));
  }
}
