/** One `--option` of a command. */
export interface Option {
  name: string;
  short?: string;
  /** What help calls its value. Without it the option is a switch. */
  value?: string;
  choices?: readonly string[];
  summary: string;
}

/** A row of the command table: all that help and the argument parser need, and the way to the rest. */
export interface Command {
  name: string;
  /** What follows the command's name. */
  usage: string;
  summary: string;
  options: Option[];
  /** Whether the arguments after `--` are for the COBOL program. */
  passesArguments?: boolean;
  example: string;
  /** Loads the command's code, which may be heavy. */
  load(): Promise<{ execute(call: Call): Promise<number> }>;
}

/** A parsed command line. */
export class Call {
  constructor(
    readonly operands: string[],
    readonly programArguments: string[],
    private readonly values: ReadonlyMap<string, string[]>,
  ) {}

  /** Whether an option was given. */
  has(option: string): boolean {
    return this.values.has(option);
  }

  /** The last value given for an option. */
  value(option: string): string | undefined {
    return this.all(option).at(-1);
  }

  /** Every value given for an option, in order. */
  all(option: string): string[] {
    return this.values.get(option) ?? [];
  }
}
