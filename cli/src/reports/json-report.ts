import type { Translation } from "../../../translator/src/index.js";
import { jsonText } from "../support/files.js";

/** What `translate --report` and `check --format json` write. */
export function jsonReport({ programs, diagnostics }: Translation): string {
  return jsonText({
    programs: programs.map(({ name, source, dispatchers }) => ({ name, source, dispatchers })),
    diagnostics,
  });
}
