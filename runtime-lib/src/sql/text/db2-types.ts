import { replace, type Draft } from "./draft.js";
import { closing, spells, type SqlToken } from "./tokens.js";

const RENAMED: Readonly<Record<string, string | undefined>> = { GRAPHIC: "CHAR", VARGRAPHIC: "VARCHAR" };

/** These lose their length too. */
const UNSIZED: Readonly<Record<string, string | undefined>> = {
  BINARY: "BYTEA",
  BLOB: "BYTEA",
  CLOB: "TEXT",
  DBCLOB: "TEXT",
  DECFLOAT: "NUMERIC",
  DOUBLE: "DOUBLE PRECISION",
  VARBINARY: "BYTEA",
};

const BEFORE_NAME = /^(TABLE|INDEX|VIEW|ON|ADD|COLUMN|DROP|ALTER|REFERENCES|SELECT|FROM|EXISTS|TO)$/;

/** Db2's names for types, in the definition of a column or in a CAST. */
export function typeName(draft: Draft, at: number): number {
  const { tokens } = draft;
  if (!mayBeType(tokens, at) || spells(tokens, at + 1, "PRECISION")) return 0;
  const { key } = tokens[at];
  const end = spells(tokens, at + 1, "(") ? Math.max(closing(tokens, at + 1), at) + 1 : at + 1;
  if (/CHAR/.test(key) && spells(tokens, end, "FOR", "BIT", "DATA")) return replace(draft, at, end + 3 - at, "BYTEA");
  const [renamed, unsized] = [RENAMED[key], UNSIZED[key]];
  if (renamed !== undefined) return replace(draft, at, 1, renamed);
  return unsized === undefined ? 0 : replace(draft, at, end - at, unsized);
}

/** WITH DEFAULT, which without a value means the one that goes with the column's type. */
export function columnDefault(draft: Draft, at: number): number {
  const { tokens } = draft;
  if (!isDefinition(tokens) || !spells(tokens, at, "WITH", "DEFAULT")) return 0;
  const hasValue = !/^(|,|\)|NOT|PRIMARY|UNIQUE|CHECK|REFERENCES|CONSTRAINT)$/.test(tokens[at + 2]?.key ?? "");
  if (hasValue) return replace(draft, at, 2, "DEFAULT");
  const type = tokens.slice(0, at).findLast(({ key }, index) => mayBeType(tokens, index) && defaultOf(key));
  return type === undefined ? 0 : replace(draft, at, 2, `DEFAULT ${defaultOf(type.key)}`);
}

function defaultOf(type: string): string | undefined {
  if (/^((SMALL|BIG)?INT|INTEGER|DEC|DECIMAL|DECFLOAT|NUMERIC|REAL|FLOAT|DOUBLE)$/.test(type)) return "0";
  if (/^((VAR)?(CHAR|GRAPHIC)|CHARACTER|CLOB|DBCLOB|BLOB|VARBINARY|TEXT)$/.test(type)) return "''";
  if (type === "TIME") return "CAST(date_trunc('second', statement_timestamp()) AS TIME)";
  return type === "DATE" || type === "TIMESTAMP" ? `CAST(statement_timestamp() AS ${type})` : undefined;
}

function isDefinition(tokens: readonly SqlToken[]): boolean {
  return /^(CREATE|ALTER)$/.test(tokens[0].key);
}

function mayBeType(tokens: readonly SqlToken[], at: number): boolean {
  const before = tokens[at - 1] as SqlToken | undefined;
  if (tokens[at].kind !== "word" || before === undefined) return false;
  if (before.key === "AS") return /^[()]$/.test(tokens[at + 1]?.key);
  return (
    isDefinition(tokens) && (before.kind === "quoted" || (before.kind === "word" && !BEFORE_NAME.test(before.key)))
  );
}
