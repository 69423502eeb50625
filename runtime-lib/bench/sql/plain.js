// The same loops with nothing but pg: node plain.js fetch|insert COUNT [tuned]
// Tuned, it fetches 1,000 rows at a time, and prepares its INSERT.
import pg from "pg";

const [loop, count, tuned] = process.argv.slice(2);
const client = new pg.Client(process.env.COB_DATABASE);
let total = 0;

await client.connect();
await client.query("BEGIN");
if (loop === "fetch") {
  await client.query("DECLARE STAFF CURSOR FOR SELECT ID, NAME, PAY FROM BENCH_STAFF ORDER BY ID");
  for (let rows; (rows = (await client.query(`FETCH ${tuned ? 1000 : 1} FROM STAFF`)).rows).length > 0;) {
    for (const { pay } of rows) total += Number(pay);
  }
} else {
  const statement = { name: tuned, text: "INSERT INTO BENCH_HIRES VALUES ($1, $2, $3)" };
  for (let id = 1; id <= Number(count); id++) {
    await client.query({ ...statement, values: [id, `NAME ${id}`, `${id}.25`] });
    total += id + 0.25;
  }
}
await client.query("COMMIT");
await client.end();
console.log(total.toFixed(2));
