import { compareOutcomes } from "./compare.js";
import type { FileLayout } from "./layouts.js";
import { perform, RunFailure, type Runner } from "./perform.js";
import { isRecorded, readRecording } from "./recording.js";
import type { Scenario } from "./scenario.js";

/** Runs a scenario, and answers how it departs from its recording; nothing when it passes. */
export async function checkScenario(
  scenario: Scenario,
  runner: Runner,
  layouts: ReadonlyMap<string, FileLayout>,
): Promise<string[]> {
  if (!isRecorded(scenario)) return ["It has no recording. Put one in expected/, or make one with verify --record."];
  const expected = readRecording(scenario);
  try {
    const actual = await perform(scenario, runner, layouts);
    const differences = compareOutcomes(expected, actual, layouts, scenario.ignore);
    const stderr = actual.stderr.trimEnd().split("\n").slice(-20).join("\n  ");
    return differences.length > 0 && stderr ? [...differences, `standard error:\n  ${stderr}`] : differences;
  } catch (error) {
    if (error instanceof RunFailure) return [error.message];
    throw error;
  }
}
