import { basename, dirname, join } from "node:path";
import { transform } from "esbuild";
import type { OutputFile } from "../../../translator/src/index.js";
import { writeFile } from "../support/files.js";
import { relocatedMap } from "../support/source-maps.js";

/** esbuild exports through getters, which each CALL would pay for. Modules in a cycle keep using those. */
const PLAIN_EXPORTS = "module.exports = { ...module.exports };";

/** The name of a translated module once it is JavaScript. */
export function compiledName(path: string): string {
  return path.replace(/\.ts$/, ".js");
}

/** Writes a translated module into `folder` as CommonJS, beside a map that leads to the COBOL. */
export async function compileModule(folder: string, file: OutputFile): Promise<void> {
  const path = join(folder, compiledName(file.path));
  // Given a map in its input, esbuild carries its own map through it.
  const toCobol = Buffer.from(relocatedMap(file.sourceMap, dirname(path))).toString("base64");
  const { code, map } = await transform(
    `${file.text}\n//# sourceMappingURL=data:application/json;base64,${toCobol}\n`,
    {
      loader: "ts",
      format: "cjs",
      target: "node20",
      charset: "utf8",
      banner: '"use strict";',
      footer: PLAIN_EXPORTS,
      sourcefile: basename(file.path),
      sourcemap: "external",
      sourcesContent: false,
    },
  );
  writeFile(`${path}.map`, map);
  writeFile(path, `${code}//# sourceMappingURL=${encodeURI(basename(path))}.map\n`);
}
