import { readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { installedPackage, installedPath, installedText, type PackageJson } from "../installation.js";
import { filesUnder, jsonText, kindOf, writeFile } from "../support/files.js";

/** What a package needs in order to run, as opposed to its documents, types and C sources. */
const NEEDED_FILE = /\.(c?js|json|node)$|^licen[cs]e/i;

/** Copies the launcher, the runtime and the packages that it loads, so that a built folder needs only Node. */
export function copyRuntime(modules: string, { withLmdb }: { withLmdb: boolean }): void {
  const packages = join(modules, "node_modules");
  writeFile(join(modules, "package.json"), jsonText({ private: true, type: "commonjs" }));
  const runtime = JSON.parse(installedText("cli/dist/runtime/commonjs.json")) as Record<string, string>;
  for (const [name, text] of Object.entries(runtime)) writeFile(join(packages, "cob2ts-runtime", name), text);
  const names = Object.keys(installedPackage("runtime-lib").dependencies ?? {}).filter(
    (name) => !/^@types\//.test(name),
  );
  copyPackages(withLmdb ? [...names, "lmdb"] : names, packages);
  writeFile(join(modules, "launcher.js"), readFileSync(installedPath("cli/dist/copied/launcher.js")));
}

/** Copies packages and all that they depend on, side by side. Prebuilt code for other systems is not installed. */
function copyPackages(names: string[], packages: string): void {
  const dependents = new Map(names.map((name) => [name, installedPath(".")]));
  for (const [name, dependent] of dependents) {
    const folder = findPackage(name, dependent);
    if (folder === undefined) continue;
    copyFiles(folder, join(packages, name));
    const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as PackageJson;
    for (const dependency of Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies })) {
      if (!dependents.has(dependency)) dependents.set(dependency, folder);
    }
  }
}

function findPackage(name: string, dependent: string): string | undefined {
  const places = createRequire(join(realpathSync(dependent), "package.json")).resolve.paths(name) ?? [];
  return places.map((place) => join(place, name)).find((folder) => kindOf(folder) === "folder");
}

function copyFiles(from: string, to: string): void {
  for (const path of filesUnder(from)) {
    if (NEEDED_FILE.test(path) && !path.startsWith("node_modules/"))
      writeFile(join(to, path), readFileSync(join(from, path)));
  }
}
