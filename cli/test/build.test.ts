import { cpSync, readdirSync, rmSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { faulty, greeter, outOfRange, program } from "./support/programs.js";
import { success, Workspace } from "./support/workspace.js";

const caller = program("CALLER", ['CALL "CALLEE"', "GOBACK."]);

test.each(["module", "commonjs"])("the output runs from anywhere, also under a package of type %s", (type) => {
  const workspace = new Workspace({ "A.cbl": greeter("A") });
  expect(workspace.cob2ts("build A.cbl -o bin")).toEqual(success());
  const elsewhere = new Workspace({ "package.json": JSON.stringify({ type }) });
  cpSync(workspace.path("bin"), elsewhere.path("moved"), { recursive: true });
  rmSync(workspace.path("bin"), { recursive: true });
  expect(elsewhere.node(["moved/A.js"])).toEqual(success("HELLO FROM A\n"));
});

test("a source with errors loses its script and does not stop the others", () => {
  const workspace = new Workspace({ "A.cbl": greeter("A"), "F.cbl": greeter("FAULTY") });
  workspace.cob2ts("build F.cbl -o bin");
  expect(workspace.has("bin/F.js")).toBe(true);
  workspace.write({ "F.cbl": faulty });
  expect(workspace.cob2ts("build F.cbl A.cbl -o bin")).toMatchObject({ status: 1, stdout: "" });
  expect(workspace.has("bin/F.js")).toBe(false);
  expect(workspace.node(["bin/A.js"])).toEqual(success("HELLO FROM A\n"));
});

test("a source that starts with a function is started at its program", () => {
  const source = `IDENTIFICATION DIVISION. FUNCTION-ID. ONE. DATA DIVISION. LINKAGE SECTION. 01 R PIC 9.
PROCEDURE DIVISION RETURNING R. MOVE 1 TO R. END FUNCTION ONE.
IDENTIFICATION DIVISION. PROGRAM-ID. A. PROCEDURE DIVISION. DISPLAY FUNCTION ONE.`;
  const workspace = new Workspace({ "A.cbl": source });
  workspace.cob2ts("build A.cbl -o bin");
  expect(workspace.node(["bin/A.js"])).toEqual(success("1\n"));
});

test("CALL finds a program that is built later", () => {
  const workspace = new Workspace({ "CALLER.cbl": caller, "other-name.cbl": greeter("CALLEE") });
  workspace.cob2ts("build CALLER.cbl -o bin");
  expect(workspace.node(["bin/CALLER.js"]).stderr).toMatch(/^CALLER\.cbl:4: error: .*CALLEE/);
  workspace.cob2ts("build other-name.cbl -o bin");
  expect(workspace.node(["bin/CALLER.js"])).toEqual(success("HELLO FROM CALLEE\n"));
});

test("CALL reaches the newest build of a program that was once built with its caller", () => {
  const workspace = new Workspace({ "CALLER.cbl": caller, "CALLEE.cbl": greeter("CALLEE", "OLD") });
  workspace.cob2ts("build . -o bin");
  for (const greeting of ["NEW", "NEWER", "OLD"]) {
    workspace.write({ "CALLEE.cbl": greeter("CALLEE", greeting) });
    workspace.cob2ts("build CALLEE.cbl -o bin");
    expect(workspace.node(["bin/CALLER.js"])).toEqual(success(`${greeting}\n`));
  }
});

test("building again leaves nothing of the old build", () => {
  const workspace = new Workspace({ "A.cbl": greeter("A", "OLD") });
  workspace.cob2ts("build A.cbl -o again");
  workspace.write({ "A.cbl": greeter("A", "NEW") });
  workspace.cob2ts("build A.cbl -o again");
  workspace.cob2ts("build A.cbl -o fresh");
  expect(Object.keys(workspace.snapshot("again"))).toEqual(Object.keys(workspace.snapshot("fresh")));
});

test("two sources of one name are refused", () => {
  const workspace = new Workspace({ "x/A.cbl": greeter("A"), "y/A.cbl": greeter("B") });
  expect(workspace.cob2ts("build x y -o bin")).toMatchObject({ status: 2, stderr: expect.stringContaining("A.js") });
});

test("only a program with indexed files brings lmdb", () => {
  const keyed = program("KEYED", ["OPEN OUTPUT F", 'WRITE R FROM "A"', "CLOSE F", 'DISPLAY "DONE".'], {
    select: ['SELECT F ASSIGN "f" ORGANIZATION INDEXED RECORD KEY K.'],
    files: ["FD F. 01 R. 05 K PIC X."],
  });
  const workspace = new Workspace({ "A.cbl": greeter("A"), "KEYED.cbl": keyed });
  workspace.cob2ts("build A.cbl -o bin");
  expect(workspace.has("bin/cob2ts-modules/node_modules/lmdb")).toBe(false);
  workspace.cob2ts("build KEYED.cbl -o bin");
  expect(workspace.node(["bin/KEYED.js"])).toEqual(success("DONE\n"));
});

test("a debugger that pauses in the program is led to the COBOL", () => {
  // As a debugger does: takes each script's map from the inspector, and looks up the frames of a pause.
  const debug = `
    const { readFileSync } = require("node:fs");
    const session = new (require("node:inspector").Session)();
    const maps = new Map();
    session.connect();
    session.on("Debugger.scriptParsed", ({ params: { scriptId, url, sourceMapURL } }) => {
      if (sourceMapURL) maps.set(scriptId, new URL(sourceMapURL, url));
    });
    session.on("Debugger.paused", ({ params }) => {
      if (params.data.className !== "CobolError" || maps.seen) return;
      maps.seen = true;
      for (const { location } of params.callFrames.filter((frame) => maps.has(frame.location.scriptId))) {
        const url = maps.get(location.scriptId);
        const map = new (require("node:module").SourceMap)(JSON.parse(readFileSync(url, "utf8")));
        const { originalSource, originalLine } = map.findEntry(location.lineNumber, location.columnNumber);
        const line = readFileSync(new URL(originalSource, url), "utf8").split("\\n")[originalLine];
        console.error("paused at", line.trim());
      }
    });
    session.post("Debugger.enable");
    session.post("Debugger.setPauseOnExceptions", { state: "all" });
    require("./bin/OUTER.js");`;
  const workspace = new Workspace({ ...outOfRange, "debug.cjs": debug });
  workspace.cob2ts("build . -o bin");
  expect(workspace.node(["debug.cjs"]).stderr.match(/(?<=^paused at ).*/gm)).toEqual([
    "DISPLAY RATE (N).",
    "PERFORM FETCH-PARA",
    'CALL "INNER"',
  ]);
});

test.each([1, 2])("Node accepts the runtime's code cache after a build in %i threads", (threads) => {
  const workspace = new Workspace({ "A.cbl": greeter("A"), "B.cbl": greeter("B") });
  workspace.cob2ts(`build . -o bin --threads ${threads}`);
  const runtime = "bin/cob2ts-modules/node_modules/cob2ts-runtime";
  const name = readdirSync(workspace.path(runtime))
    .find((file) => file.endsWith(".cache"))
    ?.replace(".cache", "");
  const rejected = `String(require("./${runtime}/load.js")("${name}").script.cachedDataRejected)`;
  expect(workspace.node(["--print", rejected])).toEqual(success("false\n"));
});
