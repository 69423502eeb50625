import type { Item, Sendable } from "../data/index.js";
import type { Decimal, Numeric } from "../numbers/decimal.js";
import { acceptLine } from "./accept.js";
import { formatCurrentDate, formatDate, type DateKind } from "./clock.js";
import { Display } from "./display.js";
import { CobolError } from "./errors.js";
import { LoadedProgram } from "./loaded-program.js";
import type { Argument, ProgramClass } from "./program-class.js";
import { RandomSequence } from "./random.js";
import type { RunUnit } from "./run-unit.js";
import { StopRun, Unwind } from "./transfers.js";

/**
 * The base of every translated program. A subclass declares `static readonly id`, its data and files as fields, and
 * its paragraphs as methods. An instance is the program's state from its first CALL until it is cancelled.
 */
export abstract class Program {
  /** @internal */
  readonly $loaded: LoadedProgram;
  readonly #display: Display;

  constructor(readonly runUnit: RunUnit) {
    this.$loaded = runUnit.$catalogue.load(new.target as unknown as ProgramClass);
    this.$loaded.instance = this;
    this.#display = new Display(this.$loaded.options);
  }

  /** The PROCEDURE DIVISION. Its parameters are those of USING. */
  abstract run(...args: never[]): unknown;

  /** The special registers as items. */
  get $(): { readonly returnCode: Item } {
    return { returnCode: this.$loaded.returnCode.item };
  }

  /** RETURN-CODE. A CALL sets it to that of the called program. */
  get returnCode(): number {
    return this.$loaded.returnCode.value;
  }

  set returnCode(value: number) {
    this.$loaded.returnCode.value = value;
  }

  /** False in the main program, where EXIT PROGRAM does nothing. */
  get isCalled(): boolean {
    return !this.$loaded.isMain || this.$loaded.active > 1;
  }

  /** The run unit's external switches, by number. */
  get switches(): boolean[] {
    return this.runUnit.switches;
  }

  /** Whether USE FOR DEBUGGING sections run. */
  get debugging(): boolean {
    return this.runUnit.debugging;
  }

  /** The command-line arguments. */
  get arguments(): readonly string[] {
    return this.runUnit.args;
  }

  /** ACCEPT FROM COMMAND-LINE: the arguments, with a space between them. */
  get commandLine(): string {
    return this.runUnit.args.join(" ");
  }

  /** DISPLAY. */
  display(...operands: Sendable[]): void {
    const { stdout } = this.runUnit;
    this.#display.write(stdout, operands);
    stdout.endLine();
  }

  /** DISPLAY WITH NO ADVANCING. */
  displayInline(...operands: Sendable[]): void {
    const { stdout } = this.runUnit;
    this.#display.write(stdout, operands);
    stdout.flushIfInteractive();
  }

  /** DISPLAY UPON SYSERR. */
  displayError(...operands: Sendable[]): void {
    this.displayErrorInline(...operands, "\n");
  }

  /** DISPLAY UPON SYSERR WITH NO ADVANCING. */
  displayErrorInline(...operands: Sendable[]): void {
    const { stdout, stderr } = this.runUnit;
    // Both streams often end up in one log, where the order of their lines matters.
    stdout.flush();
    this.#display.write(stderr, operands);
    stderr.flush();
  }

  /** ACCEPT: moves a line of standard input to `item`. At the end of the input it moves spaces and answers false. */
  accept(item: Item): boolean {
    const line = this.runUnit.stdin.readLine();
    acceptLine(item, line ?? new Uint8Array(0), this.$loaded.options);
    return line !== undefined;
  }

  /** The digits of ACCEPT FROM DATE, DAY, DAY-OF-WEEK or TIME. */
  acceptDate(kind: DateKind): string {
    return formatDate(this.runUnit.$clock.now(), kind);
  }

  /** FUNCTION CURRENT-DATE: YYYYMMDDhhmmsscc, then the offset from UTC as +hhmm. */
  currentDate(): string {
    return formatCurrentDate(this.runUnit.$clock.now());
  }

  /** FUNCTION RANDOM: the next of the run unit's sequence, at least 0 and below 1. A seed starts a new sequence. */
  random(seed?: Numeric): Decimal {
    return this.runUnit.shared(RandomSequence, () => new RandomSequence()).next(seed);
  }

  /** STOP with a literal: shows it and waits for a line of standard input. */
  pause(message: Sendable): void {
    this.display(message);
    this.runUnit.stdin.readLine();
  }

  /** ACCEPT FROM ENVIRONMENT. */
  environment(name: string): string | undefined {
    return this.runUnit.env[name.trim()];
  }

  /** SET ENVIRONMENT. It changes the run unit's environment, not the process's. */
  setEnvironment(name: string, value: string): void {
    this.runUnit.env[name.trim()] = value.replace(/ +$/, "");
  }

  /** CALL. Answers what the program's `run` returns, which is the value of a user-defined function. */
  call<P extends Program>(program: ProgramClass<P>, ...args: Parameters<P["run"]>): ReturnType<P["run"]>;
  /** CALL of a program or routine by name. */
  call(name: string, ...args: Argument[]): unknown;
  call(target: ProgramClass | string, ...args: unknown[]): unknown {
    const caller = this.$loaded;
    const callee = typeof target === "string" ? caller.find(target) : caller.catalogue.load(target);
    if (callee === undefined) throw new CobolError(`The called program ${String(target).trim()} was not found.`);
    return caller.transferTo(callee, ...args);
  }

  /** CALL with ON EXCEPTION: answers false when there is no such program. */
  tryCall<P extends Program>(program: ProgramClass<P>, ...args: Parameters<P["run"]>): boolean;
  tryCall(name: string, ...args: Argument[]): boolean;
  tryCall(target: ProgramClass | string, ...args: unknown[]): boolean {
    const caller = this.$loaded;
    const callee = typeof target === "string" ? caller.find(target) : caller.catalogue.load(target);
    if (callee === undefined) return false;
    caller.transferTo(callee, ...args);
    return true;
  }

  /** CANCEL: closes the program's files, and has its next CALL start afresh, with the programs that it contains. */
  cancel(target: ProgramClass | string): void {
    const caller = this.$loaded;
    const program = typeof target === "string" ? caller.find(target) : caller.catalogue.load(target);
    if (program instanceof LoadedProgram) program.cancel();
  }

  /** STOP RUN. */
  stopRun(returnCode = this.returnCode): never {
    throw new StopRun(returnCode);
  }

  /** GOBACK from inside a PERFORM. `result` is what `run` would have returned. */
  goback(result?: unknown): never {
    throw new Unwind(this.$loaded, () => result);
  }

  /** A GO TO that leaves every active PERFORM of this program, and goes on at `target`. */
  jump(target: () => unknown): never {
    throw new Unwind(this.$loaded, target);
  }

  /** Gives `item` the storage that every program of the run unit knows as `name`. */
  protected external<T extends Item>(name: string, item: T): T {
    this.runUnit.$bindExternal(name, item);
    return item;
  }

  /** A program that contains this one, for its GLOBAL data and files. */
  protected container<P>(program: new (runUnit: RunUnit) => P): P {
    const loaded = this.$loaded.catalogue.load(program as unknown as ProgramClass);
    return (loaded.instance ?? loaded.create()) as P;
  }
}
