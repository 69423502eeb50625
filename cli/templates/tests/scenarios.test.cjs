// Runs the built project on each folder of scenarios/, and compares standard output, the return code and every file
// with the recording in that folder's expected/.
const { execFileSync } = require("node:child_process");
const { readdirSync } = require("node:fs");
const { join } = require("node:path");

const checker = join(__dirname, "support", "check-scenario.js");
const scenarios = join(__dirname, "scenarios");
const names = readdirSync(scenarios, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name);

test.each(names)("%s agrees with its recording", (name) => {
  const differences = JSON.parse(
    execFileSync(process.execPath, [checker, join(scenarios, name)], { encoding: "utf8" }),
  );
  expect(differences.join("\n")).toBe("");
});
