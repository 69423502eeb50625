import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** The path of one of the package's own files. This module and its bundle both lie two folders below the root. */
export function installedPath(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

/** Reads one of the package's own text files. */
export function installedText(path: string): string {
  return readFileSync(installedPath(path), "utf8");
}

/** What we read of a package.json. */
export interface PackageJson {
  name: string;
  version: string;
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
}

/** The package.json of cob2ts, or of the package in `folder`. */
export function installedPackage(folder = "."): PackageJson {
  return JSON.parse(installedText(`${folder}/package.json`)) as PackageJson;
}

/** The version range that cob2ts itself is tested with for a package. */
export function testedRange(name: string): string {
  const { dependencies, devDependencies } = installedPackage();
  return { ...dependencies, ...devDependencies }[name];
}
