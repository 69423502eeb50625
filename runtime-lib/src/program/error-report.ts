// Generated code keeps no record of where it is. The COBOL line and the chain of PERFORMs and CALLs are worked out
// only after an error, from the JavaScript stack and the source maps.

import { isAbsolute, relative } from "node:path";
import type { ProgramClass } from "./program-class.js";
import { SourcePositions, type Position } from "./source-positions.js";

interface Frame extends Position {
  /** The program whose method this is; undefined in an arrow function, a record's getter or the runtime. */
  readonly program?: ProgramClass;
  readonly method?: string;
}

const FRAME = /^\s+at (?:(.+?) \((.+):(\d+):(\d+)\)|(.+):(\d+):(\d+))$/;
const SCRIPT = /\.[cm]?[jt]sx?$|^node:/;
const LONGEST_CHAIN = 20;

/** `path:line: error: message`, then a line for each PERFORM and CALL that led there. */
export function describeError(error: Error, programs: readonly ProgramClass[]): string {
  const sources = new SourcePositions();
  const frames = programFrames(parseStack(error, programs), sources);
  if (frames.length === 0) return `error: ${error.message}\n`;
  const chain = frames.flatMap((frame, i) => describeStep(frame, frames[i + 1], sources) ?? []);
  return [`${place(frames[0])}: error: ${error.message}`, ...shorten(chain).map((step) => `  ${step}`), ""].join("\n");
}

function parseStack(error: Error, programs: readonly ProgramClass[]): Frame[] {
  // The message may hold the user's data, so its lines must not be taken for frames.
  const lines = (error.stack ?? "").split("\n").slice(error.message.split("\n").length);
  return lines.flatMap((text) => {
    const match = FRAME.exec(text);
    if (match === null) return [];
    const [path, line, column] = match[2] === undefined ? match.slice(5) : match.slice(2, 5);
    const [className, method] = match[1]?.split(/[. ]/) ?? [];
    const program = programs.find((type) => type.name === className && Object.hasOwn(type.prototype as object, method));
    return { path, line: Number(line), column: Number(column), program, method };
  });
}

/** The frames of translated code, innermost first, each at the position that its maps lead to. */
function programFrames(stack: Frame[], sources: SourcePositions): Frame[] {
  const modules = new Set(stack.filter((frame) => frame.program).map((frame) => frame.path));
  const candidates = stack.filter((frame) => !frame.path.startsWith("node:") && !frame.path.startsWith("eval at "));
  const mapped = candidates.map((frame) => ({ ...frame, ...sources.original(frame) }));
  // Without maps to the COBOL, a program's methods and the arrow functions in its module are all there is to go by.
  return mapped.filter(
    (frame, i) => !SCRIPT.test(frame.path) || frame.program || (!frame.method && modules.has(candidates[i].path)),
  );
}

function describeStep(frame: Frame, caller: Frame | undefined, sources: SourcePositions): string | undefined {
  const { program, method } = frame;
  if (program === undefined || method === undefined) return undefined;
  if (method === "run") return `in program ${program.id}${caller ? `, called at ${place(caller)}` : ""}`;
  return `in ${paragraphName(method, frame, sources)}${caller ? `, performed at ${place(caller)}` : ""}`;
}

/** A method's name has lost the hyphens, and has any leading number at its end, so it is looked up in the COBOL. */
function paragraphName(method: string, at: Position, sources: SourcePositions): string {
  if (SCRIPT.test(at.path)) return method;
  const squash = (name: string): string => name.replace(/[-_$]/g, "").toUpperCase();
  const wanted = squash(method);
  const lines = sources.text(at.path)?.split("\n", at.line) ?? [];
  const words = lines.flatMap((line) => line.replace(/^\d{6}/, "").match(/[\p{L}\p{N}_-]+/gu) ?? []);
  const isRotation = (word: string): boolean => word.length === wanted.length && (word + word).includes(wanted);
  return words.findLast((word) => isRotation(squash(word)))?.toUpperCase() ?? method;
}

function place({ path, line }: Position): string {
  const nearby = relative(process.cwd(), path);
  return `${nearby.startsWith("..") || isAbsolute(nearby) ? path : nearby}:${line}`;
}

/** Runaway recursion repeats its steps, which are shown once. */
function shorten(chain: string[]): string[] {
  const steps = [...new Set(chain)].slice(0, LONGEST_CHAIN);
  return steps.length < chain.length ? [...steps, "..."] : steps;
}
