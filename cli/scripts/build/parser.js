import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { writeFolder } from "./write-folder.js";

const GRAMMAR = "grammar/Cobol.g4";
const TOOL = "node_modules/antlr-ng";
const OPTIONS = ["-Dlanguage=TypeScript", "--generate-listener", "false"];
const GENERATED = "grammar/generated";
const SCRATCH = "node_modules/.cache/cob2ts-parser";

/** Generates the parser, unless the one that is there came from the same grammar and tool. */
export function generateParser() {
  const stamp = createHash("sha256")
    .update(readFileSync(GRAMMAR))
    .update(readFileSync(`${TOOL}/package.json`))
    .update(readFileSync(new URL(import.meta.url)))
    .digest("hex");
  if (existsSync(`${GENERATED}/stamp`) && readFileSync(`${GENERATED}/stamp`, "utf8") === stamp) return;

  rmSync(SCRATCH, { recursive: true, force: true });
  const command = [`${TOOL}/dist/cli/runner.js`, ...OPTIONS, "-o", SCRATCH, GRAMMAR];
  const { status } = spawnSync(process.execPath, command, { stdio: ["ignore", 2, 2] });
  if (status !== 0 || !existsSync(`${SCRATCH}/Cobol.ts`)) throw new Error(`antlr-ng could not generate ${GRAMMAR}.`);
  writeFolder(GENERATED, [
    { name: "Cobol.ts", text: withInlinedConstants(readFileSync(`${SCRATCH}/Cobol.ts`, "utf8")) },
    { name: "stamp", text: stamp },
  ]);
}

/** V8 keeps a class with hundreds of static fields as a hash table, in which each `case` would look its token up. */
function withInlinedConstants(parser) {
  const constants = new Map([...parser.matchAll(/public static readonly (\w+) = (\d+);/g)].map(([, ...pair]) => pair));
  return parser.replace(/\bCobol\.(\w+)/g, (reference, name) => constants.get(name) ?? reference);
}
