// Installs the package as users do. That needs the npm registry, so it is `npm run test:install` and not `npm test`.

import { expect, test } from "@jest/globals";
import { pathToFileURL } from "node:url";
import { installedPath } from "../../src/installation.js";
import { greeter } from "../support/programs.js";
import { success, Workspace } from "../support/workspace.js";

const checkout = installedPath(".");

function mustRun(workspace: Workspace, line: string, folder?: string): string {
  const { status, stdout, stderr } = workspace.shell(line, folder);
  if (status !== 0) throw new Error(`${line} failed:\n${stdout}${stderr}`);
  return stdout;
}

function installed(specifier: (workspace: Workspace) => string): Workspace {
  const workspace = new Workspace({ "package.json": '{ "type": "module" }', "HELLO.cbl": greeter("HELLO") });
  mustRun(workspace, `npm install "${specifier(workspace)}"`);
  expect(workspace.shell("npx --no cob2ts run HELLO.cbl")).toEqual(success("HELLO FROM HELLO\n"));
  return workspace;
}

test("from a tarball: the command, the library and a translated project work", () => {
  const workspace = installed((workspace) => `./${mustRun(workspace, `npm pack --silent "${checkout}"`).trim()}`);
  mustRun(workspace, "npx --no cob2ts translate HELLO.cbl -o app");
  mustRun(workspace, "npm install && npx --no -- tsc --noEmit", "app");
  expect(workspace.shell("npm start --silent", "app")).toEqual(success("HELLO FROM HELLO\n"));
  expect(workspace.has("app/node_modules/lmdb")).toBe(false);

  workspace.write({
    "pipeline.ts": `import { translate } from "cob2ts";
      const { programs } = await translate([{ path: "HELLO.cbl", content: ${JSON.stringify(greeter("HELLO"))} }]);
      console.log(programs.map((program) => program.name).join());`,
  });
  mustRun(workspace, "node app/node_modules/typescript/bin/tsc --strict --module nodenext pipeline.ts");
  expect(workspace.node(["pipeline.js"])).toEqual(success("HELLO\n"));
});

test("from a git URL: the command works", () => {
  installed(() => `git+${pathToFileURL(checkout).href}`);
});

test("a fresh clone runs the demo with one command", () => {
  const workspace = new Workspace();
  mustRun(workspace, `git clone --quiet "${checkout}" clone`);
  expect(mustRun(workspace, "npm run demo", "clone")).toContain("The TypeScript project is in dist/payroll");
  expect(mustRun(workspace, "git status --porcelain", "clone")).toBe("");
});
