// `cob2ts build` writes CommonJS, which Node starts about 12 ms sooner than ES modules. esbuild splits shared code into
// chunks only for ES modules, and its own conversion puts a getter in the way of every use of an import. The imports
// and exports that it prints for a bundle are regular enough to rewrite as plain constants.

/** Converts one ES module of an esbuild bundle, whose imports form no cycle, to CommonJS. */
export function toCommonJs(text) {
  const converted = text
    .replace(/^import \{([^}]*)\} from (".*");$/gm, (_, names, from) => {
      return `const {${names.replaceAll(" as ", ": ")}} = require(${from});`;
    })
    .replace(/^import (?:\* as )?([\w$]+) from (".*");$/gm, "const $1 = require($2);")
    .replace(/^import (".*");$/gm, "require($1);")
    .replace(
      /^export \{([^}]*)\};$/m,
      (_, names) => `module.exports = {${names.replace(/(\S+) as ([\w$]+)/g, "$2: $1")}};`,
    )
    .replaceAll("import.meta.url", 'require("node:url").pathToFileURL(__filename).href');
  const left = /^(import|export) .*/m.exec(converted);
  if (left) throw new Error(`Cannot convert to CommonJS: ${left[0]}`);
  return `"use strict";\n${converted}`;
}
