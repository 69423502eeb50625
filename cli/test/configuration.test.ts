import { expect, test } from "@jest/globals";
import { fixed, greeter, program } from "./support/programs.js";
import { success, Workspace } from "./support/workspace.js";

function configured(): Workspace {
  const show = ['COMPUTE N = FUNCTION ORD ("A") - 1', "DISPLAY N"];
  const data = ["COPY CODE-POINT."];
  return new Workspace({
    "cob2ts.config.json": JSON.stringify({
      sources: ["cobol"],
      copybooks: ["copy"],
      output: "app",
      main: "FRONT",
      folders: { "cobol/host": { encoding: "cp037" } },
    }),
    "copy/CODE-POINT.cpy": fixed(["01 N PIC 999."]),
    "cobol/FRONT.cbl": program("FRONT", [...show, 'CALL "BACK".'], { data }),
    "cobol/OTHER.cbl": greeter("ANOTHER"),
    "cobol/host/BACK.cbl": program("BACK", [...show, "GOBACK."], { data }),
  });
}

test("gives sources and settings, also by folder, to a command in a subfolder", () => {
  const workspace = configured();
  expect(workspace.cob2ts("run", { cwd: workspace.path("copy") })).toEqual(success("065\n193\n"));
});

test("the command line wins", () => {
  expect(configured().cob2ts("run --encoding utf-8")).toEqual(success("065\n065\n"));
});

test("the programs of a configured folder get a folder in the project", () => {
  const workspace = configured();
  expect(workspace.cob2ts("translate")).toEqual(success("Translated 3 programs into app.\n"));
  expect(workspace.has("app/src/cobol/host/back.ts")).toBe(true);
});

test.each([
  ['{ "dialekt": "ibm" }', 'Did you mean "dialect"?'],
  ['{ "dialect": "imb" }', 'Did you mean "ibm"?'],
  ['{ "sources": "cobol" }', '"sources" must be of type array, not string.'],
  ['{ "folders": { "gone": {} } }', "There is no folder gone."],
  ['{ "sources": [', "JSON"],
])("%s is refused with its cause", (text, message) => {
  const { status, stderr } = new Workspace({ "A.cbl": greeter("A"), "cob2ts.config.json": text }).cob2ts("check A.cbl");
  expect(status).toBe(2);
  expect(stderr).toMatch(/^cob2ts: cob2ts\.config\.json: .*\n$/);
  expect(stderr).toContain(message);
});
