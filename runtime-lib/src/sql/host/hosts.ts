import { Item } from "../../data/item.js";

/** A level-49 pair of a length and a text. */
export class Varchar {
  /** @internal */
  constructor(
    readonly length: Item,
    readonly text: Item,
  ) {}
}

/** A host variable with its indicator. */
export class Nullable {
  /** @internal */
  constructor(
    readonly variable: Item | Varchar,
    readonly indicator: Item,
  ) {}
}

/** A host variable: what a statement reads a parameter from, or stores a column in. */
export type Host = Item | Varchar | Nullable;

/** Text that a statement needs, such as that of dynamic SQL or a database's name. */
export type TextSource = string | Item | Varchar;

/** A VARCHAR host variable: the first `length` characters of `text`. */
export function varchar(length: Item, text: Item): Varchar {
  return new Varchar(length, text);
}

/** A host variable that is NULL when its indicator is negative. Text that is cut leaves its full length there. */
export function nullable(variable: Item | Varchar, indicator: Item): Nullable {
  return new Nullable(variable, indicator);
}

export function isHost(value: unknown): value is Host {
  return value instanceof Item || value instanceof Varchar || value instanceof Nullable;
}
