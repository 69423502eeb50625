import type { DataItem } from "../model/data/item.js";

/** What callers need to know of a program. It is plain data, so that it can pass between threads. */
export interface Signature {
  name: string;
  source: string;
  /** The module's path within the output. */
  file: string;
  className: string;
  isFunction: boolean;
  parameters: ParameterShape[];
  returns?: ParameterShape;
}

export interface ParameterShape {
  name: string;
  size: number;
  category: DataItem["category"];
  /** What its accessor gives; undefined for a group. */
  type?: "number" | "Decimal" | "string";
  /** For an elementary item, the code of its field. */
  field?: string;
  byValue: boolean;
  anyLength?: boolean;
}

/** The outermost programs of a job, by name. */
export class Catalogue {
  /** Whether anything has been looked up. */
  wasAsked = false;
  private readonly byName = new Map<string, Signature[]>();

  constructor(signatures: readonly Signature[]) {
    for (const signature of signatures) {
      const key = signature.name.toUpperCase();
      this.byName.set(key, [...(this.byName.get(key) ?? []), signature]);
    }
  }

  /** The program that a name means in a source, if that is beyond doubt. */
  find(name: string, source: string): Signature | undefined {
    this.wasAsked = true;
    const all = this.byName.get(name.toUpperCase()) ?? [];
    const narrowed = [all.filter((one) => one.source === source), all.filter((one) => one.name === name), all];
    return narrowed.find((candidates) => candidates.length === 1)?.[0];
  }
}
