/** Level 78 and CONSTANT entries are constants of a module. The translator still works with their values. */
import { StructureKind, VariableDeclarationKind, type VariableStatementStructure } from "ts-morph";
import type { Constant, NamedConstant, Operand } from "../../model/operands.js";
import type { Context } from "../context.js";
import { docsOf } from "../output/structures.js";
import { constantCase } from "../text/names.js";
import { numberOf } from "../values/numbers.js";
import { constantCode } from "../values/sendables.js";
import type { ClassHome } from "./record-classes.js";

/** A constant as it is declared. */
export interface DeclaredConstant {
  name: string;
  home: ClassHome;
  /** The code of the literal that it stands for. */
  literal: string;
}

export function declareConstants(cx: Context): void {
  for (const constant of cx.program.constants) {
    const { value, entry, definition } = constant;
    if (value.kind === "figurative" || value.kind === "all") continue;
    const home = (entry.at.copiedFrom && !entry.replaced && cx.module.copybook(entry.at.path)) || cx.module;
    const literal = constantCode(cx, { ...value, named: undefined, sizeOf: undefined });
    const initializer = cx.declaringIn(home, () => formula(cx, definition) ?? literal);
    const name = home.declare([constantCase(constant.name)], entry.at.line, (name) =>
      statementOf(constant, name, initializer),
    );
    cx.module.namedConstants.set(constant, { name, home, literal });
  }
}

/** A definition in terms of other constants, where TypeScript's arithmetic gives the same. */
function formula(cx: Context, definition: Operand): string | undefined {
  if (definition.kind !== "arithmetic")
    return definition.kind === "number" || definition.kind === "text" ? constantCode(cx, definition) : undefined;
  const { type, code } = numberOf(cx, definition);
  return type === "number" ? code : undefined;
}

function statementOf({ entry }: NamedConstant, name: string, initializer: string): VariableStatementStructure {
  return {
    kind: StructureKind.VariableStatement,
    declarationKind: VariableDeclarationKind.Const,
    isExported: true,
    docs: docsOf(entry.comments),
    declarations: [{ name, initializer }],
  };
}

/** The name of a constant in place of the code of a literal, if it has one that stands for just that code. */
export function byName(cx: Context, { named }: Constant, literal: string): string {
  const declared = named && cx.module.namedConstants.get(named);
  if (declared?.literal !== literal) return literal;
  const { name, home } = declared;
  const user = cx.home ?? cx.module;
  if (home === user) return name;
  // The module of a copybook imports no other.
  return user.shared ? literal : cx.module.importOf(home.file, name);
}
