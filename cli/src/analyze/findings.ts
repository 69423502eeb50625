import type { SourceAnalysis, SourceSummary } from "../../../translator/src/analysis/facts.js";
import { findingsOf } from "../../../translator/src/analysis/findings/all.js";
import type { Diagnostic } from "../../../translator/src/diagnostics/diagnostics.js";

/** Keeps of each source only what is needed once all have been read, which bounds memory. */
export class Findings {
  private readonly summaries: SourceSummary[] = [];

  add({ texts, details, ...summary }: SourceAnalysis): void {
    this.summaries.push(summary);
  }

  /** By path, whichever thread was first. */
  get sources(): SourceSummary[] {
    return this.summaries.sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  list(): Diagnostic[] {
    return findingsOf(this.sources).flat();
  }
}
