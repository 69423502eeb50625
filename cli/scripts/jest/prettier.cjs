// Prettier loads its parsers with import(), which jest's CommonJS sandbox lacks, so Node itself loads it.
const { runInThisContext } = require("node:vm");

module.exports = runInThisContext("process").getBuiltinModule("node:module").createRequire(__filename)("prettier");
