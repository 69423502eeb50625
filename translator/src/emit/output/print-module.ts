import {
  IndentationText,
  Project,
  StructureKind,
  type ClassDeclarationStructure,
  type ImportDeclarationStructure,
} from "ts-morph";
import { fillMarks } from "../text/marks.js";
import type { Origins } from "./source-map.js";

let project: Project | undefined;

/** The text of a module, with the imports that its code turns out to use. */
export function printModule(constants: string[], classes: ClassDeclarationStructure[], origins: Origins): string {
  const imports = new Map<string, Map<string, string>>();
  const fill = (text: string): string =>
    fillMarks(text, "import", (module, name, local) => {
      imports.set(module, (imports.get(module) ?? new Map<string, string>()).set(name, local));
      return local;
    });
  // ts-morph would read every method's body and every record's fields, only to parse them again. It needs neither.
  const opaque: string[] = [];
  const body = mapStrings([...constants, ...classes], (text, key) =>
    (key === "statements" || key === "extends") && text !== "" ? `$opaque${opaque.push(fill(text)) - 1}$` : fill(text),
  );
  project ??= new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    manipulationSettings: { indentationText: IndentationText.TwoSpaces },
  });
  // One structure for the whole file: adding members one by one is a hundred times slower.
  const file = project.createSourceFile(
    "module.ts",
    { statements: [...importStructures(imports), ...(constants.length > 0 ? ["\n"] : []), ...body] },
    { overwrite: true },
  );
  const text = file.getFullText();
  project.removeSourceFile(file);
  return origins.extract(
    text.replace(/(?<=^ {4}|^export class \S+ extends )\$opaque(\d+)\$/gm, (_, id: string) => opaque[Number(id)]),
  );
}

function mapStrings<T>(value: T, change: (text: string, key?: string) => string, key?: string): T {
  if (typeof value === "string") return change(value, key) as T;
  if (Array.isArray(value)) return value.map((element: unknown) => mapStrings(element, change)) as T;
  if (typeof value !== "object" || value === null) return value;
  const copy = { ...value };
  for (const name in copy) copy[name] = mapStrings(copy[name], change, name);
  return copy;
}

function importStructures(imports: Map<string, Map<string, string>>): ImportDeclarationStructure[] {
  const sorted = <T>(entries: Map<string, T>, key: (name: string) => string): [string, T][] =>
    [...entries].sort(([a], [b]) => (key(a) < key(b) ? -1 : 1));
  const bare = (name: string): string => name.replace(/^type /, "");
  return sorted(imports, (module) => (module.startsWith(".") ? `~${module}` : module)).map(
    ([moduleSpecifier, names]) => ({
      kind: StructureKind.ImportDeclaration,
      moduleSpecifier,
      namedImports: sorted(names, (name) => `${bare(name).toLowerCase()} ${name}`).map(([name, local]) => ({
        name: bare(name),
        alias: local === bare(name) ? undefined : local,
        isTypeOnly: name !== bare(name),
      })),
    }),
  );
}
