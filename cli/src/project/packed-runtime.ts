import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { createTar } from "nanotar";
import { installedPackage, installedPath } from "../installation.js";
import { filesUnder } from "../support/files.js";

/** The offset of the byte in which gzip names the operating system, and its value for "unknown". */
const GZIP_SYSTEM = { offset: 9, unknown: 0xff };

/** The runtime's package as npm installs it, with no trace of the time or the machine. */
export function packedRuntime(): { path: string; content: Uint8Array } {
  const { name, version } = installedPackage("runtime-lib");
  const built = filesUnder(installedPath("runtime-lib/dist")).map((path) => `dist/${path}`);
  const files = ["package.json", "LICENSE", "README.md", ...built].map((path) => ({
    name: `package/${path}`,
    data: readFileSync(installedPath(`runtime-lib/${path}`)),
  }));
  const content = gzipSync(createTar(files, { attrs: { mtime: 0, mode: "644" } }));
  content[GZIP_SYSTEM.offset] = GZIP_SYSTEM.unknown;
  return { path: `vendor/${name}-${version}.tgz`, content };
}
