// Compiling the 10 MB of JavaScript under ts-morph takes a third of a small job's time. V8's code cache spares that,
// but Node 20 applies none by itself, so those files are loaded here and left where `require` finds them.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire, Module } from "node:module";
import { basename, dirname, join } from "node:path";
import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";
import { installedPath } from "../installation.js";
import { kindOf, readIfPresent, writeFile } from "../support/files.js";

/** Loads ts-morph from a code cache, and makes that cache if the installation can be written to. */
export function preloadTsMorph(): void {
  const main = createRequire(import.meta.url).resolve("ts-morph");
  const common = createRequire(main).resolve("@ts-morph/common");
  // Each needs the one before it.
  const files = [join(dirname(common), "typescript.js"), common, main];
  if (files.every((file) => kindOf(file) === "file")) files.forEach(preload);
}

function preload(filename: string): void {
  const require = createRequire(filename);
  if (require.cache[filename]) return;
  const source = readFileSync(filename);
  // V8 checks only its own version and the length of the source.
  const digest = createHash("sha1").update(source).digest("hex");
  const cache = installedPath(`node_modules/.cache/cob2ts/${basename(filename)}-${cachedDataVersionTag()}-${digest}`);
  const wrapped = `(function (exports, require, module, __filename, __dirname) {${source.toString()}\n})`;
  const script = new Script(wrapped, { filename, cachedData: ifPossible(() => readIfPresent(cache)) });

  const module = Object.assign(new Module(filename), { filename, loaded: true });
  const body = script.runInThisContext() as (...args: unknown[]) => void;
  body.call(module.exports, module.exports, require, module, filename, dirname(filename));
  require.cache[filename] = module;
  if (script.cachedDataRejected !== false) ifPossible(() => writeFile(cache, script.createCachedData()));
}

/** Without the cache the command is only slower. */
function ifPossible<T>(access: () => T): T | undefined {
  try {
    return access();
  } catch {
    return undefined;
  }
}
