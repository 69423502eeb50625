import type { Item } from "../data/index.js";
import type { Group } from "./group.js";
import type { Printer } from "./printer.js";

/** LINE-COUNTER and PAGE-COUNTER. */
export interface Counters {
  readonly lineCounter: Item;
  readonly pageCounter: Item;
}

/** The paper of one report, from INITIATE to TERMINATE: it decides on which line each group goes. */
export abstract class Form {
  constructor(
    protected readonly printer: Printer,
    protected readonly counters: Counters,
  ) {}

  /** Prints a group that has lines. */
  abstract print(group: Group): void;

  /** Applies the NEXT GROUP clause of the group that was just printed. */
  abstract spaceAfter(group: Group): void;

  /** Ends the last page. */
  abstract finish(): void;

  protected get line(): number {
    return this.counters.lineCounter.value as number;
  }

  protected set line(value: number) {
    this.counters.lineCounter.set(value);
  }
}

/** The form of a report with no PAGE clause, where all spacing is relative. */
export class ContinuousForm extends Form {
  /** Lines that NEXT GROUP has skipped. They are written only if another line follows. */
  private owed = 0;

  print(group: Group): void {
    for (const line of group.lines) {
      const advance = line.relative ? line.amount : line.amount - this.line;
      this.printer.skip(this.owed + advance - 1);
      this.owed = 0;
      this.line += advance;
      group.print(line);
    }
  }

  spaceAfter({ nextGroup }: Group): void {
    if (!nextGroup?.relative || nextGroup.nextPage) return;
    this.owed += nextGroup.amount;
    this.line += nextGroup.amount;
  }

  finish(): void {
    this.owed = 0;
  }
}
