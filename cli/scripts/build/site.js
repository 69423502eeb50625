import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";
import { writeFolder } from "./write-folder.js";

/** Bundles the script and styles of the site. The script is a classic one, since modules do not load from disk. */
export async function bundleSite() {
  const licence = readFileSync("node_modules/@dagrejs/dagre/LICENSE", "utf8");
  const { outputFiles } = await build({
    entryPoints: ["main.ts", "styles/site.css"].map((path) => ({ in: `cli/src/analyze/browser/${path}`, out: "site" })),
    outdir: "dist",
    bundle: true,
    format: "iife",
    target: "es2022",
    banner: { js: `/* This script includes dagre and graphlib, under this licence:\n\n${licence}*/` },
    write: false,
    logLevel: "silent",
  });
  writeFolder(
    "cli/dist/site",
    outputFiles.map(({ path, text }) => ({ name: basename(path), text })),
  );
}
