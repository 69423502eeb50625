/** An error stops the translation of its source; a warning does not. */
export type Severity = "error" | "warning";

/** What the catalogue says about one diagnostic code. */
export interface CodeEntry {
  severity: Severity;
  /** The cause and the cure, in a sentence or two. */
  explanation: string;
  /** COBOL that draws the diagnostic. */
  example: string;
}
