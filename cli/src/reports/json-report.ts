import type { Translation } from "../../../translator/src/index.js";
import { jsonText } from "../support/files.js";
import type { MissingProgram } from "./missing-programs.js";

/** What `translate --report` and `check --format json` write. */
export function jsonReport({ programs, diagnostics }: Translation, missingPrograms: MissingProgram[]): string {
  return jsonText({
    version: 1,
    programs: programs.map(({ name, source, calls, dispatchers }) => ({ name, source, calls, dispatchers })),
    missingPrograms,
    diagnostics,
  });
}
