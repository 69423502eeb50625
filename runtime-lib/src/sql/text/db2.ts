import { columnDefault, typeName } from "./db2-types.js";
import { replace, type Draft, type Rule } from "./draft.js";
import { closing, findOutside, spells, tokenize, type SqlToken } from "./tokens.js";

const NOW = "statement_timestamp()";

/** PostgreSQL's spelling of a phrase, in which # stands for any number. Its own CURRENT_DATE stops with the transaction. */
const PHRASES: Readonly<Record<string, string>> = {
  "CURRENT DATE": `CAST(${NOW} AS DATE)`,
  CURRENT_DATE: `CAST(${NOW} AS DATE)`,
  "CURRENT TIME": `CAST(date_trunc('second', ${NOW}) AS TIME)`,
  CURRENT_TIME: `CAST(date_trunc('second', ${NOW}) AS TIME)`,
  "CURRENT TIMESTAMP ( # )": `CAST(${NOW} AS TIMESTAMP(#))`,
  "CURRENT_TIMESTAMP ( # )": `CAST(${NOW} AS TIMESTAMP(#))`,
  "CURRENT TIMESTAMP": `CAST(${NOW} AS TIMESTAMP)`,
  CURRENT_TIMESTAMP: `CAST(${NOW} AS TIMESTAMP)`,
  "CURRENT SERVER": "current_database()",
  "CURRENT SQLID": "CURRENT_USER",
  "OPTIMIZE FOR # ROWS": "",
  "OPTIMIZE FOR # ROW": "",
  "FOR FETCH ONLY": "",
  "FOR READ ONLY": "",
  "QUERYNO #": "",
  "USE AND KEEP EXCLUSIVE LOCKS": "FOR UPDATE",
  "USE AND KEEP UPDATE LOCKS": "FOR UPDATE",
  "USE AND KEEP SHARE LOCKS": "FOR SHARE",
  "^=": "<>",
  "¬=": "<>",
};

/** What stands before and after the arguments of a function. */
const FUNCTIONS: Readonly<Record<string, readonly [string, string] | undefined>> = {
  VALUE: ["COALESCE(", ")"],
  IFNULL: ["COALESCE(", ")"],
  NVL: ["COALESCE(", ")"],
  UCASE: ["UPPER(", ")"],
  LCASE: ["LOWER(", ")"],
  POSSTR: ["STRPOS(", ")"],
  STRIP: ["BTRIM(", ")"],
  DATE: ["CAST(", " AS DATE)"],
  DAYS: ["(CAST(", " AS DATE) - DATE '0001-01-01' + 1)"],
  ...Object.fromEntries(
    ["SMALLINT", "INT", "INTEGER", "BIGINT"].map((type) => [type, ["CAST(TRUNC(CAST(", ` AS NUMERIC)) AS ${type})`]]),
  ),
  ...Object.fromEntries(
    ["YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND"].map((unit) => [
      unit,
      [`CAST(TRUNC(EXTRACT(${unit} FROM `, ")) AS INTEGER)"],
    ]),
  ),
};

const DURATION = /^(YEAR|MONTH|DAY|HOUR|MINUTE|SECOND|MICROSECOND)S?$/;
const AFTER_TABLE =
  /^(WHERE|GROUP|HAVING|ORDER|FETCH|FOR|WITH|UNION|EXCEPT|INTERSECT|OPTIMIZE|QUERYNO|LIMIT|ON|JOIN|LEFT|RIGHT|FULL|INNER|CROSS)$/;
/** After these, a name with parentheses is a table with its columns. */
const BEFORE_TABLE = /^(\.|INTO|TABLE|VIEW|REFERENCES|EXISTS|AS)$/;

const PHRASE_PATTERNS = Object.entries(PHRASES).map(([phrase, text]) => ({ keys: phrase.split(" "), text }));
const RULES: readonly Rule[] = [
  phrase,
  isolation,
  lockedColumns,
  dummyTable,
  sequence,
  typeName,
  columnDefault,
  call,
  concatenation,
  duration,
  oddName,
];

/** Turns the common spellings of Db2 into those of PostgreSQL. Lines and markers stay where they are. */
export function fromDb2(tokens: readonly SqlToken[]): SqlToken[] {
  const draft = { tokens, texts: tokens.map(({ text }) => text) };
  for (let at = 0; at < tokens.length;) {
    at += RULES.reduce((done, rule) => done || rule(draft, at), 0) || 1;
  }
  return tokenize(tokens.map(({ space }, at) => space + draft.texts[at]).join(""));
}

function phrase(draft: Draft, at: number): number {
  const { tokens } = draft;
  const fits = (key: string, token?: SqlToken): boolean =>
    key === "#" ? token?.kind === "number" : token?.key === key;
  const found = PHRASE_PATTERNS.find(({ keys }) => keys.every((key, step) => fits(key, tokens[at + step])));
  if (found === undefined) return 0;
  const text = found.text.replace("#", () => tokens[at + found.keys.indexOf("#")].text);
  return replace(draft, at, found.keys.length, text);
}

function isolation(draft: Draft, at: number): number {
  const { tokens } = draft;
  if (spells(tokens, at, "SKIP", "LOCKED", "DATA")) {
    const locks = tokens.some((_, index) => spells(tokens, index, "FOR", "UPDATE"));
    return replace(draft, at, 3, locks ? "SKIP LOCKED" : "");
  }
  const isLevel = tokens[at].key === "WITH" && /^(UR|CS|RS|RR)$/.test(tokens[at + 1]?.key);
  return isLevel && !/^(AS|\()$/.test(tokens[at + 2]?.key) ? replace(draft, at, 2, "") : 0;
}

/** FOR UPDATE OF names columns in Db2, and tables in PostgreSQL. */
function lockedColumns(draft: Draft, at: number): number {
  const { tokens } = draft;
  if (!spells(tokens, at, "FOR", "UPDATE", "OF")) return 0;
  let end = at + 4;
  while (tokens[end]?.key === "," || tokens[end]?.key === ".") end += 2;
  return replace(draft, at, end - at, "FOR UPDATE");
}

function dummyTable(draft: Draft, at: number): number {
  if (!spells(draft.tokens, at, "SYSIBM", ".", "SYSDUMMY1")) return 0;
  const next = draft.tokens.at(at + 3);
  const hasAlias = next?.kind === "word" && !AFTER_TABLE.test(next.key);
  return replace(draft, at, 3, `(SELECT CAST('Y' AS CHAR(1)) AS ibmreqd)${hasAlias ? "" : " AS sysdummy1"}`);
}

function sequence(draft: Draft, at: number): number {
  const { tokens } = draft;
  const isNext = spells(tokens, at, "NEXT", "VALUE", "FOR");
  if (!isNext && !spells(tokens, at, "PREVIOUS", "VALUE", "FOR")) return 0;
  const count = tokens[at + 4]?.key === "." ? 6 : 4;
  const name = draft.texts.slice(at + 3, at + count).join("");
  return replace(draft, at, count, `${isNext ? "nextval" : "currval"}('${name.replaceAll("'", "''")}')`);
}

function call(draft: Draft, at: number): number {
  const { tokens, texts } = draft;
  if (tokens[at].kind !== "word" || tokens[at + 1]?.key !== "(" || BEFORE_TABLE.test(tokens[at - 1]?.key)) return 0;
  const { key } = tokens[at];
  // With a number, these two are types.
  const casts = (key === "TIME" || key === "TIMESTAMP") && tokens[at + 2]?.kind !== "number";
  const spelling = casts ? ["CAST(", ` AS ${key})`] : FUNCTIONS[key];
  const end = spelling === undefined ? -1 : closing(tokens, at + 1);
  if (spelling === undefined || end < 0) return 0;
  texts[end] = spelling[1];
  return replace(draft, at, 2, spelling[0]);
}

/** CONCAT as an operator, or as a function, which in PostgreSQL would pass over a NULL. */
function concatenation(draft: Draft, at: number): number {
  const { tokens, texts } = draft;
  if (tokens[at].key !== "CONCAT") return 0;
  const isCall = spells(tokens, at + 1, "(");
  const comma = isCall ? findOutside(tokens, ({ key }) => key === "," || key === ")", at + 2) : -1;
  if (tokens[comma]?.key !== ",") return replace(draft, at, 1, "||");
  texts[comma] = " ||";
  return replace(draft, at, 1, "");
}

/** A labelled duration, such as `+ 30 DAYS`. */
function duration({ tokens, texts }: Draft, at: number): number {
  if (tokens[at].key !== "+" && tokens[at].key !== "-") return 0;
  let last = at + 1;
  while (tokens[last + 1]?.key === ".") last += 2;
  if (tokens[last]?.key === "(") last = closing(tokens, last);
  const unit = last < 0 ? undefined : DURATION.exec(tokens[last + 1]?.key)?.[1];
  if (unit !== undefined) texts[last + 1] = `* INTERVAL '1 ${unit}'`;
  return 0;
}

/** Db2 allows # and @ in a name without quotes. */
function oddName(draft: Draft, at: number): number {
  const { kind, text } = draft.tokens[at];
  return kind === "word" && /[#@]/.test(text) ? replace(draft, at, 1, `"${text.toLowerCase()}"`) : 0;
}
