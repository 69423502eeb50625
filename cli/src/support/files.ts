import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { threadId } from "node:worker_threads";

/** A file's bytes, or undefined when there is no such file. */
export function readIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}

/** Replaces a file in one step, so that nobody reads half of it, and leaves it untouched when it is the same. */
export function writeFile(path: string, content: string | Uint8Array): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  if (readIfPresent(path)?.equals(bytes)) return;
  mkdirSync(dirname(path), { recursive: true });
  const temporary = `${path}.${process.pid}-${threadId}.tmp`;
  writeFileSync(temporary, bytes);
  renameSync(temporary, path);
}

/** Whether a path leads to a file, a folder or neither, following links. */
export function kindOf(path: string): "file" | "folder" | undefined {
  try {
    return statSync(path).isDirectory() ? "folder" : "file";
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "ELOOP"].includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

/** The files at any depth of a folder, as sorted relative paths with forward slashes; none if it is missing. */
export function filesUnder(folder: string): string[] {
  if (kindOf(folder) !== "folder") return [];
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => kindOf(join(folder, path)) === "file")
    .map(withSlashes)
    .sort();
}

/** The way from a folder to a path, written the same on every system. */
export function portableRelative(folder: string, path: string): string {
  return withSlashes(relative(folder, path));
}

function withSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}

/** JSON as a text file. */
export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}
