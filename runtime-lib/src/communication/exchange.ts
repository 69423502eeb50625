import type { RunUnit } from "../program/run-unit.js";
import { MemoryQueues } from "./memory-queues.js";
import type { Connection, EndIndicator, Message, MessageQueues, Positioning, Segment } from "./message-queues.js";
import { status, type Status } from "./status.js";

/** A message that RECEIVE has begun to hand over. */
export interface Arrival {
  readonly queue: string;
  readonly message: Message;
  /** What is left of each segment. */
  readonly unread: Uint8Array[];
}

/**
 * A run unit's side of the queues. Those hold only whole messages, so the ones that are partly sent or partly
 * received are kept here, where all the programs of the run unit share them.
 */
export class Exchange {
  readonly arrivals = new Set<Arrival>();
  /** By destination. The last segment of each is still open. */
  private readonly drafts = new Map<string, Segment[]>();

  constructor(readonly queues: MessageQueues) {}

  static of(runUnit: RunUnit): Exchange {
    return runUnit.shared(Exchange, () => new Exchange(runUnit.$queues ?? new MemoryQueues()));
  }

  /** The message from a queue, or from one under it, that is partly received. */
  arrivalFrom(name: string): Arrival | undefined {
    return [...this.arrivals].find(({ queue }) => queue === name || queue.startsWith(`${name}/`));
  }

  send(destination: string, source: string, text: string, end: EndIndicator | undefined, at: Positioning): Status {
    if (destination === "" || !this.queues.has(destination)) return status.unknownQueue;
    const segments = this.drafts.get(destination) ?? [];
    const sofar = segments.pop()?.text ?? "";
    // Positioning counts only on the SEND that ends a segment.
    if (end === undefined) segments.push({ text: sofar + text });
    else if (sofar + text !== "" || segments.length === 0 || end === "segment")
      segments.push({ text: sofar + text, ...at });
    if (end === "segment") segments.push({ text: "" });
    if (end === "message" || end === "group") {
      this.drafts.delete(destination);
      this.queues.put(destination, { segments, endsGroup: end === "group", source });
    } else {
      this.drafts.set(destination, segments);
    }
    return this.stateOf(destination);
  }

  purge(destination: string): Status {
    if (destination === "" || !this.queues.has(destination)) return status.unknownQueue;
    this.drafts.delete(destination);
    return this.stateOf(destination);
  }

  setEnabled(connection: Connection, enabled: boolean, key: string | undefined): Status {
    const { queues } = this;
    if (connection.name === "" || !queues.has(connection.name)) {
      return connection.kind === "terminal" ? status.unknownSource : status.unknownQueue;
    }
    const already = queues.isEnabled(connection) === enabled;
    if (!queues.setEnabled(connection, enabled, key)) return status.badKey;
    return already ? status.alreadySo : status.success;
  }

  private stateOf(destination: string): Status {
    return this.queues.isEnabled({ kind: "output", name: destination }) ? status.success : status.destinationDisabled;
  }
}
