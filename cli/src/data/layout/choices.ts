import type { DataItem } from "../../../../translator/src/model/data/item.js";
import { UsageError } from "../../support/exit.js";
import { Condition } from "./conditions.js";
import type { Names } from "./names.js";

/** One way to read some bytes. Without a condition, it is for the records that meet no other. */
export interface Rule {
  item: DataItem;
  condition?: Condition;
  /** Whether it was taken for want of a `--use`. */
  assumed?: boolean;
}

/** Which of the descriptions that share bytes applies to a record, as `--when` and `--use` say. */
export class Choices {
  private readonly rules: Rule[];
  private readonly records: DataItem[];

  constructor(names: Names, whens: string[], uses: string[]) {
    this.records = names.records;
    const alternative = (written: string, option: string): DataItem => {
      const { item } = names.find(written, option);
      if (item.parent === undefined || item.redefines || item.isRedefined) return item;
      throw new UsageError(`${option}: ${item.label} is no level 01, and has no part in a REDEFINES.`);
    };
    const conditional = (written: string): Rule => {
      const [, condition, name] = /^(.+):([^:]+)$/s.exec(written) ?? [];
      if (name === undefined) throw new UsageError(`--when needs CONDITION:NAME, as in TYPE=H:HEADER, not ${written}.`);
      return { item: alternative(name, "--when"), condition: new Condition(condition, names, "--when") };
    };
    this.rules = [...whens.map(conditional), ...uses.map((name) => ({ item: alternative(name, "--use") }))];
    for (const { item } of this.rules) {
      const barrier = item.lineage.find((one) => !this.rulesFor(one).some((rule) => rule.item === one));
      if (barrier) throw new UsageError(`No record can be read as ${item.label}, as nothing chooses ${barrier.label}.`);
    }
  }

  /** An item and all that describe the same bytes. */
  familyOf(item: DataItem): DataItem[] {
    if (item.parent === undefined) return this.records;
    const original = item.redefines ?? item;
    return original.isRedefined ? item.parent.children.filter((one) => (one.redefines ?? one) === original) : [item];
  }

  /** The rules for an item's bytes, in the order in which they are tried. */
  rulesFor(item: DataItem): Rule[] {
    const family = this.familyOf(item);
    const own = this.rules.filter((rule) => family.includes(rule.item));
    const conditional = own.filter(({ condition }) => condition);
    const fallback = own.findLast(({ condition }) => !condition);
    if (fallback) return [...conditional, fallback];
    // Of level 01s that do not redefine each other, none is more likely than the rest.
    if (family.slice(1).every(({ redefines }) => redefines))
      return [...conditional, { item: family[0], assumed: true }];
    if (conditional.length > 0) return conditional;
    const labels = family.map(({ label }) => label).join(", ");
    throw new UsageError(`The copybook has several records: ${labels}. Choose with --use or --when.`);
  }
}
