import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * Makes `files` the only files directly in `folder`, or with `keepOthers` adds them. Each is replaced in one step,
 * so that a command that is running meanwhile never reads half a file.
 */
export function writeFolder(folder, files, { keepOthers = false } = {}) {
  mkdirSync(folder, { recursive: true });
  for (const { name, text } of files) {
    const path = join(folder, name);
    if (existsSync(path) && readFileSync(path, "utf8") === text) continue;
    writeFileSync(`${path}.tmp`, text);
    renameSync(`${path}.tmp`, path);
  }
  if (keepOthers) return;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isFile() && !files.some(({ name }) => name === entry.name)) rmSync(join(folder, entry.name));
  }
}
