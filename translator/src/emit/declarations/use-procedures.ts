import { refuse } from "../../diagnostics/refusal.js";
import type { Span } from "../../flow/steps.js";
import type { FileModel } from "../../model/files.js";
import type { ProgramModel } from "../../model/program.js";
import type { SectionSyntax } from "../../syntax/tree/program.js";
import type { OpenMode } from "../../syntax/tree/statements.js";
import type { Lowering } from "../statements/lowering.js";

export interface UseProcedure {
  program: ProgramModel;
  section: SectionSyntax;
  /** Left out when it names the file. */
  mode?: OpenMode;
}

/** The USE procedures that a program's errors on a file lead to: its own, then the GLOBAL ones around it. */
export function findUseProcedures(program: ProgramModel, file: FileModel): UseProcedure[] {
  const found: UseProcedure[] = [];
  for (let owner: ProgramModel | undefined = program; owner && !file.description.sort; owner = owner.outer) {
    const byMode: UseProcedure[] = [];
    for (const section of owner.syntax.sections) {
      const { use } = section;
      if (!section.declarative) break;
      if (use?.kind !== "error" || (owner !== program && !use.global)) continue;
      const { scope } = owner;
      if (use.files.some((name) => scope.candidates(name).includes(file)))
        return [...found, { program: owner, section }];
      if (use.mode && !found.some(({ mode }) => mode === use.mode))
        byMode.push({ program: owner, section, mode: use.mode });
    }
    found.push(...byMode);
  }
  return found;
}

/** What a statement on a file may set off. */
export function useProceduresOf(lowering: Lowering, file: FileModel): { any: boolean; spans: Span[] | undefined } {
  const { program } = lowering.cx;
  const uses = findUseProcedures(program, file);
  const own = uses.filter((use) => use.program === program);
  if (own.length > 0 && file.program !== program) {
    refuse(
      "unsupported",
      own[0].section.at,
      `A USE procedure for ${file.name}, a GLOBAL file of another program, is not supported.`,
    );
  }
  const spans = own.map(({ section }) => lowering.span(program.procedures.ofSection(section)));
  return { any: uses.length > 0 || file.program !== program, spans: spans.length > 0 ? spans : undefined };
}
