import { expect, test } from "@jest/globals";
import { checkSql } from "../../src/sql/check-sql.js";

test("reports the SQL that PostgreSQL cannot parse, at its line, and nothing else", async () => {
  const sound = [
    "SELECT VALUE(A, 0), CURRENT DATE INTO :A, :D FROM UNKNOWN_TABLE WHERE B = :B FETCH FIRST 1 ROW ONLY WITH UR",
    "DECLARE C CURSOR WITH HOLD FOR SELECT A FROM T FOR UPDATE OF A OPTIMIZE FOR 5 ROWS",
    "UPDATE T SET A = :A:I WHERE CURRENT OF C",
    "SAVEPOINT A ON ROLLBACK RETAIN CURSORS",
    "CREATE TABLE T (A INTEGER)",
    "SET :N = :A + :B",
    "OPEN C",
  ];
  const faulty = [
    "SELECT A\nINTO :A,\n:B\nFROM T\nWHERE WHERE\nORDER BY A",
    "SELECT A,\n,\nB INTO :A,\n:B\nFROM T",
    "DECLARE C CURSOR FOR\nSELECT A\nFROM T GROUP A\nORDER BY A",
    "UPDATE T\nSET = 1\nWHERE CURRENT OF C",
    "UPSERT T",
  ];
  const errors = await checkSql([...sound, ...faulty, ...sound].map((text) => ({ text })));
  expect(errors.map(({ block }) => block.text)).toEqual(faulty);
  expect(errors.map(({ line }) => line)).toEqual([4, 1, 2, 1, 0]);
  expect(errors[4].message).toBe('PostgreSQL cannot parse this SQL: syntax error at or near "UPSERT".');
});
