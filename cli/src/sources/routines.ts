import { dirname, join, resolve } from "node:path";
import type { BuildFailure } from "esbuild";
import { installedPackage } from "../installation.js";
import { UsageError } from "../support/exit.js";
import { kindOf } from "../support/files.js";

/** A TypeScript module whose exports stand in for called programs that have no source. */
export interface Routines {
  path: string;
  /** Its exports, which are the names that CALL finds. */
  names: string[];
  /** The module and those of the user's that it imports, as absolute paths. */
  modules: string[];
  /** The folder that holds all of those. */
  root: string;
}

/** Reads what a module of routines exports and imports, without running it. */
export async function inspectRoutines(path: string): Promise<Routines> {
  if (kindOf(path) !== "file") throw new UsageError(`There is no file ${path}.`);
  const { metafile } = await bundle(path, { format: "esm", packages: "external" });
  const modules = Object.keys(metafile.inputs).map((input) => resolve(input));
  let root = dirname(resolve(path));
  while (root !== dirname(root) && !modules.every((module) => module.startsWith(join(root, "/")))) root = dirname(root);
  const names = Object.values(metafile.outputs).flatMap((output) => output.exports);
  if (names.includes("default")) {
    throw new UsageError(`${path} has a default export. Export each routine under the name that CALL uses.`);
  }
  return { path, names, modules, root };
}

/** The routines and the packages that they import, as one CommonJS module. */
export async function bundleRoutines({ path }: Routines): Promise<string> {
  const { outputFiles } = await bundle(path, { format: "cjs", external: [installedPackage("runtime-lib").name] });
  return outputFiles[0].text;
}

interface Bundle {
  outputFiles: { text: string }[];
  metafile: { inputs: object; outputs: Record<string, { exports: string[] }> };
}

async function bundle(
  path: string,
  options: { format: "esm" | "cjs"; packages?: "external"; external?: string[] },
): Promise<Bundle> {
  const { build } = await import("esbuild");
  try {
    return await build({
      ...options,
      entryPoints: [resolve(path)],
      bundle: true,
      platform: "node",
      target: "node20",
      // A tsconfig.json nearby must not lead the runtime's name to another copy of it.
      tsconfigRaw: {},
      metafile: true,
      write: false,
      logLevel: "silent",
    });
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (first === undefined) throw error;
    const { file = path, line = 1, column = 0 } = first.location ?? {};
    throw new UsageError(`${file}:${line}:${column + 1}: ${first.text}`);
  }
}
