import type { Call } from "../arguments/command.js";
import type { Coverage } from "./coverage.js";

/** The coverage that a command line asks for, if any. Its code is loaded only then. */
export async function coverageFor(call: Call): Promise<Coverage | undefined> {
  if (!call.has("coverage") && !call.has("coverage-dir")) return undefined;
  const { Coverage } = await import("./coverage.js");
  return new Coverage(call.value("coverage-dir") ?? "coverage");
}
