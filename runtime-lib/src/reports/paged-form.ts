// The presentation rules of COBOL-85 for a report with a PAGE clause. A body group (control heading, detail or control
// footing) is never split: if it does not fit, the page is turned first. LINE-COUNTER is where the next group is measured
// from, and runs ahead of the paper after NEXT GROUP; the empty lines are written when the next line is.

import type { PageLimits } from "./declaration.js";
import { Form, type Counters } from "./form.js";
import type { Group } from "./group.js";
import type { Printer } from "./printer.js";

/** How the form has the report produce the groups around a page break. */
export interface PageBreak {
  footing(): void;
  heading(): void;
}

export class PagedForm extends Form {
  private readonly limits: Required<PageLimits>;
  /** Lines of this page that are in the file. */
  private written = 0;
  private hasBody = false;
  private hasFooting = false;
  /** An absolute NEXT GROUP that had already been passed, and so holds for the next page. */
  private deferred = 0;

  constructor(
    printer: Printer,
    counters: Counters,
    { lines, heading = 1, firstDetail = heading, lastDetail, footing = lastDetail ?? lines }: PageLimits,
    private readonly pageBreak: PageBreak,
  ) {
    super(printer, counters);
    this.limits = { lines, heading, firstDetail, lastDetail: lastDetail ?? footing, footing };
  }

  print(group: Group): void {
    const first = this.firstLine(group);
    group.lines.forEach((line, i) => {
      const number = i === 0 ? first : line.relative ? this.line + line.amount : line.amount;
      this.printer.skip(number - 1 - this.written);
      this.written = Math.max(number, this.written + 1);
      this.line = number;
      group.print(line);
    });
  }

  spaceAfter({ kind, nextGroup }: Group): void {
    if (nextGroup === undefined) return;
    const target = nextGroup.relative ? this.line + nextGroup.amount : nextGroup.amount;
    const { footing } = this.limits;
    if (kind !== "control-heading" && kind !== "detail" && kind !== "control-footing") {
      if (!nextGroup.nextPage) this.line = target;
      else if (kind === "report-heading") this.eject();
    } else if (nextGroup.nextPage) {
      this.line = footing;
    } else if (target > this.line) {
      this.line = Math.min(target, footing);
    } else {
      this.deferred = target;
      this.line = footing;
    }
  }

  finish(): void {
    if (this.written > 0) this.printer.skip(this.limits.lines - this.written);
  }

  /** The line on which a group starts, after any change of page that it calls for. */
  private firstLine(group: Group): number {
    const { relative, amount, nextPage } = group.lines[0];
    const { heading, footing } = this.limits;
    switch (group.kind) {
      case "report-heading":
      case "page-heading":
        return relative ? Math.max(this.line, heading - 1) + amount : amount;
      case "page-footing":
        this.hasFooting = true;
        return relative ? footing + amount : amount;
      case "report-footing":
        if (nextPage) this.eject();
        if (!relative) return amount;
        return (nextPage ? heading - 1 : this.hasFooting ? this.line : footing) + amount;
      default:
        return this.firstBodyLine(group);
    }
  }

  private firstBodyLine(group: Group): number {
    if (this.hasBody ? group.lines[0].nextPage || !this.fits(group) : !this.canStartPage(group)) this.turnPage();
    if (this.deferred > 0) {
      this.line = this.deferred;
      this.deferred = 0;
      if (!this.fits(group)) this.turnPage();
    }
    const start = this.start(group);
    this.hasBody = true;
    return start;
  }

  /** A relative group that is too tall for an empty page would be too tall for the next one as well. */
  private canStartPage(group: Group): boolean {
    return group.lines[0].relative || this.fits(group);
  }

  private start(group: Group): number {
    const { relative, amount } = group.lines[0];
    if (!relative) return amount;
    if (this.line < this.limits.firstDetail) return this.limits.firstDetail;
    return this.line + (this.hasBody ? amount : 1);
  }

  private fits(group: Group): boolean {
    const { lines, kind } = group;
    if (!lines[0].relative) return this.line < lines[0].amount;
    const last = lines.reduce((line, { amount }) => line + amount, this.start(group) - lines[0].amount);
    return last <= (kind === "control-footing" ? this.limits.footing : this.limits.lastDetail);
  }

  private turnPage(): void {
    this.pageBreak.footing();
    this.eject();
    this.pageBreak.heading();
  }

  private eject(): void {
    const { pageCounter } = this.counters;
    this.printer.skip(this.limits.lines - this.written);
    pageCounter.set((pageCounter.value as number) + 1);
    this.line = this.written = 0;
    this.hasBody = this.hasFooting = false;
  }
}
