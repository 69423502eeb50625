import { expect, test } from "@jest/globals";
import { program } from "./support/programs.js";
import { linkPackages } from "./support/project.js";
import { success, Workspace } from "./support/workspace.js";

const statements = ['CALL "GET-USER" USING T', "DISPLAY T", "IF RETURN-CODE = 4 DISPLAY 'FOUR' END-IF", "STOP RUN."];
const getUser = `
  import type { Item } from "cob2ts-runtime";
  import { user } from "../settings/user.js";
  function getUser(name: Item): number {
    name.set(user);
    return 4;
  }
  export { getUser as "GET-USER" };`;
const files = {
  "A.cbl": program("A", statements, { data: ["01 T PIC X(5)."] }),
  "ts/routines/all.ts": getUser,
  "ts/settings/user.ts": 'export const user: string = "ADA";',
};
const ran = { status: 4, stdout: "ADA  \nFOUR\n", stderr: "" };

test("check lists the called programs that nothing supplies", () => {
  const workspace = new Workspace(files);
  expect(workspace.cob2ts("check A.cbl")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("GET-USER, called by A\n"),
  });
  const { missingPrograms } = JSON.parse(workspace.cob2ts("check A.cbl --format json").stdout);
  expect(missingPrograms).toEqual([{ name: "GET-USER", calledBy: ["A"] }]);
  expect(workspace.cob2ts("check A.cbl --routines ts/routines/all.ts").stderr).toBe("");
});

test("the library routines of the runtime are not missing", () => {
  const source = program("A", ['CALL "CBL_TOUPPER" USING T BY VALUE 2', "DISPLAY T."], {
    data: ['01 T PIC XX VALUE "ab".'],
  });
  const workspace = new Workspace({ "A.cbl": source });
  expect(workspace.cob2ts("check A.cbl").stderr).toBe("");
  expect(workspace.cob2ts("run A.cbl")).toEqual(success("AB\n"));
});

test("--routines supplies them to run and build", () => {
  const workspace = new Workspace(files);
  expect(workspace.cob2ts("run A.cbl --routines ts/routines/all.ts")).toEqual(ran);
  workspace.cob2ts("build A.cbl --routines ts/routines/all.ts -o bin");
  expect(workspace.node(["bin/A.js"])).toEqual(ran);
});

test("translate copies them into the project", () => {
  const workspace = new Workspace(files);
  expect(workspace.cob2ts("translate A.cbl --routines ts/routines/all.ts -o app").stderr).toBe("");
  linkPackages(workspace, "app");
  expect(workspace.shell("npm start --silent", "app")).toEqual(ran);
});

test("without --routines, translate leaves a module to fill in and keeps what is written there", () => {
  const workspace = new Workspace(files);
  expect(workspace.cob2ts("translate A.cbl -o app").stderr).toMatch(/in TypeScript in app.src.routines.index\.ts/);
  workspace.write({ "app/src/routines/index.ts": getUser, "app/src/settings/user.ts": files["ts/settings/user.ts"] });
  expect(workspace.cob2ts("translate A.cbl -o app --force")).toEqual(success("Translated 1 program into app.\n"));
  linkPackages(workspace, "app");
  expect(workspace.shell("npm start --silent", "app")).toEqual(ran);
});

test("a mistake in the module is shown at its line", () => {
  const workspace = new Workspace({ ...files, "bad.ts": "\nexport function (" });
  expect(workspace.cob2ts("run A.cbl --routines bad.ts")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^cob2ts: bad\.ts:2:\d+: .*\n$/),
  });
});
