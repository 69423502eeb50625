// Translates the payroll example, shows some of the result, and runs it.
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";

const EXAMPLE = "examples/payroll";
const SOURCE = "PAYROLL.cbl";
const OUTPUT = "dist/payroll";
const LINES_SHOWN = 45;

function heading(text) {
  console.log(`\n${process.stdout.isTTY ? `\x1b[1m${text}\x1b[0m` : text}\n`);
}

function cob2ts(args, cwd = ".") {
  heading(`$ cob2ts ${args.join(" ")}`);
  const { status } = spawnSync(process.execPath, [resolve("cli/bin/cob2ts.js"), ...args], { cwd, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

function show(path, firstLine) {
  const lines = readFileSync(path, "utf8").trimEnd().split("\n");
  const start = Math.max(
    0,
    lines.findIndex((line) => firstLine.test(line)),
  );
  heading(`${path}, from line ${start + 1}`);
  console.log(lines.slice(start, start + LINES_SHOWN).join("\n"));
  if (start + LINES_SHOWN < lines.length) console.log("...");
}

rmSync(OUTPUT, { recursive: true, force: true });
show(`${EXAMPLE}/${SOURCE}`, /PROCEDURE DIVISION/);
cob2ts(["translate", EXAMPLE, "-o", OUTPUT]);
show(`${OUTPUT}/src/${readdirSync(`${OUTPUT}/src`).find((name) => /^payroll\.ts$/i.test(name))}`, /^ {2}run\(/);

// The program reads and writes files in its current folder, so it runs in a copy of the example.
const copy = "dist/payroll-run";
rmSync(copy, { recursive: true, force: true });
cpSync(EXAMPLE, copy, { recursive: true });
cob2ts(["run", SOURCE, "."], copy);
heading(`The TypeScript project is in ${OUTPUT}, and the files of the run are in ${copy}.`);
