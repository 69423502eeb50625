import { statSync, unlinkSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import type { RunUnit } from "../program/run-unit.js";
import type { Assignment } from "./options.js";
import { FileFailure, Status } from "./status.js";

/** The name that an ASSIGN clause gives at this moment. */
export function assignedName(assignment: Assignment): string {
  const text = typeof assignment === "string" ? assignment : assignment.text;
  return text.split("\0", 1)[0].trim();
}

/** The absolute path for a name: by the caller's mapping, then by the environment, then below COB_FILE_PATH. */
export function resolvePath(runUnit: RunUnit, name: string): string {
  if (name === "") throw new FileFailure(Status.badName, "it is blank");
  const { env, cwd, fileNames } = runUnit;
  const mapped = fileNames[name] as string | undefined;
  if (mapped !== undefined) return resolve(cwd, mapped);
  const lookUp = (word: string): string | undefined => env[`DD_${word}`] || env[`dd_${word}`] || env[word];
  const path = lookUp(name) || name.replace(/(?<=^|\/)\$(\w+)(?=\/|$)/g, (all, word: string) => lookUp(word) || all);
  return isAbsolute(path) ? path : resolve(cwd, env.COB_FILE_PATH ?? "", path);
}

/** The stream of the run unit that a path stands for, on any operating system. */
export function standardStream(path: string): "stdin" | "stdout" | "stderr" | undefined {
  return /^(?:[A-Z]:)?[\\/]dev[\\/](stdin|stdout|stderr)$/.exec(path)?.[1] as ReturnType<typeof standardStream>;
}

/** A hidden file or folder beside a data file. */
export function companionPath(path: string, extension: string): string {
  return join(dirname(path), `.${basename(path)}.${extension}`);
}

/** Deletes a file, but never a device or a folder. */
export function removeIfRegular(path: string): void {
  if (standardStream(path) === undefined && statSync(path, { throwIfNoEntry: false })?.isFile()) unlinkSync(path);
}
