// No message here repeats what it was given, since that may hold a password.
import { resolve } from "node:path";
import { CobolError } from "../../program/errors.js";
import type { RunUnit } from "../../program/run-unit.js";
import { Conditions, SqlFailure } from "../failure.js";
import type { LinkOptions } from "../wire/link.js";
import type { Address } from "../wire/thread.js";

/** What CONNECT says. */
export interface Login {
  readonly to?: string;
  readonly user?: string;
  readonly password?: string;
}

const DEFAULT_FOLDER = "cob2ts-database";
const DEFAULT_TIMEOUT_SECONDS = 60;
const POSTGRES_URL = /^postgres(?:ql)?:\/\/[^/?#]*(\/[^?#]*)?([^]*)$/i;
/** A database's name, which may be followed by `@host` and `:port`. */
const NAME = /^([\p{L}\d_$#][\p{L}\d_$#.-]{0,62})(?:@([\w.-]+(?::\d+)?))?$/u;

/** Finds the database that CONNECT means, or the default one. */
export function addressOf(runUnit: RunUnit, { to, user, password }: Login): Address {
  const address = to ? named(runUnit, to) : locate(runUnit, defaultSetting(runUnit));
  if ("folder" in address) return address;
  const given = Object.entries({ user, password }).filter((entry): entry is [string, string] => Boolean(entry[1]));
  if (given.length === 0) return address;
  // To `pg`, a later parameter outranks an earlier one and the user of the URL.
  return { url: `${address.url}${address.url.includes("?") ? "&" : "?"}${new URLSearchParams(given)}` };
}

/** How a run unit connects to an address. */
export function linkOptions({ env }: RunUnit, address: Address): LinkOptions {
  const seconds = Number(env.COB_DATABASE_TIMEOUT || DEFAULT_TIMEOUT_SECONDS);
  if (seconds >= 0.1 && seconds <= 86_400) return { address, env, patience: Math.round(seconds * 1000) };
  throw new CobolError("COB_DATABASE_TIMEOUT must be a number of seconds from 0.1 to 86400.");
}

/** The address in a PostgreSQL URL. */
export function serverAt(url: string): Address {
  const parts = POSTGRES_URL.exec(url);
  if (parts === null) throw new SqlFailure(Conditions.unknownDatabase, "a database URL must start with postgres://");
  // Read as it stands, such a URL would send part of the password to be quoted back as a host or a database.
  if (/^[^?]*@|^\?[^=]*@/.test((parts[1] ?? "") + parts[2])) {
    throw new SqlFailure(Conditions.unknownDatabase, "write / ? # in a URL's password as %2F %3F %23");
  }
  return { url };
}

function defaultSetting(runUnit: RunUnit): string {
  return runUnit.$database || runUnit.env.COB_DATABASE || DEFAULT_FOLDER;
}

function named(runUnit: RunUnit, target: string): Address {
  if (target.includes("://")) return serverAt(target);
  const [, name, host] = NAME.exec(target) ?? [];
  if (name === undefined)
    throw new SqlFailure(Conditions.unknownDatabase, "not a database's name, nor a postgres:// URL");
  const setting = runUnit.env[`COB_DATABASE_URL_${name.toUpperCase().replace(/\W/g, "_")}`];
  if (setting) return serverAt(setting);
  if (host !== undefined) return { url: `postgres://${host}/${name}` };
  return locate(runUnit, defaultSetting(runUnit), name.toLowerCase());
}

/** A folder holds a database for each name. So does a server, unless its URL names the one to use. */
function locate({ cwd }: RunUnit, setting: string, name?: string): Address {
  if (!/:\/\/|=/.test(setting)) return { folder: resolve(cwd, setting, name ?? "default") };
  const address = serverAt(setting);
  const [, path = "", rest] = POSTGRES_URL.exec(setting)!;
  if (name === undefined || path.length > 1) return address;
  return { url: `${setting.slice(0, setting.length - path.length - rest.length)}/${name}${rest}` };
}
