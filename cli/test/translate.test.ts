import { rmSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { applyPatch, parsePatch } from "diff";
import { faulty, fixed, greeter, outOfRange, program } from "./support/programs.js";
import { linkPackages } from "./support/project.js";
import { success, Workspace } from "./support/workspace.js";

const TRANSLATE = "translate cobol -o app";

function translated(): Workspace {
  const workspace = new Workspace({ "cobol/ALPHA.cbl": greeter("ALPHA"), "cobol/BETA.cbl": greeter("BETA") });
  expect(workspace.cob2ts(TRANSLATE)).toEqual(success("Translated 2 programs into app.\n"));
  return workspace;
}

test("npm start builds with strict tsc and runs the program that is named", () => {
  const workspace = translated();
  linkPackages(workspace, "app");
  expect(workspace.shell("npm start --silent -- beta", "app")).toEqual(success("HELLO FROM BETA\n"));
  expect(workspace.node(["app/dist/main.js"])).toEqual(success("HELLO FROM ALPHA\n"));
  expect(workspace.node(["app/dist/main.js", "GAMMA"])).toMatchObject({ status: 2, stdout: "" });
});

test("errors in a project lead to the COBOL, and to the TypeScript once that is edited", () => {
  const workspace = new Workspace(outOfRange);
  workspace.cob2ts("translate . -o app");
  linkPackages(workspace, "app");
  expect(workspace.shell("npm run build --silent", "app")).toEqual(success());
  expect(workspace.node(["app/dist/main.js"]).stderr).toMatch(/^FETCH\.cpy:3: error: [^]*called at OUTER\.cbl:4\n/);

  workspace.write({ "app/src/inner.ts": `// Edited.\n${workspace.read("app/src/inner.ts")}` });
  workspace.shell("npm run build --silent", "app");
  expect(workspace.node(["app/dist/main.js"]).stderr).toMatch(/^app.src.inner\.ts:\d+: error: [^]*at OUTER\.cbl:4\n/);
});

test("the same sources give the same bytes in another folder, order and time zone", () => {
  const sources = { "cobol/A.cbl": program("A", ['CALL "B".']), "cobol/B.cbl": greeter("B") };
  const [one, other] = [new Workspace(sources), new Workspace(sources)];
  one.cob2ts("translate cobol/A.cbl cobol/B.cbl -o app");
  const line = `translate ${other.path("cobol/B.cbl")} ../cobol/A.cbl -o ../app`;
  other.cob2ts(line, { cwd: other.path("cobol"), env: { ...process.env, TZ: "Asia/Tokyo", LC_ALL: "tr_TR.UTF-8" } });
  expect(Object.keys(one.snapshot("app"))).toContain("src/a.ts");
  expect(other.snapshot("app")).toEqual(one.snapshot("app"));
});

test("--runtime depends on a published version in place of the packed copy", () => {
  const workspace = translated();
  expect(workspace.read("app/package.json")).toContain('"cob2ts-runtime": "file:vendor/cob2ts-runtime-');
  workspace.cob2ts(`${TRANSLATE} --runtime ^1.2.3`);
  expect(JSON.parse(workspace.read("app/package.json")).dependencies).toEqual({ "cob2ts-runtime": "^1.2.3" });
  expect(workspace.has("app/vendor")).toBe(false);
});

test("--report lists the programs and the diagnostics", () => {
  const statements = [
    "A-PARA.",
    "IF RETURN-CODE = 0 GO TO C-PARA.",
    "B-PARA.",
    "ADD 1 TO RETURN-CODE.",
    "C-PARA.",
    "ADD 2 TO RETURN-CODE",
    "IF RETURN-CODE < 9 GO TO B-PARA.",
  ];
  const workspace = new Workspace({ "cobol/KNOT.cbl": program("KNOT", statements), "cobol/F.cbl": faulty });
  expect(workspace.cob2ts(`${TRANSLATE} --report out/report.json`).status).toBe(1);
  const { programs, diagnostics } = JSON.parse(workspace.read("out/report.json"));
  const dispatchers = [{ procedure: expect.any(String), cause: expect.stringMatching(/GO TO enters the loop/) }];
  expect(programs).toContainEqual(expect.objectContaining({ name: "KNOT", source: "cobol/KNOT.cbl", dispatchers }));
  expect(diagnostics).toContainEqual(expect.objectContaining({ path: "cobol/F.cbl", line: 4, severity: "error" }));
});

test("--check writes nothing, and prints a diff that applies", () => {
  const workspace = translated();
  const before = workspace.snapshot("app");
  expect(workspace.cob2ts(`${TRANSLATE} --check`)).toEqual(success());

  workspace.write({ "cobol/BETA.cbl": greeter("BETA", "GOODBYE") });
  const { status, stdout } = workspace.cob2ts(`${TRANSLATE} --check`);
  expect(status).toBe(1);
  expect(workspace.snapshot("app")).toEqual(before);
  const [patch] = parsePatch(stdout).filter(({ newFileName }) => newFileName === "b/src/beta.ts");
  workspace.cob2ts(TRANSLATE);
  expect(applyPatch(before["src/beta.ts"], patch)).toBe(workspace.read("app/src/beta.ts"));
});

describe("translating again", () => {
  test("keeps an edited file until --force, and still updates the others", () => {
    const workspace = translated();
    workspace.write({ "app/src/alpha.ts": "// Mine.\n", "cobol/BETA.cbl": greeter("BETA", "GOODBYE") });
    for (let round = 0; round < 2; round++) {
      expect(workspace.cob2ts(TRANSLATE)).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/alpha\.ts.*--force/),
      });
      expect(workspace.read("app/src/alpha.ts")).toBe("// Mine.\n");
    }
    expect(workspace.read("app/src/beta.ts")).toContain("GOODBYE");
    expect(workspace.cob2ts(`${TRANSLATE} --force`).status).toBe(0);
    expect(workspace.read("app/src/alpha.ts")).toContain("HELLO FROM ALPHA");
  });

  test("removes its own stale files, but no others", () => {
    const workspace = translated();
    workspace.write({ "app/src/mine.ts": "// Mine.\n" });
    rmSync(workspace.path("cobol/BETA.cbl"));
    expect(workspace.cob2ts(`${TRANSLATE} --force`).status).toBe(0);
    expect(Object.keys(workspace.snapshot("app")).filter((path) => /beta|mine/.test(path))).toEqual(["src/mine.ts"]);
  });

  test("keeps a stale file that was edited", () => {
    const workspace = translated();
    workspace.write({ "app/src/beta.ts": "// Mine.\n" });
    rmSync(workspace.path("cobol/BETA.cbl"));
    expect(workspace.cob2ts(TRANSLATE).status).toBe(1);
    expect(workspace.has("app/src/beta.ts")).toBe(true);
  });

  test("keeps the module of a source that has errors now", () => {
    const workspace = translated();
    workspace.write({ "cobol/BETA.cbl": faulty });
    expect(workspace.cob2ts(TRANSLATE).status).toBe(1);
    expect(workspace.read("app/src/beta.ts")).toContain("HELLO FROM BETA");
  });

  test("does not take CRLF from git, or an adapted package.json, for a conflict", () => {
    const workspace = translated();
    workspace.write({
      "app/src/alpha.ts": workspace.read("app/src/alpha.ts").replaceAll("\n", "\r\n"),
      "app/package.json": workspace.read("app/package.json").replace("1.0.0", "2.0.0"),
    });
    expect(workspace.cob2ts(TRANSLATE).status).toBe(0);
    expect(workspace.read("app/package.json")).toContain("2.0.0");
  });

  test("does not overwrite a file that it never wrote", () => {
    const workspace = new Workspace({ "cobol/A.cbl": greeter("A"), "app/package.json": "{}" });
    expect(workspace.cob2ts(TRANSLATE).status).toBe(1);
    expect(workspace.read("app/package.json")).toBe("{}");
  });

  test("refuses a manifest that leads out of the project", () => {
    const workspace = translated();
    workspace.write({ "app/.cob2ts/manifest.json": '{ "version": 1, "files": { "../cobol/ALPHA.cbl": "" } }' });
    expect(workspace.cob2ts(`${TRANSLATE} --force`).status).toBe(2);
    expect(workspace.has("cobol/ALPHA.cbl")).toBe(true);
  });
});

test("the result is the same in any number of threads", () => {
  const user = (name: string, called: string): string =>
    program(name, [`CALL "${called}"`, "DISPLAY SHARED."], { data: ["COPY SHARED."] });
  const workspace = new Workspace({
    "cobol/A.cbl": user("A", "B"),
    "cobol/B.cbl": user("B", "FAULTY"),
    "cobol/C.cbl": user("C", "A"),
    "cobol/F.cbl": faulty,
    "cobol/SHARED.cbl": fixed(["01 SHARED.", "   05 PART PIC X."]),
    "cobol/UNUSED.cbl": fixed(["01 UNUSED PIC X."]),
  });
  const { stderr } = workspace.cob2ts("translate cobol -o one --threads 1");
  expect(stderr.match(/Skipped \S+/g)).toEqual([expect.stringContaining("UNUSED.cbl")]);
  expect(workspace.cob2ts("translate cobol -o three --threads 3").stderr).toBe(
    stderr.replace(/\bone\b(?=.src)/, "three"),
  );
  expect(workspace.snapshot("three")).toEqual(workspace.snapshot("one"));
});
