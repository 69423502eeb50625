// esbuild plugins for the two packages that cost the translator most.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { transform } from "esbuild";

/** `import` has Node scan all of a CommonJS package for its exports first, and `require` does not. */
const requireTsMorph = {
  name: "require-ts-morph",
  setup(build) {
    const contents = {
      "ts-morph": 'module.exports = require("own-require").default("ts-morph");',
      "own-require": 'import { createRequire } from "node:module"; export default createRequire(import.meta.url);',
    };
    build.onResolve({ filter: /^(ts-morph|own-require)$/ }, ({ path }) => ({ path, namespace: "required" }));
    build.onLoad({ filter: /./, namespace: "required" }, ({ path }) => ({ contents: contents[path] }));
  },
};

/**
 * V8 is slow to define the fields of a class that has hundreds of subclasses, as ANTLR's rule context does. With those
 * fields compiled to assignments, a large job is a tenth shorter.
 */
const inlineAntlr = {
  name: "inline-antlr",
  setup(build) {
    const folder = resolve("node_modules/antlr4ng");
    build.onResolve({ filter: /^antlr4ng$/ }, () => ({ path: resolve(folder, "dist/index.mjs") }));
    build.onLoad({ filter: /antlr4ng.dist.index\.mjs$/ }, async ({ path }) => {
      const tsconfigRaw = { compilerOptions: { useDefineForClassFields: false } };
      const { code } = await transform(readFileSync(path, "utf8"), { loader: "ts", tsconfigRaw });
      return { contents: `/*! antlr4ng\n\n${readFileSync(`${folder}/LICENSE.txt`, "utf8")}*/\n${code}` };
    });
  },
};

export const heavyPackages = [requireTsMorph, inlineAntlr];
