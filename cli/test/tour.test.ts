import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "@jest/globals";
import { Workspace } from "./support/workspace.js";

test("the commands of docs/tour.md work on examples/bank", () => {
  const workspace = new Workspace({});
  cpSync("examples/bank", workspace.path("."), { recursive: true });
  const blocks = [...readFileSync("docs/tour.md", "utf8").matchAll(/```sh\n([^]*?)```/g)].map(([, text]) => text);
  const script = blocks.join("").replaceAll("npx cob2ts", '"$NODE" "$COB2TS"');
  const env = { ...process.env, NODE: process.execPath, COB2TS: resolve("cli/bin/cob2ts.js") };
  const { status, stdout, stderr } = spawnSync("sh", ["-ec", script], {
    cwd: workspace.path("."),
    env,
    encoding: "utf8",
  });

  expect({ status, stderr }).toMatchObject({ status: 0 });
  expect(stdout).toContain("POSTED 0004, REFUSED 0002\nReturn code 4");
  expect(stdout).toMatch(/Total BALANCE +1918\.24/);
  expect(stdout).toContain("PASS busy-day");
  expect(
    ["analysis/index.html", "app/src/fees.ts", "coverage", "app/test/scenarios"].filter((path) => !workspace.has(path)),
  ).toEqual([]);
});
