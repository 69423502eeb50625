import { createHash } from "node:crypto";
import { join, posix } from "node:path";
import { gunzipSync } from "node:zlib";
import { UsageError } from "../support/exit.js";
import { jsonText, kindOf, writeFile } from "../support/files.js";
import { readJsonFile, type Schema } from "../support/json-file.js";

const MANIFEST = ".cob2ts/manifest.json";
const VERSION = 1;

const schema: Schema = {
  type: "object",
  required: ["version"],
  properties: { version: { type: "number" }, files: { type: "object", additionalProperties: { type: "string" } } },
};

/** The digest of each file as `translate` last wrote it, by path. It tells our files from edited and foreign ones. */
export type Manifest = Map<string, string>;

/** The manifest of a project; empty if there is none yet. */
export function readManifest(folder: string): Manifest {
  const path = join(folder, MANIFEST);
  if (kindOf(path) === undefined) return new Map();
  const { version, files = {} } = readJsonFile<{ version: number; files?: Record<string, string> }>(path, schema);
  if (version !== VERSION) throw new UsageError(`${path} has version ${version}, which needs a newer cob2ts.`);
  // Files that the manifest lists may be removed, so it must not lead out of the project.
  const outside = Object.keys(files).find((file) => /^\.\.(\/|$)|^\/|^\w:|\\/.test(posix.normalize(file)));
  if (outside !== undefined) throw new UsageError(`${path} lists ${outside}, which is outside the project.`);
  return new Map(Object.entries(files));
}

/** Saves a manifest. */
export function writeManifest(folder: string, manifest: Manifest): void {
  const files = Object.fromEntries([...manifest].sort(([a], [b]) => (a < b ? -1 : 1)));
  writeFile(join(folder, MANIFEST), jsonText({ version: VERSION, files }));
}

/** Whether a project's file is an archive, and not text. */
export function isArchive(path: string): boolean {
  return path.endsWith(".tgz");
}

/** A digest that is blind to what git does to line ends, and to which zlib compressed an archive. */
export function digestOf(path: string, content: string | Uint8Array): string {
  const essence = isArchive(path) ? unpacked(content) : asText(content);
  return createHash("sha256").update(essence).digest("hex");
}

/** A text file's content, with Unix line ends. */
export function asText(content: string | Uint8Array): string {
  return Buffer.from(content).toString().replaceAll("\r\n", "\n");
}

function unpacked(content: string | Uint8Array): string | Uint8Array {
  try {
    return gunzipSync(content);
  } catch {
    // A damaged archive is an edited file like any other.
    return content;
  }
}
