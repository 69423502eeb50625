// npm run bench [-- NAME…]: times translated programs beside GnuCOBOL, and how the command starts and scales.
// A NAME is a program of programs/, FIELDS, "start" or "scaling".
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as generated from "./generated-programs.js";

const RUNS = 3;
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const cob2ts = [process.execPath, path("../../cli/bin/cob2ts.js")];
const scratch = mkdtempSync(join(tmpdir(), "cob2ts-bench-"));
const hasCobc = spawnSync("cobc", ["--version"]).status === 0;
const wanted = (name) => process.argv.length === 2 || process.argv.slice(2).includes(name);

function run([command, ...args], cwd = scratch) {
  const start = process.hrtime.bigint();
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${stderr}`);
  return { seconds: Number(process.hrtime.bigint() - start) / 1e9, stdout, stderr };
}

/** The fastest run of each command. They take turns, so that a busy moment hurts all alike. */
function fastest(commands, runs = RUNS) {
  const best = [];
  for (let round = 0; round < runs; round++) {
    for (const [index, command] of commands.entries()) {
      const folder = mkdtempSync(join(scratch, "run-"));
      const result = run(command, folder);
      rmSync(folder, { recursive: true });
      if (!(best[index]?.seconds < result.seconds)) best[index] = result;
    }
  }
  return best;
}

function built(name, text) {
  writeFileSync(join(scratch, `${name}.cbl`), text);
  run([...cob2ts, "build", `${name}.cbl`, "-o", name]);
  return [process.execPath, join(scratch, name, `${name}.js`)];
}

function row(name, ...cells) {
  console.log(
    name.padEnd(26) + cells.map((cell) => (typeof cell === "number" ? cell.toFixed(2) : cell).padStart(12)).join(""),
  );
}

function comparePrograms() {
  const kept = readdirSync(path("programs")).map((file) => [
    file.replace(".cbl", ""),
    readFileSync(path(`programs/${file}`)),
  ]);
  const programs = [...kept, ["FIELDS", generated.manyFields()]].filter(([name]) => wanted(name));
  if (programs.length > 0) row("program", "cob2ts s", ...(hasCobc ? ["cobc -O2 s", "ratio"] : []));
  const ratios = programs.map(([name, text]) => {
    const commands = [built(name, text)];
    if (hasCobc) run(["cobc", "-x", "-O2", "-o", `${name}.native`, `${name}.cbl`]);
    const [ours, theirs] = fastest(hasCobc ? [...commands, [join(scratch, `${name}.native`)]] : commands);
    if (theirs && ours.stdout !== theirs.stdout)
      throw new Error(`${name} prints\n${ours.stdout}but GnuCOBOL prints\n${theirs.stdout}`);
    row(name, ours.seconds, ...(theirs ? [theirs.seconds, ours.seconds / theirs.seconds] : []));
    return ours.seconds / theirs?.seconds;
  });
  if (hasCobc && ratios.length > 1)
    row("geometric mean", "", "", ratios.reduce((a, b) => a * b) ** (1 / ratios.length));
}

function compareStart() {
  writeFileSync(join(scratch, "empty.js"), "");
  const [ours, empty] = fastest(
    [built("HELLO", generated.oneLine()), [process.execPath, join(scratch, "empty.js")]],
    30,
  );
  row("\nstart", "cob2ts ms", "empty ms", "ratio");
  row("one DISPLAY", ours.seconds * 1000, empty.seconds * 1000, ours.seconds / empty.seconds);
}

function translating(name, texts) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  texts.forEach((text, index) => writeFileSync(join(folder, `P${index}.cbl`), text));
  return [...cob2ts, "translate", folder, "-o", "out"];
}

function compareScales() {
  const scaled = (name, small, commandFor) => {
    const results = fastest([commandFor(small), commandFor(small * 10)], 2);
    row(`${small} ${name}`, results[0].seconds, results[1].seconds, results[1].seconds / results[0].seconds);
    return results;
  };
  row("\nscaling", "s", "ten times s", "ratio");
  scaled("paragraphs", 1000, (count) => translating(`paragraphs${count}`, [generated.manyParagraphs(count)]));
  scaled("items", 2000, (count) => translating(`items${count}`, [generated.manyItems(count)]));
  scaled("programs", 200, (count) =>
    translating(
      `programs${count}`,
      Array.from({ length: count }, (_, index) => generated.caller(index, count)),
    ),
  );
  const peak = join(scratch, "peak.cjs");
  writeFileSync(peak, 'process.on("exit", () => process.stderr.write(String(process.resourceUsage().maxRSS / 1024)));');
  const [few, many] = scaled("records", 1_000_000, (count) =>
    built(`STREAM${count}`, generated.manyRecords(count)).toSpliced(1, 0, "-r", peak),
  );
  row("  their peak memory, MB", Number(few.stderr), Number(many.stderr), many.stderr / few.stderr);
}

try {
  comparePrograms();
  if (wanted("start")) compareStart();
  if (wanted("scaling")) compareScales();
} finally {
  rmSync(scratch, { recursive: true });
}
