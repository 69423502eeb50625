import { readdirSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { dialectNames } from "../../translator/src/index.js";
import schema from "../config.schema.json" with { type: "json" };
import { commands } from "../src/commands/table.js";
import { installedPackage, installedPath, installedText } from "../src/installation.js";
import { greeter } from "./support/programs.js";
import { success, Workspace } from "./support/workspace.js";

const workspace = new Workspace({ "A.cbl": greeter("A"), "empty/notes.txt": "" });

test("--version prints the package's version", () => {
  expect(workspace.cob2ts("--version")).toEqual(success(`${installedPackage().version}\n`));
});

test("--help lists every command", () => {
  const { status, stdout } = workspace.cob2ts("--help");
  expect(status).toBe(0);
  for (const { name } of commands) expect(stdout).toContain(`\n  ${name} `);
});

test.each(commands)("$name has help with an example, and its options are in the docs", ({ name, options }) => {
  const { status, stdout } = workspace.cob2ts(`${name} --help`);
  expect(status).toBe(0);
  expect(stdout).toContain(`Example:\n  cob2ts ${name} `);
  const pages = readdirSync(installedPath("docs")).filter((page) => page.endsWith(".md"));
  const docs = pages.map((page) => installedText(`docs/${page}`)).join("");
  expect(options.filter(({ name, short }) => !docs.includes(`--${name}`) && !docs.includes(`-${short} `))).toEqual([]);
});

test("the schema offers the translator's dialects", () => {
  expect(schema.definitions.dialect.enum.toSorted()).toEqual([...dialectNames].sort());
});

describe("a wrong call exits 2 with one plain line", () => {
  test.each([
    ["tranlsate A.cbl", 'Did you mean "translate"?'],
    ["run A.cbl --dialet ibm", 'Did you mean "--dialect"?'],
    ["run A.cbl --dialect cobol99", 'Did you mean "cobol85"?'],
    ["run A.cbl --encoding morse", "cp037"],
    ["run A.cbl --dialect", "--dialect needs a value"],
    ["run A.cbl --no-range-checks=yes", "takes no value"],
    ["run A.cbl -D FAST", "NAME=VALUE"],
    ["run A.cbl --main B", 'There is no program "B"'],
    ["run A.cbl -I nowhere", "There is no copybook folder nowhere."],
    ["run B.cbl", "There is no file or folder B.cbl."],
    ["run empty", "There is no COBOL program in empty."],
    ["run", "Name at least one COBOL file or folder."],
    ["build A.cbl", "-o DIR"],
    ["build A.cbl -o A.cbl", "A.cbl is a file"],
    ["translate A.cbl -o A.cbl", "A.cbl is a file"],
    ["verify A.cbl", "--scenarios DIR"],
  ])("%s", (line, message) => {
    const { status, stdout, stderr } = workspace.cob2ts(line);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toMatch(/^cob2ts: .*\n$/);
    expect(stderr).toContain(message);
  });
});
