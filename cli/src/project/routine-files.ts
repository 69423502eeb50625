import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { installedText } from "../installation.js";
import type { Routines } from "../sources/routines.js";
import { kindOf, portableRelative } from "../support/files.js";
import type { ProjectFile } from "./project-files.js";

/** The module in which a team writes its routines, unless --routines names one. */
export const OWN_ROUTINES = "src/routines/index.ts";

/** The routines of a project: the files to write, and the module that exports them, from src/. */
export interface ProjectRoutines {
  files: ProjectFile[];
  module: string;
}

/** Copies of the routines that were named, or else a module to fill in if a program is missing or was once. */
export function projectRoutines(
  folder: string,
  routines: Routines | undefined,
  { anyMissing }: { anyMissing: boolean },
): ProjectRoutines | undefined {
  if (routines === undefined) {
    if (!anyMissing && !kindOf(join(folder, OWN_ROUTINES))) return undefined;
    const content = installedText("cli/templates/project/routines.ts");
    return { files: [{ path: OWN_ROUTINES, content, adaptable: true }], module: "routines/index.ts" };
  }
  const src = resolve(folder, "src");
  const inPlace = portableRelative(src, routines.path);
  if (!/^\.\.\/|^\w:/.test(inPlace)) return { files: [], module: inPlace };
  const copyOf = (path: string): string => `routines/${portableRelative(routines.root, path)}`;
  const files = routines.modules.map((path) => ({ path: `src/${copyOf(path)}`, content: readFileSync(path) }));
  return { files, module: copyOf(routines.path) };
}
