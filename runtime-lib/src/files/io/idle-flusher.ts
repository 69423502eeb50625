/*
 * A COBOL program is synchronous, so a JavaScript signal handler would never get a turn: it would only make the
 * program unstoppable. We install none, and arrange for files to be whole at every moment instead.
 *
 * Node's own handler for SIGINT and SIGTERM runs on the main thread between system calls, and each call writes whole
 * records. What remains is the buffer, whose records must not wait long. At each tick the thread below sets an alarm,
 * and the program's next WRITE empties the buffer. If no WRITE comes, because the program computes or waits for input,
 * the thread empties the buffer itself through shared memory.
 */
import type { Worker } from "node:worker_threads";
import { builtinModule } from "../../program/descriptors.js";
import type { RunUnit } from "../../program/run-unit.js";

/** The words of a buffer's shared state. Whole records lie between `start` and `end`. */
export const Slot = { mutex: 0, start: 1, end: 2, alarm: 3, generation: 4, count: 5 } as const;

export const Alarm = { quiet: 0, due: 1, flushed: 2, closed: 3 } as const;

/** What the thread knows of a writer. It drops a buffer whose generation is no longer the one in the state. */
export interface SharedBuffer {
  readonly descriptor: number;
  readonly bytes: Uint8Array;
  readonly state: Int32Array;
  readonly generation: number;
}

interface Writer {
  flush(): void;
}

const TICK_MS = 20;

// Source text, so that it survives bundling.
const THREAD = `
const { parentPort, workerData: { Slot, Alarm, TICK_MS } } = require("node:worker_threads");
const { writeSync } = require("node:fs");
const buffers = new Set();
let timer;

parentPort.on("message", (buffer) => {
  if (buffer === null) return parentPort.close();
  buffers.add(buffer);
  timer ??= setInterval(tick, TICK_MS);
  tick();
});

function tick() {
  for (const buffer of buffers) {
    if (Atomics.compareExchange(buffer.state, Slot.mutex, 0, 1) !== 0) continue;
    try {
      visit(buffer);
    } catch {
      // The program meets the same error at its next WRITE or CLOSE, where it has a status.
    }
    Atomics.store(buffer.state, Slot.mutex, 0);
    Atomics.notify(buffer.state, Slot.mutex);
  }
  if (buffers.size === 0) timer = clearInterval(timer);
}

function visit(buffer) {
  const { descriptor, bytes, state, generation, lastEnd } = buffer;
  const end = (buffer.lastEnd = Atomics.load(state, Slot.end));
  const alarm = state[Slot.alarm];
  if (alarm === Alarm.closed || state[Slot.generation] !== generation) buffers.delete(buffer);
  else if (alarm === Alarm.quiet) state[Slot.alarm] = Alarm.due;
  else if (end === lastEnd) {
    state[Slot.alarm] = Alarm.flushed;
    while (state[Slot.start] < end) {
      state[Slot.start] += writeSync(descriptor, bytes, state[Slot.start], end - state[Slot.start]);
    }
  }
}`;

/** Sees to it that the buffered records of a run unit reach the system soon, whatever the program does next. */
export class IdleFlusher {
  private readonly writers = new Set<Writer>();
  private thread: Worker | undefined;

  private constructor(private readonly runUnit: RunUnit) {}

  static of(runUnit: RunUnit): IdleFlusher {
    return runUnit.shared(IdleFlusher, () => new IdleFlusher(runUnit));
  }

  /** Takes on a writer's buffer. False if no thread can be had. */
  watch(writer: Writer, buffer: SharedBuffer): boolean {
    this.thread ??= this.startThread();
    if (this.thread === undefined) return false;
    this.thread.postMessage(buffer);
    this.writers.add(writer);
    return true;
  }

  forget(writer: Writer): void {
    this.writers.delete(writer);
  }

  flushAll(): void {
    for (const writer of this.writers) {
      try {
        writer.flush();
      } catch {
        // The records stay in the buffer, and the file's own next statement reports the error.
      }
    }
  }

  /** Lets the thread end once its writers are closed. */
  close(): void {
    this.thread?.postMessage(null);
    this.thread = undefined;
  }

  private startThread(): Worker | undefined {
    const { Worker } = builtinModule<typeof import("node:worker_threads")>("node:worker_threads");
    try {
      const thread = new Worker(THREAD, { eval: true, execArgv: [], env: {}, workerData: { Slot, Alarm, TICK_MS } });
      thread.unref();
      this.runUnit.track(this);
      return thread;
    } catch {
      return undefined;
    }
  }
}
