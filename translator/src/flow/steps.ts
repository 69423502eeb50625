import type { Location } from "../diagnostics/location.js";
import type { Test } from "./tests.js";

/** The target of `break` and `continue`. It is known by its identity; the name is printed only where needed. */
export interface Label {
  name: string;
}

/** A PERFORM range, as indexes of paragraphs. */
export interface Span {
  first: number;
  last: number;
}

/** A method of the translated class. */
export interface Method {
  /** The paragraph at which it starts, and the last in the source of those that it covers. */
  entry: number;
  last: number;
  /** The paragraphs whose statements stand in it, as opposed to being called from it. */
  inlined: number[];
  body: Step[];
  /** False if it always ends the run, or jumps away. */
  returns: boolean;
  /** Why it needs a dispatcher, if it does. */
  dispatcher?: string;
  /** Nothing can reach it; it is kept for the reader. */
  unreachable?: boolean;
}

interface Steps {
  code: { text: string; declares?: boolean };
  /** Code that never completes, such as STOP RUN. */
  stop: { text: string };
  /** Only comments. */
  note: object;
  if: { test: Test; then: Step[]; else: Step[] };
  switch: { subject: string; cases: { labels: string[]; body: Step[] }[]; otherwise?: Step[] };
  loop: { label: Label; body: Step[]; start?: string; test?: Test; step?: string; testAfter?: boolean };
  block: { label: Label; body: Step[] };
  break: { label: Label };
  continue: { label: Label };
  return: object;
  /** Leaves the program. */
  goback: object;

  // What the planner takes.
  goto: { target: number };
  perform: { span: Span };
  /** Goes on at a paragraph and never comes back. */
  leave: { target: number };

  // What it gives in their place. A call that `guards` a paragraph can be returned from by the end of that paragraph.
  call: { method: Method; guards?: number };
  /** A `leave`. One that `unwinds` first drops the active PERFORMs, because it may be reached again from its target. */
  transfer: { method: Method; unwinds?: boolean };
}

/** A TypeScript statement, or a transfer of control that is yet to become one. */
export type Step<K extends keyof Steps = keyof Steps> = { [P in K]: { kind: P } & Steps[P] }[K] & {
  at?: Location;
  comments?: string[];
  /** The ranges that the runtime may perform during this step: USE procedures and those of SORT. */
  invokes?: Span[];
};

export type Jump = Step<"break" | "continue" | "return">;

export const code = (text: string): Step => ({ kind: "code", text: `${text};` });

export function branch(test: Test, then: Step[], otherwise: Step[] = []): Step[] {
  if (test.kind === "constant") return test.value ? then : otherwise;
  return [{ kind: "if", test, then, else: otherwise }];
}

export function isJump(step: Step | undefined): step is Jump {
  return step?.kind === "break" || step?.kind === "continue" || step?.kind === "return";
}

export function bodiesOf(step: Step): Step[][] {
  switch (step.kind) {
    case "if":
      return [step.then, step.else];
    case "switch":
      return [...step.cases.map(({ body }) => body), ...(step.otherwise ? [step.otherwise] : [])];
    case "loop":
    case "block":
      return [step.body];
    default:
      return [];
  }
}

/** An `if` in the place of a step. Its members are spelled out, since V8 is slow to spread objects of many shapes. */
export function withBranches({ at, comments, invokes }: Step, test: Test, then: Step[], otherwise: Step[]): Step {
  return { kind: "if", test, then, else: otherwise, at, comments, invokes };
}

/** A copy of a step with each of its bodies changed. */
export function mapBodies(step: Step, change: (body: Step[]) => Step[]): Step {
  switch (step.kind) {
    case "if":
      return withBranches(step, step.test, change(step.then), change(step.else));
    case "switch": {
      const cases = step.cases.map(({ labels, body }) => ({ labels, body: change(body) }));
      return { ...step, cases, otherwise: step.otherwise && change(step.otherwise) };
    }
    case "loop":
    case "block":
      return { ...step, body: change(step.body) };
    default:
      return step;
  }
}

export function forEachStep(steps: readonly Step[], visit: (step: Step) => void): void {
  for (const step of steps) {
    visit(step);
    if (step.kind !== "code") for (const body of bodiesOf(step)) forEachStep(body, visit);
  }
}

/** Replaces the steps for which `change` gives others, at any depth. The first of those takes over the comments. */
export function replaceSteps(steps: readonly Step[], change: (step: Step) => Step[] | undefined): Step[] {
  const inBody = (body: readonly Step[]): Step[] => {
    const result: Step[] = [];
    for (const step of body) {
      const changed = change(step);
      if (changed) for (const one of standingFor(step, changed)) result.push(one);
      else result.push(mapBodies(step, inBody));
    }
    return result;
  };
  return inBody(steps);
}

/** Gives steps the place and the comments of what they replace. */
export function standingFor({ at, comments = [] }: Pick<Step, "at" | "comments">, steps: Step[]): Step[] {
  const placed = at ? steps.map((step) => (step.at ? step : Object.assign({}, step, { at }))) : steps;
  if (comments.length === 0) return placed;
  const [first = { kind: "note" }, ...rest] = placed;
  return [{ ...first, comments: [...comments, ...(first.comments ?? [])] }, ...rest];
}

export function countJumps(steps: readonly Step[], kind: "break" | "continue", label: Label): number {
  let count = 0;
  forEachStep(steps, (step) => {
    if (step.kind === kind && step.label === label) count++;
  });
  return count;
}

/** Whether control can pass from the end of some steps, which hold no unreachable ones, to what follows them. */
export function completes(steps: readonly Step[]): boolean {
  const step = steps.findLast(({ kind }) => kind !== "note");
  switch (step?.kind) {
    case undefined:
    case "code":
    case "perform":
      return true;
    case "call":
      return step.method.returns || step.guards !== undefined;
    case "if":
      return completes(step.then) || completes(step.else);
    case "switch":
      return !step.otherwise || bodiesOf(step).some(completes);
    case "block":
      return completes(step.body) || countJumps(step.body, "break", step.label) > 0;
    case "loop": {
      const tests =
        step.test && (!step.testAfter || completes(step.body) || countJumps(step.body, "continue", step.label) > 0);
      return tests || countJumps(step.body, "break", step.label) > 0;
    }
    default:
      return false;
  }
}

/** Drops what follows a step that never completes. */
export function withoutDeadSteps(steps: readonly Step[]): Step[] {
  const live: Step[] = [];
  for (const step of steps) {
    live.push(mapBodies(step, withoutDeadSteps));
    if (step.kind !== "code" && !completes(live.slice(-1))) break;
  }
  return live;
}
