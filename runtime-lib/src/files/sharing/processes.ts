import { readFileSync } from "node:fs";
import { systemErrorCode } from "../../program/errors.js";

/** The start time of a process on a system that does not tell. */
const UNKNOWN = "0";

/** Names this process by its id and start time, since ids are used again. */
export function ownProcess(): string {
  return `${process.pid}-${describe(process.pid)?.started ?? UNKNOWN}`;
}

/** Whether the process that `ownProcess` once named still runs. */
export function isAlive(name: string): boolean {
  const [id, started] = name.split("-");
  const pid = Number(id);
  if (!(Number.isInteger(pid) && pid > 0)) return false;
  const description = describe(pid);
  if (description !== undefined) return !description.ended && (started === UNKNOWN || started === description.started);
  try {
    process.kill(pid, 0);
    return true;
  } catch (error) {
    return systemErrorCode(error) === "EPERM";
  }
}

/** What Linux says of a process. One that has ended stays listed until its parent asks after it. */
function describe(pid: number): { started: string; ended: boolean } | undefined {
  try {
    const line = readFileSync(`/proc/${pid}/stat`, "latin1");
    const fields = line.slice(line.lastIndexOf(")") + 2).split(" ");
    return { started: fields[19], ended: fields[0] === "Z" || fields[0] === "X" };
  } catch {
    return undefined;
  }
}
