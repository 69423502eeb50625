import type { Item } from "../data/index.js";
import type { Catalogue } from "./catalogue.js";
import { CobolError } from "./errors.js";
import type { ProgramClass, ProgramOptions, Routine } from "./program-class.js";
import type { Program } from "./program.js";
import { ReturnCode } from "./return-code.js";
import type { RunUnit } from "./run-unit.js";
import { Unwind } from "./transfers.js";

/** What a run unit knows of one program class: its instance, whether it is active, and where it is nested. */
export class LoadedProgram {
  readonly options: ProgramOptions;
  /** A contained program shares its container's RETURN-CODE. */
  readonly returnCode: ReturnCode;
  readonly contained: LoadedProgram[] = [];
  /** The program in its last-used state; undefined before the first CALL and after CANCEL. */
  instance: Program | undefined = undefined;
  /** How many activations have begun and not ended. */
  active = 0;
  /** How many arguments the latest CALL passed. */
  argumentCount = 0;
  /** Whether the run unit started with this program, as opposed to calling it. */
  isMain = false;
  private readonly initial: boolean;
  /** What the names in this program's CALLs have turned out to mean. */
  private readonly callees = new Map<string, LoadedProgram | Routine>();

  constructor(
    private readonly runUnit: RunUnit,
    readonly catalogue: Catalogue,
    readonly type: ProgramClass,
    readonly container: LoadedProgram | undefined,
  ) {
    this.options = type.options ?? {};
    this.initial = this.options.initial === true;
    this.returnCode = container?.returnCode ?? new ReturnCode();
  }

  /** What `name` means in a CALL or CANCEL of this program. */
  find(name: string): LoadedProgram | Routine | undefined {
    let callee = this.callees.get(name);
    if (callee === undefined) {
      callee = this.catalogue.find(name.trim(), this);
      if (callee !== undefined) this.callees.set(name, callee);
    }
    return callee;
  }

  /** Calls `callee` from this program, and takes over its return code. */
  transferTo(callee: LoadedProgram | Routine, ...args: unknown[]): unknown {
    if (typeof callee === "function") {
      const returnCode = callee(...(args as Item[]));
      this.returnCode.value = typeof returnCode === "number" ? returnCode : 0;
      return returnCode;
    }
    const result = callee.call(...args);
    this.returnCode.value = callee.returnCode.value;
    return result;
  }

  /** Runs one activation. This is the hot path of CALL: `args` is only spread, so V8 never builds the array. */
  call(...args: unknown[]): unknown {
    if (this.active !== 0) this.checkRecursive();
    const program = this.instance ?? this.create();
    this.argumentCount = args.length;
    this.active++;
    let result: unknown;
    try {
      result = program.run(...(args as never[]));
    } catch (thrown) {
      result = this.resume(thrown);
    } finally {
      this.active--;
    }
    if (this.initial) this.discard();
    return result;
  }

  /** The program in its initial state. */
  create(): Program {
    if (this.container === undefined) this.returnCode.value = 0;
    try {
      return new this.type(this.runUnit);
    } catch (error) {
      this.instance = undefined;
      throw error;
    }
  }

  /** CANCEL. */
  cancel(): void {
    if (this.active !== 0) throw new CobolError(`Program ${this.type.id} cannot be cancelled while it is active.`);
    this.discard();
  }

  private discard(): void {
    for (const program of this.contained) program.discard();
    const { instance } = this;
    if (instance === undefined) return;
    this.instance = undefined;
    this.runUnit.$resources.closeOwnedBy(instance);
  }

  private checkRecursive(): void {
    if (this.options.recursive) return;
    throw new CobolError(`Program ${this.type.id} was called while it was active, and it is not RECURSIVE.`);
  }

  /** A trampoline, so that any number of jumps runs in bounded stack. */
  private resume(thrown: unknown): unknown {
    while (thrown instanceof Unwind && thrown.program === this) {
      try {
        return thrown.resume();
      } catch (next) {
        thrown = next;
      }
    }
    throw thrown;
  }
}
