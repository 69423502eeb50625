import { createHash } from "node:crypto";
import { readdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Script } from "node:vm";
import type * as Runtime from "cob2ts-runtime";
import { installedText } from "../installation.js";
import { jsonText, writeFile } from "../support/files.js";
import { copyPackages } from "./copy-packages.js";
import { warmUp } from "./warm-up.js";

/** What cli/scripts/build/embedded-runtime.js makes. */
interface EmbeddedRuntime {
  entries: string[];
  script: string;
  licence: string;
}

/** What cli/templates/built/load.cjs exports. */
type Open = (name: string) => { load(specifier: "./index.js"): typeof Runtime; script: Script };

const SCRIPT_PREFIX = "runtime-";

/** Copies the launcher, the runtime and the packages that it loads, so that a built folder needs only Node. */
export function copyRuntime(modules: string, optionalPackages: string[]): void {
  const packages = join(modules, "node_modules");
  writeFile(join(modules, "package.json"), jsonText({ private: true, type: "commonjs" }));
  embedRuntime(join(packages, "cob2ts-runtime"));
  copyPackages(optionalPackages, packages);
  writeFile(join(modules, "launcher.js"), installedText("cli/dist/copied/launcher.js"));
}

function embedRuntime(folder: string): void {
  const { entries, script, licence } = JSON.parse(installedText("cli/dist/runtime/embedded.json")) as EmbeddedRuntime;
  const name = SCRIPT_PREFIX + createHash("sha256").update(script).digest("hex").slice(0, 12);
  writeFile(join(folder, "LICENSE"), licence);
  writeFile(join(folder, "load.js"), installedText("cli/templates/built/load.cjs"));
  writeFile(join(folder, `${name}.js`), script);
  writeCodeCache(folder, name);

  // The subpaths must share one copy of the modules, which the main entry holds.
  const main = `const { load } = require("./load.js")(${JSON.stringify(name)});\n`;
  writeFile(join(folder, "index.js"), `${main}module.exports = { ...load("./index.js"), $load: load };\n`);
  for (const entry of entries.filter((entry) => entry !== "index.js")) {
    writeFile(join(folder, entry), `module.exports = require("./index.js").$load(${JSON.stringify(`./${entry}`)});\n`);
  }
  for (const old of readdirSync(folder).filter((file) => file.startsWith(SCRIPT_PREFIX) && !file.startsWith(name))) {
    rmSync(join(folder, old), { force: true });
  }
}

function writeCodeCache(folder: string, name: string): void {
  const open = createRequire(import.meta.url)(join(folder, "load.js")) as Open;
  const { load, script } = open(name);
  if (script.cachedDataRejected === false) return;
  warmUp(load("./index.js"));
  writeFile(join(folder, `${name}.cache`), script.createCachedData());
}
