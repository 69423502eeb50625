import type { LoadedProgram } from "./loaded-program.js";

// These are thrown to unwind PERFORMs and CALLs. They are not Errors, because an Error captures a stack, which is slow.

/** STOP RUN, on its way out of the run unit. */
export class StopRun {
  constructor(readonly returnCode: number) {}
}

/** A GOBACK, or a GO TO that abandons every PERFORM, on its way to the start of the program's activation. */
export class Unwind {
  constructor(
    readonly program: LoadedProgram,
    /** What runs once the PERFORMs are gone. Its result is the program's. */
    readonly resume: () => unknown,
  ) {}
}

/** The end of a PERFORM range, on its way out of the inner PERFORMs that jumped to it. */
export class RangeEnd {
  constructor(readonly paragraph: string) {}
}
