import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "@jest/globals";
import { CobolError, integer, RunUnit, variables } from "../../src/index.js";
import { sql } from "../../src/sql.js";
import { addressOf } from "../../src/sql/connections/address.js";
import { startRelay } from "./relay.js";
import { Client, describeOnBoth, describeOnServer } from "./support.js";

describeOnBoth((site) => {
  test("a normal end commits, and an abnormal one rolls back", () => {
    const run = (steps: (client: Client) => void): number => site.newClient().runUnit.run(Client, steps);
    run((client) =>
      client.must("CREATE TABLE ENDS (ID INTEGER PRIMARY KEY, NEXT INTEGER REFERENCES ENDS INITIALLY DEFERRED)"),
    );
    run((client) => (client.must("INSERT INTO ENDS VALUES (1)"), client.stopRun(8)));
    expect(() => run((client) => (client.must("INSERT INTO ENDS VALUES (2)"), client.call("MISSING")))).toThrow(
      CobolError,
    );
    expect(() => run((client) => client.must("INSERT INTO ENDS VALUES (3, 9)"))).toThrow(/COMMIT at the end.*-530/);
    expect(site.newClient().column("SELECT ID FROM ENDS")).toEqual(["1"]);
  });

  test("a connection lasts from CONNECT to DISCONNECT, which commits", () => {
    const client = site.newClient();
    const { db } = client;
    const probe = (): string => (db.execute(sql`UPDATE KEPT SET ID = 1`), client.outcome);
    db.commit();
    expect(client.outcome).toBe("0 00000");
    db.connect({ as: "main" });
    client.must("CREATE TABLE KEPT AS SELECT 1 AS ID");
    db.setConnection("OTHER");
    expect([client.outcome, probe()]).toEqual(["-843 08003", "0 00000"]);
    db.disconnect("MAIN");
    expect(probe()).toBe("-900 08003");
    db.connectReset();
    expect(probe()).toBe("0 00000");
    db.releaseAll();
    expect(probe()).toBe("0 00000");
    db.commit();
    expect(probe()).toBe("-900 08003");
  });

  test("after a CONNECT that fails, nothing goes to the default database", () => {
    const client = site.newClient();
    client.db.connect({ to: "../elsewhere" });
    expect(client.outcome).toBe("-30061 08004");
    client.db.execute(sql`CREATE TABLE STRAY (ID INTEGER)`);
    expect(client.outcome).toBe("-900 08003");
  });
});

describe("an embedded database", () => {
  const cwd = mkdtempSync(join(tmpdir(), "cob2ts-sql-"));
  const newClient = (): Client => new Client(new RunUnit({ cwd, env: {} }));
  afterAll(() => rmSync(cwd, { recursive: true }));

  test("is made anew if its making was cut short, and has one user at a time", () => {
    mkdirSync(join(cwd, "cob2ts-database/default"), { recursive: true });
    writeFileSync(join(cwd, "cob2ts-database/default/PG_VERSION"), "");
    writeFileSync(join(cwd, "cob2ts-database/default~unfinished"), "");
    const [first, second] = [newClient(), newClient()];
    first.must("CREATE TABLE T (ID INTEGER)");
    second.db.execute(sql`DELETE FROM T`);
    expect([second.outcome, second.db.message]).toEqual(["-904 57011", expect.stringContaining("in use by process")]);
    first.db.connect({ as: "AGAIN" });
    expect(first.outcome).toBe("-904 57011");
    first.runUnit.close();
    second.must("DELETE FROM T");
    second.runUnit.close();
  });

  test("does not move into a folder that holds something else", () => {
    mkdirSync(join(cwd, "cob2ts-database/notes/letters"), { recursive: true });
    const client = newClient();
    client.db.connect({ to: "NOTES" });
    expect([client.outcome, client.db.message]).toEqual(["-904 57011", expect.stringContaining("not a database")]);
  });
});

describe("addresses", () => {
  const address = (env: Record<string, string>, to?: string, user?: string, password?: string): string =>
    Object.values(addressOf(new RunUnit({ cwd: "/jobs", env }), { to, user, password }))[0] as string;

  test.each<[Parameters<typeof address>, string]>([
    [[{}], "/jobs/cob2ts-database/default"],
    [[{ COB_DATABASE: "data" }, "PAY", "ann"], "/jobs/data/pay"],
    [[{ COB_DATABASE: "postgres://db/main" }, "PAY"], "postgres://db/main"],
    [[{ COB_DATABASE: "postgres://db?sslmode=require" }, "PAY"], "postgres://db/pay?sslmode=require"],
    [[{ COB_DATABASE_URL_PAY_1: "postgresql://db/x" }, "pay-1"], "postgresql://db/x"],
    [[{}, "pay@db:5433", "ann", "a&b"], "postgres://db:5433/pay?user=ann&password=a%26b"],
  ])("%j", (given, expected) => expect(address(...given)).toBe(expected));

  test.each([
    "mysql://ann:secret@db",
    "postgres://ann:1/secret@db/x",
    "postgres://ann:1#secret@db",
    "host=db password=secret",
  ])("%s is refused without being repeated", (setting) => {
    for (const attempt of [() => address({ COB_DATABASE: setting }), () => address({}, setting)]) {
      expect(attempt).toThrow(/URL/);
      expect(attempt).not.toThrow(/secret/);
    }
  });
});

describeOnServer((site) => {
  test("each connection has its own transaction and cursors", () => {
    const client = site.newClient({ database: undefined });
    const { db } = client;
    const cursor = db.cursor("C", sql`SELECT ID FROM TWO`);
    db.connect({ to: site.setting, as: "A" });
    client.must("CREATE TABLE TWO (ID INTEGER)", "COMMIT", "INSERT INTO TWO VALUES (1)");
    cursor.open();
    db.connect({ to: site.setting, as: "B" });
    cursor.fetch();
    expect([client.outcome, client.column("SELECT ID FROM TWO")]).toEqual(["-501 24501", []]);
    db.rollback({ release: true });
    db.setConnection("A");
    cursor.fetch();
    expect(client.outcome).toBe("0 00000");
    db.connect({ to: `${site.setting}_other`, as: "A" });
    expect(client.outcome).toBe("-842 08002");
  });

  test("waiting too long for a lock undoes the whole unit of work", () => {
    const holder = site.newClient();
    const waiter = site.newClient({ database: `${site.setting}?options=-c%20lock_timeout%3D50` });
    holder.must("CREATE TABLE LOCKS AS SELECT 1 AS ID", "COMMIT");
    const cursor = holder.db.cursor("C", sql`SELECT ID FROM LOCKS FOR UPDATE`, { hold: true });
    cursor.open();
    cursor.fetch();
    waiter.must("INSERT INTO LOCKS VALUES (2)");
    waiter.db.execute(sql`DELETE FROM LOCKS`);
    expect([waiter.outcome, waiter.column("SELECT ID FROM LOCKS")]).toEqual(["-911 40001", ["1"]]);
  });

  test("a held cursor for update reads what another program has committed since OPEN", () => {
    const [reader, writer] = [site.newClient(), site.newClient()];
    const ws = new (class extends variables({ n: integer("9") }) {})();
    reader.must("CREATE TABLE FRESH (ID INTEGER PRIMARY KEY, N INTEGER)", "INSERT INTO FRESH VALUES (1, 1)");
    const cursor = reader.db.cursor("C", sql`SELECT N FROM FRESH FOR UPDATE`, { hold: true });
    cursor.open();
    reader.db.commit();
    writer.must("UPDATE FRESH SET N = 2", "COMMIT");
    cursor.fetch([ws.$.n]);
    expect(ws.n).toBe(2);
  });

  test("a session that the server ends gives an SQLCODE, and CONNECT starts another", () => {
    const [victim, operator] = [site.newClient(), site.newClient()];
    const [process] = victim.column("SELECT pg_backend_pid()");
    operator.column(`SELECT pg_terminate_backend(${process}, 60000)`);
    victim.db.commit();
    expect(victim.outcome).toBe("-30081 08001");
    victim.db.commit();
    expect(victim.outcome).toBe("-900 08003");
    victim.db.connect();
    expect(victim.column("SELECT 1")).toEqual(["1"]);
  });

  test("a slow statement is waited for, but a silent network is not", async () => {
    const relay = await startRelay(site.setting);
    const client = site.newClient({ database: relay.url, env: { COB_DATABASE_TIMEOUT: "2" } });
    client.must("SELECT pg_sleep(4)");
    relay.freeze();
    client.db.commit();
    expect([client.outcome, client.db.message]).toEqual(["-30081 08001", expect.stringContaining("stopped answering")]);
    client.db.connect();
    expect(client.outcome).toBe("-30081 08001");
    await relay.stop();
  });

  test("a refusal has its code, and never shows the password", async () => {
    const client = site.newClient();
    const relay = await startRelay(site.setting);
    await relay.stop();
    const outcomes = [
      { user: "cob2ts_nobody", password: "secret" },
      { to: relay.url, password: "secret" },
      { to: `${site.setting}_absent` },
    ].map((login) => {
      client.db.connect(login);
      expect(client.db.message).not.toContain("secret");
      return client.sqlca.sqlcode;
    });
    expect(outcomes).toEqual([-30082, -30081, -30061]);
  });
});
