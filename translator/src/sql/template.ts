import type { HostVariable, SqlName, SqlText } from "./statement.js";

/** How the generated code spells what a statement refers to. */
export interface SqlSpelling {
  /** One expression, or one for each field of a host structure. */
  host(variable: HostVariable): readonly string[];
  cursor(name: SqlName): string;
}

/** The tagged template for some SQL. Its lines after the first start with `indent`, since prettier leaves them alone. */
export function sqlTemplate(text: SqlText, spelling: SqlSpelling, indent: string): string {
  const pieces = text.map((part) => {
    if (typeof part === "string") return part.replace(/[\\`]|\$(?=\{)/g, "\\$&").replaceAll("\n", `\n${indent}`);
    const expressions = "cursor" in part ? [spelling.cursor(part.cursor)] : spelling.host(part);
    return expressions.map((expression) => `\${${expression}}`).join(", ");
  });
  return `sql\`${pieces.join("")}\``;
}
