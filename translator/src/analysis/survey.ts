import { attempt } from "../diagnostics/refusal.js";
import type { DataItem } from "../model/data/item.js";
import type { FileModel } from "../model/files.js";
import { referenceTo } from "../model/operands.js";
import { accessesOf, type Access } from "../model/procedure/accesses.js";
import type { Paragraph, Range } from "../model/procedure/paragraphs.js";
import type { ProgramModel } from "../model/program.js";
import type { Name } from "../model/scope.js";
import { parseSql } from "../sql/parse-sql.js";
import type { SqlStatement } from "../sql/statement.js";
import type { ProcedureRange, Statement } from "../syntax/tree/statements.js";
import { forEachGuarded, type Guard } from "./conditions.js";
import { argumentsOf, commandOf, directionOf, literalIn, namesIn, type Command } from "./exec/commands.js";
import { hostVariablesOf } from "./exec/sql.js";
import type { Wording } from "./wording.js";

/** A statement in its surroundings, with what it touches. */
export interface Site {
  statement: Statement;
  /** Its position among the program's statements. */
  number: number;
  paragraph: Paragraph;
  guard: Guard | undefined;
  /** Those that it names, and those that it implies, such as the record and the status of a READ. */
  accesses: Access[];
  /** The files that it works on, each with C, R, U or D, or with nothing if it leaves the records alone. */
  files: [FileModel, string][];
  sql?: SqlStatement;
  command?: Command;
}

/** Every statement of one program, resolved as far as it can be. */
export class Survey {
  readonly sites: Site[] = [];
  /** The records that the source declares, without the registers that the language does. */
  readonly records: DataItem[];
  /** The EXEC SQL blocks of the DATA DIVISION. */
  readonly sqlDeclarations: SqlStatement[];
  private readonly byStatement = new Map<Statement, Site>();
  private readonly cursors = new Map<string, SqlStatement>();

  constructor(
    readonly program: ProgramModel,
    wording: Wording,
  ) {
    this.records = program.records.filter(({ at }) => at !== program.syntax.at);
    this.sqlDeclarations = program.syntax.sql.flatMap((exec) => this.readSql(exec) ?? []);
    for (const paragraph of program.procedures.paragraphs) {
      forEachGuarded(paragraph.sentences, wording, (statement, guard) => {
        const [number, files] = [this.sites.length, this.filesOf(statement)];
        const site: Site = { statement, number, paragraph, guard, files, accesses: accessesOf(program, statement) };
        if (statement.kind === "exec" && statement.language === "SQL") site.sql = this.readSql(statement);
        else if (statement.kind === "exec") site.command = commandOf(statement.text);
        this.addImplied(site);
        this.sites.push(site);
        this.byStatement.set(statement, site);
      });
    }
  }

  siteOf(statement: Statement): Site {
    return this.byStatement.get(statement)!;
  }

  /** The item that a name means, if that is beyond doubt. */
  item(name: Omit<Name, "at">): DataItem | undefined {
    const found = this.program.scope.candidates({ ...name, at: this.program.syntax.at });
    return found.length === 1 && found[0].kind === "item" ? found[0] : undefined;
  }

  range(range: ProcedureRange, from: Paragraph): Range | undefined {
    return attempt(this.program.diagnostics, () => this.program.procedures.range(range, from.section));
  }

  private readSql({ text }: Statement<"exec">): SqlStatement | undefined {
    const sql = parseSql(text);
    if (sql.kind === "declare-cursor") this.cursors.set(sql.cursor.name, sql);
    return sql.kind === "mistake" ? undefined : sql;
  }

  private filesOf(statement: Statement): Site["files"] {
    const named = (name: Name, letter: string): Site["files"] => {
      const [found] = this.program.scope.candidates(name);
      const file = found?.kind === "item" ? found.container : found;
      return file?.kind === "file" && file.select ? [[file, letter]] : [];
    };
    switch (statement.kind) {
      case "open":
        return statement.files.flatMap(({ file, mode }) => named(file, mode === "output" ? "C" : ""));
      case "close":
        return statement.files.flatMap(({ file }) => named(file, ""));
      case "read":
      case "start":
        return named(statement.file, "R");
      case "write":
        return named(statement.record, statement.verb === "rewrite" ? "U" : "C");
      case "delete":
        return named(statement.file, "D");
      case "sort":
        return [
          ...statement.using.flatMap((one) => named(one, "R")),
          ...statement.giving.flatMap((one) => named(one, "C")),
        ];
      default:
        return [];
    }
  }

  private addImplied({ statement, accesses, files, sql, command }: Site): void {
    const add = (item: DataItem | undefined, reads: boolean, writes: boolean): void => {
      if (item && (reads || writes))
        accesses.push({ reference: referenceTo(item, statement.at), reads, writes: writes ? "bytes" : undefined });
    };
    for (const [{ status, records, length, relativeKey, keys, assignment, select }, letter] of files) {
      const [isRead, byKey] = [statement.kind === "read", select.access !== "sequential" || statement.kind === "start"];
      const named = statement.kind === "read" || statement.kind === "start" ? statement.key : [];
      const known = named.length === 0 ? keys[0] : keys.find(({ name }) => name === named[0].name);
      const keyParts = known?.parts ?? named.map((name) => this.item(name));
      const isKeyed =
        byKey && statement.kind !== "open" && letter !== "" && !("direction" in statement && statement.direction);
      add(status, false, true);
      for (const record of isRead ? records : []) add(record, statement.kind === "read" && !!statement.into, true);
      add(length, statement.kind === "write", isRead);
      add(relativeKey, isKeyed, !isKeyed && letter !== "");
      for (const part of keyParts) add(part, isKeyed, false);
      if (statement.kind === "open" && typeof assignment === "object") add(assignment, true, false);
    }
    if (statement.kind === "search") add(this.item(statement.table)?.table?.indexes[0], !statement.all, true);
    if (statement.kind === "sort") add(this.item(statement.subject), true, true);
    if (sql && sql.kind !== "declare-cursor" && sql.kind !== "whenever") {
      const parts = sql.kind === "open" ? [sql, this.cursors.get(sql.cursor.name) ?? sql] : [sql];
      for (const { sent, filled } of parts.map(hostVariablesOf)) {
        for (const { name, qualifiers } of sent) add(this.item({ name, qualifiers: [...qualifiers] }), true, false);
        for (const { name, qualifiers } of filled) add(this.item({ name, qualifiers: [...qualifiers] }), false, true);
      }
      for (const name of this.item({ name: "SQLCA" }) ? ["SQLCA"] : ["SQLCODE", "SQLSTATE"])
        add(this.item({ name }), false, true);
    }
    for (const option of command?.options ?? []) {
      const { reads, writes } = directionOf(option);
      namesIn(option.argument ?? "").forEach((name, index) =>
        add(this.item(name), reads || index > 0, writes && index === 0),
      );
    }
    // Without INTO, CICS fills the record that is named after the map.
    if (command?.verb === "RECEIVE" && argumentsOf(command, "INTO", "SET").length === 0)
      for (const map of argumentsOf(command, "MAP")) add(this.item({ name: `${literalIn(map)}I` }), false, true);
  }
}
