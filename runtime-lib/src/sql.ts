export type { Cursor, CursorOptions, FetchPosition } from "./sql/cursor.js";
export { database, type ConnectOptions, type Database, type EndOptions } from "./sql/database.js";
export { nullable, varchar, type Host, type Nullable, type TextSource, type Varchar } from "./sql/host/hosts.js";
export type { Sqlca } from "./sql/outcome.js";
export type { PreparedStatement } from "./sql/prepared-statement.js";
export { sql, type Sql } from "./sql/template.js";
