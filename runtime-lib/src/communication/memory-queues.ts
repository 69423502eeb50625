import type { Connection, Message, MessageQueues } from "./message-queues.js";

/** What a {@link MemoryQueues} accepts. */
export interface MemoryQueuesOptions {
  /** The queues, destinations and terminals that exist. Without a list, any name does. */
  readonly names?: readonly string[];
  /** What the KEY of ENABLE and DISABLE must be. Without one, any key will do. */
  readonly key?: string;
}

interface Entry {
  readonly message: Message;
  /** Orders the messages of different sub-queues. */
  readonly serial: number;
}

/** Queues in this process's memory. What a program sends to a destination can be received from the queue of that name. */
export class MemoryQueues implements MessageQueues {
  private readonly queues = new Map<string, Set<Entry>>();
  private readonly disabled = new Set<string>();
  private serial = 0;

  constructor(private readonly options: MemoryQueuesOptions = {}) {}

  has(name: string): boolean {
    return this.options.names?.some((known) => isWithin(known, name)) ?? true;
  }

  put(queue: string, message: Message): void {
    const entries = this.queues.get(queue) ?? new Set();
    this.queues.set(queue, entries.add({ message, serial: this.serial++ }));
  }

  /** It never waits, since nothing else in the process can run meanwhile. */
  take(name: string): { queue: string; message: Message } | undefined {
    const fronts = this.open(name).flatMap(([queue, [entry]]) => (entry === undefined ? [] : [{ queue, entry }]));
    const oldest = fronts.sort((one, other) => one.entry.serial - other.entry.serial).at(0);
    if (oldest === undefined) return undefined;
    this.queues.get(oldest.queue)?.delete(oldest.entry);
    return { queue: oldest.queue, message: oldest.entry.message };
  }

  count(name: string): number {
    return this.open(name).reduce((sum, [, entries]) => sum + entries.size, 0);
  }

  isEnabled({ kind, name }: Connection): boolean {
    return !this.disabled.has(`${kind} ${name}`);
  }

  setEnabled({ kind, name }: Connection, enabled: boolean, key: string | undefined): boolean {
    if (this.options.key !== undefined && key !== this.options.key) return false;
    if (enabled) this.disabled.delete(`${kind} ${name}`);
    else this.disabled.add(`${kind} ${name}`);
    return true;
  }

  /** The queues under a name, but for disabled destinations, whose messages are held back. */
  private open(name: string): [string, Set<Entry>][] {
    return [...this.queues].filter(
      ([queue]) => isWithin(queue, name) && this.isEnabled({ kind: "output", name: queue }),
    );
  }
}

function isWithin(queue: string, name: string): boolean {
  return queue === name || queue.startsWith(`${name}/`);
}
