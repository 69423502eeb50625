// Strips types for jest without checking them: `npm run lint` does that once for the whole repository.
const { createHash } = require("node:crypto");
const { readFileSync } = require("node:fs");
const { pathToFileURL } = require("node:url");
const esbuild = require("esbuild");

const ownText = readFileSync(__filename, "utf8");

exports.getCacheKey = (text, path) =>
  createHash("sha1").update([esbuild.version, ownText, path, text].join("\0")).digest("hex");

exports.process = (text, path) =>
  esbuild.transformSync(text, {
    loader: "ts",
    format: "cjs",
    target: "node20",
    supported: { "dynamic-import": false },
    define: { "import.meta.url": JSON.stringify(pathToFileURL(path).href) },
    sourcefile: path,
    sourcemap: "inline",
  });
