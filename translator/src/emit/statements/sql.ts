import { attempt, refuse } from "../../diagnostics/refusal.js";
import { branch, code, type Step } from "../../flow/steps.js";
import { atom } from "../../flow/tests.js";
import { parseSql } from "../../sql/parse-sql.js";
import type { FetchPosition, SqlName, SqlOperand, SqlStatement, SqlText } from "../../sql/statement.js";
import { sqlTemplate } from "../../sql/template.js";
import { forEachStatement, type Statement } from "../../syntax/tree/statements.js";
import type { Field } from "../declarations/field.js";
import { runtime } from "../text/marks.js";
import { camelCase } from "../text/names.js";
import { call, list, object, options, quoted } from "../text/quoting.js";
import { storageCode } from "../values/places.js";
import { HostVariables, placeIn } from "./host-variables.js";
import { jumpTo } from "./jumps.js";
import type { Lowering } from "./lowering.js";

type Exec = Statement<"exec">;
type Of<K extends SqlStatement["kind"]> = Extract<SqlStatement, { kind: K }>;

const indent = " ".repeat(8);

/** For each condition of WHENEVER, its test and the statements that can raise it. */
const conditions = {
  error: { test: "failed", after: /./ },
  "not-found": { test: "notFound", after: /^(select-into|execute|fetch)/ },
  warning: { test: "warned", after: /^(select-into|fetch|execute-prepared)/ },
};

/** The EXEC blocks of one program. */
export class EmbeddedSql {
  /** Every EXEC SQL block, in source order. */
  readonly blocks: Exec[] = [];
  private readonly parsed = new Map<Exec, SqlStatement>();
  private readonly cursors = new Map<string, { field: string; exec: Exec; declaration: Of<"declare-cursor"> }>();
  private readonly prepared = new Map<string, string>();
  private readonly updatedThrough = new Set<string>();
  /** WHENEVER holds by position in the source, which is the order in which statements are lowered. */
  private readonly actions = new Map<keyof typeof conditions, Of<"whenever">["action"]>();
  private database: string | undefined;

  constructor(private readonly lowering: Lowering) {
    const { syntax, procedures, diagnostics } = lowering.cx.program;
    const execs = [...syntax.sql];
    for (const { sentences } of procedures.paragraphs)
      forEachStatement(sentences, (one) => one.kind === "exec" && execs.push(one));
    const refused = new Set<string>();
    for (const exec of execs) {
      if (exec.language === "SQL") attempt(diagnostics, () => this.survey(exec));
      else if (!refused.has(exec.language))
        diagnostics.report("unsupported", exec.at, `EXEC ${exec.language} is not supported.`);
      refused.add(exec.language);
    }
    for (const exec of syntax.sql) if (this.parsed.get(exec)?.kind === "whenever") this.lower(exec);
  }

  lower(exec: Exec): Step[] {
    const statement = this.parsed.get(exec);
    if (statement?.kind === "whenever") this.actions.set(statement.condition, statement.action);
    const operation = statement && this.operation(statement, exec);
    return operation ? [code(operation), ...this.checks(statement, exec)] : [];
  }

  /** The program's fields for its database, prepared statements and cursors. */
  fields(): Field[] {
    if (!this.database) return [];
    const { cx } = this.lowering;
    const cursors = [...this.cursors].flatMap(([name, { field, exec, declaration }]) => {
      const { source, hold, scroll } = declaration;
      const settings = options({ hold, scroll, forUpdate: this.updatedThrough.has(name) });
      const query = (): string =>
        "query" in source ? this.template(source.query, exec) : this.statement(source.statement, exec);
      const initializer = attempt(cx.diagnostics, () =>
        call(`${this.db}.cursor`, quoted(name), this.opensWithQuery(declaration) ? undefined : query(), settings),
      );
      return initializer ? [{ name: field, initializer, comments: exec.comments }] : [];
    });
    return [
      { name: this.database, initializer: call(runtime("database", "sql"), "this", this.statusRecord()) },
      ...[...this.prepared].map(([name, field]) => ({
        name: field,
        initializer: `${this.db}.statement(${quoted(name)})`,
      })),
      ...cursors,
    ];
  }

  private get db(): string {
    return `this.${this.database}`;
  }

  private survey(exec: Exec): void {
    const { members } = this.lowering.cx.storage;
    const statement = parseSql(exec.text);
    if (statement.kind === "mistake") refuse("bad-sql", placeIn(exec, statement.offset), statement.message);
    if (statement.kind === "include") refuse("unsupported", exec.at, `INCLUDE ${statement.member} is not supported.`);
    this.blocks.push(exec);
    this.parsed.set(exec, statement);
    this.database ??= members.take("db");
    if (statement.kind === "declare-cursor") {
      const { name } = statement.cursor;
      if (this.cursors.has(name)) refuse("bad-sql", exec.at, `The cursor ${name} is declared twice.`);
      this.cursors.set(name, {
        field: members.take(camelCase(name), `${camelCase(name)}Cursor`),
        exec,
        declaration: statement,
      });
    } else if (statement.kind === "prepare" && !this.prepared.has(statement.statement.name)) {
      const { name } = statement.statement;
      this.prepared.set(name, members.take(camelCase(name), `${camelCase(name)}Statement`));
    }
    for (const part of statement.kind === "execute" ? statement.text : [])
      if (typeof part === "object" && "cursor" in part) this.updatedThrough.add(part.cursor.name);
  }

  private operation(statement: SqlStatement, exec: Exec): string | undefined {
    const { db } = this;
    const hosts = new HostVariables(this.lowering.cx, exec);
    const operand = (given: SqlOperand | undefined): string | undefined =>
      typeof given === "string" ? quoted(given) : given && hosts.single(given);
    const listed = (variables: Parameters<HostVariables["all"]>[0]): string | undefined =>
      variables.length > 0 ? list(hosts.all(variables)) : undefined;
    switch (statement.kind) {
      case "select-into":
        return call(`${db}.selectInto`, this.template(statement.query, exec), listed(statement.into));
      case "execute":
        return call(`${db}.execute`, this.template(statement.text, exec));
      case "open": {
        const { field, declaration, exec: declared } = this.cursor(statement.cursor, exec);
        const query =
          this.opensWithQuery(declaration) && "query" in declaration.source
            ? this.template(declaration.source.query, declared)
            : undefined;
        return call(`this.${field}.open`, query ?? listed(statement.using));
      }
      case "fetch":
        return call(
          `this.${this.cursor(statement.cursor, exec).field}.fetch`,
          list(hosts.all(statement.into)),
          positionCode(statement.position, hosts),
        );
      case "close":
        return `this.${this.cursor(statement.cursor, exec).field}.close()`;
      case "prepare":
        return call(`${this.statement(statement.statement, exec)}.prepare`, operand(statement.from));
      case "execute-prepared":
        return call(
          `${this.statement(statement.statement, exec)}.execute`,
          listed(statement.using),
          listed(statement.into),
        );
      case "execute-immediate":
        return call(`${db}.executeImmediate`, operand(statement.from));
      case "commit":
      case "rollback":
        return call(`${db}.${statement.kind}`, options({ release: statement.release }));
      case "connect":
        return call(
          `${db}.connect`,
          object({
            to: operand(statement.to),
            as: operand(statement.as),
            user: operand(statement.user),
            password: operand(statement.password),
          }),
        );
      case "connect-reset":
        return `${db}.connectReset()`;
      case "set-connection":
        return call(`${db}.setConnection`, operand(statement.connection));
      case "disconnect":
        return call(
          `${db}.${statement.atCommit ? "release" : "disconnect"}${statement.all ? "All" : ""}`,
          operand(statement.connection),
        );
      default:
        return undefined;
    }
  }

  private checks({ kind }: SqlStatement, exec: Exec): Step[] {
    const { lowering } = this;
    // A PERFORM may run further SQL, so the tests are alternatives.
    return Object.entries(conditions).reduceRight((rest: Step[], [condition, { test, after }]) => {
      const action = this.actions.get(condition as keyof typeof conditions);
      if (!action || !after.test(kind)) return rest;
      const range = lowering.findRange({ first: { name: action.label.name, qualifiers: [], at: exec.at } });
      const steps: Step[] =
        action.verb === "go-to"
          ? jumpTo(lowering, range.first, exec)
          : [{ kind: "perform", span: lowering.span(range) }];
      return branch(atom(`${this.db}.${test}`), steps, rest);
    }, []);
  }

  /** LOCAL-STORAGE is new at each call, so a field cannot hold its items. */
  private opensWithQuery({ source }: Of<"declare-cursor">): boolean {
    const { storage, recursive } = this.lowering.cx.program.syntax;
    return (
      "query" in source &&
      (storage["local-storage"].length > 0 || recursive) &&
      source.query.some((part) => typeof part === "object")
    );
  }

  private template(text: SqlText, exec: Exec): string {
    const hosts = new HostVariables(this.lowering.cx, exec);
    const spelling = {
      host: (variable: Parameters<HostVariables["all"]>[0][number]) => hosts.all([variable]),
      cursor: (name: SqlName) => `this.${this.cursor(name, exec).field}`,
    };
    const printable = text.map((part) => (typeof part === "string" ? part.replace(/(?![\n\t])\p{Cc}/gu, " ") : part));
    return runtime("sql", "sql") + sqlTemplate(printable, spelling, indent).slice("sql".length);
  }

  private cursor({ name, offset }: SqlName, exec: Exec): NonNullable<ReturnType<EmbeddedSql["cursors"]["get"]>> {
    return this.cursors.get(name) ?? refuse("bad-sql", placeIn(exec, offset), `The cursor ${name} is not declared.`);
  }

  private statement({ name, offset }: SqlName, exec: Exec): string {
    return `this.${this.prepared.get(name) ?? refuse("bad-sql", placeIn(exec, offset), `No PREPARE names the statement ${name}.`)}`;
  }

  /** The SQLCA, or the record that holds an SQLCODE or SQLSTATE of its own. */
  private statusRecord(): string | undefined {
    const { cx } = this.lowering;
    const { scope, syntax } = cx.program;
    const [area, ...codes] = ["SQLCA", "SQLCODE", "SQLSTATE"].map((name) =>
      scope.candidates({ name, at: syntax.at }).find((one) => one.kind === "item"),
    );
    const item = codes.find(Boolean);
    const record = area ?? item?.parent;
    if (record) return storageCode(cx, record);
    return item && cx.dataField(item.program, cx.of(item.program).storage.holderOf(item)!.field);
  }
}

function positionCode(position: FetchPosition, hosts: HostVariables): string | undefined {
  if (!("count" in position)) return position.to === "next" ? undefined : quoted(position.to);
  return object({ [position.to]: typeof position.count === "number" ? position.count : hosts.single(position.count) });
}
