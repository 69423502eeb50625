// Builds the parser, the runtime and the command. With --quick it leaves the type declarations as they are.
// A part that fails keeps its last build, and does not stop the others.
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { bundleCommand, bundleCopiedCode, bundleRuntime, runtimeEntries } from "./build/bundles.js";
import { withBuildLock } from "./build/lock.js";
import { generateParser } from "./build/parser.js";
import { bundleSite } from "./build/site.js";

const { quick } = parseArgs({ options: { quick: { type: "boolean", default: false } } }).values;
process.chdir(fileURLToPath(new URL("../..", import.meta.url)));

async function declareTypes() {
  const { writeDeclarations } = await import("./build/declarations.js");
  writeDeclarations(runtimeEntries(), "runtime-lib/src", "runtime-lib/dist/types");
  writeDeclarations(["translator/src/index.ts"], ".", "cli/dist/types");
}

const steps = {
  "the parser": generateParser,
  "the runtime": bundleRuntime,
  "the command": () => bundleCommand({ keepOldChunks: quick }),
  "the code that the command copies": bundleCopiedCode,
  "the site": bundleSite,
  ...(!quick && { "the type declarations": declareTypes }),
};

await withBuildLock(async () => {
  for (const [part, step] of Object.entries(steps)) {
    try {
      await step();
    } catch (error) {
      console.error(`Could not build ${part}. ${error.message}`);
      process.exitCode = 1;
    }
  }
});
