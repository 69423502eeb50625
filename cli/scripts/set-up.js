// Lets `npm test` and `npm run demo` work on a fresh clone: installs the dependencies if one is missing, and builds.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const { dependencies, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const installed = Object.keys({ ...dependencies, ...devDependencies }).every((name) =>
  existsSync(`node_modules/${name}/package.json`),
);

function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

if (!installed) run("npm ci --include=dev --ignore-scripts");
run(["node cli/scripts/build.js", ...process.argv.slice(2)].join(" "));
