import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { writeFolder } from "./write-folder.js";

/** Bundles the script of the site that `analyze` writes. It is a classic script, since modules do not load from disk. */
export async function bundleSite() {
  const licence = readFileSync("node_modules/@dagrejs/dagre/LICENSE", "utf8");
  const { outputFiles } = await build({
    entryPoints: ["cli/src/analyze/browser/main.ts"],
    bundle: true,
    format: "iife",
    target: "es2022",
    banner: { js: `/* This script includes dagre and graphlib, under this licence:\n\n${licence}*/` },
    write: false,
    logLevel: "silent",
  });
  writeFolder("cli/dist/site", [{ name: "site.js", text: outputFiles[0].text }]);
}
