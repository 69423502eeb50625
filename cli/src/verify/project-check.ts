// Copied into a translated project, where its jest tests run it: prints the differences of one scenario as JSON.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { UsageError } from "../support/exit.js";
import { checkScenario } from "./check-scenario.js";
import { indexedFiles } from "./indexed-files.js";
import { layoutsByPath, type ProgramLayout } from "./layouts.js";
import { readScenario } from "./scenario.js";

/** test/support/layouts.json. */
export interface ProjectLayouts {
  version: 1;
  /** The program that a scenario starts unless it names another. */
  main: string;
  programs: ProgramLayout[];
}

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

async function differencesOf(folder: string): Promise<string[]> {
  const layouts = JSON.parse(readFileSync(beside("layouts.json"), "utf8")) as ProjectLayouts;
  try {
    const scenario = readScenario(folder);
    const main = scenario.main ?? layouts.main;
    const runner = { command: [process.execPath, beside("start.js"), main], indexedFiles };
    return await checkScenario(scenario, runner, layoutsByPath(layouts.programs, main, scenario));
  } catch (error) {
    if (error instanceof UsageError) return [error.message];
    throw error;
  }
}

console.log(JSON.stringify(await differencesOf(process.argv[2])));
