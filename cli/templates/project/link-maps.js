// Runs after tsc. It extends the maps in dist/ from the TypeScript to the COBOL, for every module that is still as
// cob2ts wrote it. Once a module is edited, errors and the debugger point at its TypeScript.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import remapping from "@jridgewell/remapping";

const read = (path) => readFileSync(path, "utf8");
const digest = (path) => createHash("sha256").update(read(path).replaceAll("\r\n", "\n")).digest("hex");

for (const [path, written] of Object.entries(JSON.parse(read(".cob2ts/manifest.json")).files)) {
  const name = /^src\/(.*)\.ts$/.exec(path)?.[1];
  if (name === undefined) continue;
  const toCobol = `.cob2ts/maps/${name}.ts.map`;
  const toTypeScript = `dist/${name}.js.map`;
  if (![path, toCobol, toTypeScript].every((file) => existsSync(file)) || digest(path) !== written) continue;

  const map = JSON.parse(read(toTypeScript));
  if (!map.sources[0]?.endsWith(".ts")) continue;
  const linked = remapping([map, read(toCobol)], () => null);
  const way = posix.relative(posix.dirname(toTypeScript), posix.dirname(toCobol));
  const sources = linked.sources.map((source) => posix.join(way, source));
  writeFileSync(toTypeScript, JSON.stringify({ ...linked, sources }));
}
