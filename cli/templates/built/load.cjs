// Loads the modules of the runtime from one script. V8's code cache for that script saves most of a program's start-up;
// another version of Node rejects the cache and compiles as usual.
"use strict";
const { readFileSync } = require("node:fs");
const { Script } = require("node:vm");

/** `name` holds a digest of the script, since V8 itself only checks that a cache's source had the same length. */
module.exports = function open(name) {
  const filename = `${__dirname}/${name}.js`;
  // The script is ASCII, which is read sooner as Latin-1 than as UTF-8.
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData: readCache(name) });
  const definitions = script.runInThisContext();
  const modules = new Map();

  function load(specifier) {
    if (!specifier.startsWith("./")) return require(specifier);
    if (!modules.has(specifier)) {
      const module = { exports: {} };
      definitions[specifier](module, load, filename);
      modules.set(specifier, module.exports);
    }
    return modules.get(specifier);
  }
  return { load, script };
};

function readCache(name) {
  try {
    return readFileSync(`${__dirname}/${name}.cache`);
  } catch {
    return undefined;
  }
}
