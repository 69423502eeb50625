import { mkdirSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { installedPath } from "../../src/installation.js";
import type { Workspace } from "./workspace.js";

/** Gives a translated project this checkout's packages in place of `npm install`, which needs the network. */
export function linkPackages(workspace: Workspace, project: string): void {
  const link = (target: string, name: string): void => {
    const path = workspace.path(`${project}/node_modules/${name}`);
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(installedPath(target), path, "junction");
  };
  link("runtime-lib", "cob2ts-runtime");
  for (const name of [".bin", "@jridgewell", "@types"]) link(`node_modules/${name}`, name);
}
