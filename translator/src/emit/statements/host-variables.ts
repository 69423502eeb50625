import type { Location } from "../../diagnostics/location.js";
import { refuse } from "../../diagnostics/refusal.js";
import type { DataItem } from "../../model/data/item.js";
import { numberConstant } from "../../model/operands.js";
import type { HostName, HostVariable } from "../../sql/statement.js";
import type { Statement } from "../../syntax/tree/statements.js";
import type { Context } from "../context.js";
import { runtime } from "../text/marks.js";
import { call } from "../text/quoting.js";
import { storageCode } from "../values/places.js";

/** The line of an offset within the text of an EXEC block. */
export function placeIn({ at, text }: Statement<"exec">, offset: number): Location {
  const lines = text.slice(0, offset).split("\n").length - 1;
  return lines === 0 ? at : { ...at, line: at.line + lines, length: 1 };
}

/** Spells the host variables of one EXEC SQL block. */
export class HostVariables {
  constructor(
    private readonly cx: Context,
    private readonly exec: Statement<"exec">,
  ) {}

  /** One expression for each column: a host structure gives one for each of its fields. */
  all(variables: readonly HostVariable[]): string[] {
    return variables.flatMap((variable) => {
      const indicators = variable.indicator ? this.indicators(this.find(variable.indicator)) : [];
      return fieldsOf(this.find(variable)).map((item, index) => {
        const code = this.code(item, variable);
        return index < indicators.length ? call(runtime("nullable", "sql"), code, indicators[index]) : code;
      });
    });
  }

  /** A variable that holds one text or number, such as a statement to prepare. */
  single(variable: HostVariable): string {
    return this.code(this.find(variable), variable);
  }

  private find({ name, qualifiers, offset }: HostName): DataItem {
    return this.cx.program.scope.get("item", { name, qualifiers: [...qualifiers], at: placeIn(this.exec, offset) });
  }

  private code(item: DataItem, { offset }: HostName): string {
    if (item.dimensions.length > 0)
      refuse(
        "unsupported",
        placeIn(this.exec, offset),
        `${item.label} lies in a table, which is not supported for a host variable.`,
      );
    return isVarchar(item)
      ? call(runtime("varchar", "sql"), ...item.children.map((part) => storageCode(this.cx, part)))
      : storageCode(this.cx, item);
  }

  private indicators(item: DataItem): string[] {
    if (item.children.length > 0) return item.children.flatMap((child) => this.indicators(child));
    if (!item.table) return [storageCode(this.cx, item)];
    return Array.from({ length: item.table.max }, (_, index) =>
      storageCode(this.cx, item, [numberConstant(index + 1, item.at)]),
    );
  }
}

function isVarchar({ children }: DataItem): boolean {
  return children.length === 2 && children.every(({ entry }) => entry.level === 49) && children[0].isNumeric;
}

function fieldsOf(item: DataItem): DataItem[] {
  if (item.children.length === 0 || isVarchar(item)) return [item];
  return item.children.filter(({ name, redefines }) => name !== undefined && !redefines).flatMap(fieldsOf);
}
