import { Program } from "cob2ts-runtime";

/** A program that only owns files. Its statements are those of the test. */
export class Host extends Program {
  static readonly id = "HOST";

  run(statements?: (program: Program) => void): void {
    statements?.(this);
  }
}
