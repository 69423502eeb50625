import { LoadedProgram } from "./loaded-program.js";
import type { ProgramClass, Routine } from "./program-class.js";
import type { RunUnit, RunUnitOptions } from "./run-unit.js";

/** The programs and routines of a run unit, by class and by name. */
export class Catalogue {
  private readonly byClass = new Map<ProgramClass, LoadedProgram>();
  /** Names that any program may call: those of outermost programs, and of routines. */
  private readonly classes = new Map<string, ProgramClass>();
  private readonly routines: Map<string, Routine>;
  private readonly resolve: RunUnitOptions["resolve"];

  constructor(
    private readonly runUnit: RunUnit,
    options: RunUnitOptions,
  ) {
    for (const type of options.programs ?? []) this.classes.set(type.id, type);
    this.routines = new Map(Object.entries(options.routines ?? {}));
    this.resolve = options.resolve;
  }

  /** Every program class that the run unit has met. */
  get types(): ProgramClass[] {
    return [...this.byClass.keys()];
  }

  load(type: ProgramClass): LoadedProgram {
    return this.byClass.get(type) ?? this.add(type, undefined);
  }

  /** Returns every program to its initial state. */
  forgetInstances(): void {
    for (const program of this.byClass.values()) program.instance = undefined;
  }

  /** What `caller` means by a name. One that matches nothing as it is written is tried in upper case. */
  find(name: string, caller: LoadedProgram): LoadedProgram | Routine | undefined {
    return this.findExactly(name, caller) ?? this.findExactly(name.toUpperCase(), caller);
  }

  private findExactly(name: string, caller: LoadedProgram): LoadedProgram | Routine | undefined {
    for (let scope: LoadedProgram | undefined = caller; scope !== undefined; scope = scope.container) {
      for (const program of scope.contained) {
        if (program.type.id === name && (scope === caller || program === caller || program.options.common)) {
          return program;
        }
      }
    }
    const known = this.classes.get(name);
    return known ? this.load(known) : (this.routines.get(name) ?? this.fetch(name));
  }

  private fetch(name: string): LoadedProgram | undefined {
    const type = this.resolve?.(name);
    if (type === undefined) return undefined;
    this.classes.set(name, type);
    return this.load(type);
  }

  private add(type: ProgramClass, container: LoadedProgram | undefined): LoadedProgram {
    const program = new LoadedProgram(this.runUnit, this, type, container);
    this.byClass.set(type, program);
    if (container === undefined && !this.classes.has(type.id)) this.classes.set(type.id, type);
    for (const inner of program.options.contains?.() ?? []) program.contained.push(this.add(inner, program));
    return program;
  }
}
