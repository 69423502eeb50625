// Times loops of FETCH and INSERT beside a plain pg script, as whole processes. It makes and drops two tables.
//   npm run build && COB_DATABASE=postgres://… node runtime-lib/bench/sql/run.js
import { execFileSync } from "node:child_process";
import { performance } from "node:perf_hooks";
import { fileURLToPath } from "node:url";
import pg from "pg";

const LOOPS = { fetch: 100_000, insert: 10_000 };
const CONTESTANTS = { cob2ts: ["program.js"], pg: ["plain.js"], "tuned pg": ["plain.js", "tuned"] };
const RUNS = 3;
const TARGET = 1.5;

if (!process.env.COB_DATABASE?.startsWith("postgres")) {
  console.error("Set COB_DATABASE to the URL of a PostgreSQL database.");
  process.exit(2);
}

const client = new pg.Client(process.env.COB_DATABASE);
await client.connect();
await client.query(`
  CREATE TABLE BENCH_STAFF (ID INTEGER PRIMARY KEY, NAME CHAR(20), PAY DECIMAL(9, 2));
  CREATE TABLE BENCH_HIRES (LIKE BENCH_STAFF INCLUDING ALL);
  INSERT INTO BENCH_STAFF SELECT n, 'NAME ' || n, n + 0.25 FROM generate_series(1, ${LOOPS.fetch}) AS n;
  ANALYZE BENCH_STAFF`);
try {
  for (const [loop, count] of Object.entries(LOOPS)) report(loop, count, await bestTimes(loop, count));
} finally {
  await client.query("DROP TABLE BENCH_STAFF, BENCH_HIRES");
  await client.end();
}

async function bestTimes(loop, count) {
  const expected = ((count * (count + 1)) / 2 + count / 4).toFixed(2);
  const best = {};
  for (let run = 0; run < RUNS; run++) {
    for (const [name, [script, ...flags]] of Object.entries(CONTESTANTS)) {
      await client.query("TRUNCATE BENCH_HIRES");
      const path = fileURLToPath(new URL(script, import.meta.url));
      const start = performance.now();
      const total = execFileSync(process.execPath, [path, loop, count, ...flags], { encoding: "utf8" }).trim();
      best[name] = Math.min(best[name] ?? Infinity, (performance.now() - start) / 1000);
      if (total !== expected) throw new Error(`${name} gave the total ${total} in place of ${expected}.`);
    }
  }
  return best;
}

function report(loop, count, best) {
  const times = Object.entries(best).map(([name, seconds]) => `${name} ${seconds.toFixed(2)} s`);
  const ratio = best.cob2ts / best.pg;
  console.log(`${count} × ${loop.toUpperCase()}: ${times.join(", ")}; ${ratio.toFixed(2)} of pg`);
  if (ratio > TARGET) process.exitCode = 1;
}
