import type { MessagePort, receiveMessageOnPort } from "node:worker_threads";

/** What a letter holds: messages of PostgreSQL's protocol, or word that the connection is to end or has ended. */
export interface Letter {
  readonly isLast: boolean;
  readonly bytes: Uint8Array;
}

/**
 * One end of a blocking exchange between two threads, which take turns. A letter goes through shared memory if it fits,
 * and through the port if not. This class is also sent to the thread as source text, so it can use no import.
 */
export class Mailbox {
  /** Whose turn it is to read, the letter's length, and whether it is the last. */
  private readonly header: Int32Array;
  private readonly body: Uint8Array;

  constructor(
    memory: SharedArrayBuffer,
    private readonly side: 1 | 2,
    private readonly port: MessagePort,
    private readonly takeFrom: typeof receiveMessageOnPort,
  ) {
    this.header = new Int32Array(memory, 0, 3);
    this.body = new Uint8Array(memory, this.header.byteLength);
  }

  send(bytes: Uint8Array, isLast = false): void {
    const { header, body } = this;
    if (bytes.length <= body.length) body.set(bytes);
    else this.port.postMessage(bytes);
    header[1] = bytes.length;
    header[2] = Number(isLast);
    Atomics.store(header, 0, 3 - this.side);
    Atomics.notify(header, 0);
  }

  /** Waits for a letter, whose bytes stay valid until the next `send`. Undefined if none comes in time. */
  receive(milliseconds = Infinity): Letter | undefined {
    const { header, body } = this;
    for (let turn; (turn = Atomics.load(header, 0)) !== this.side;) {
      if (Atomics.wait(header, 0, turn, milliseconds) === "timed-out") return undefined;
    }
    const length = header[1];
    const bytes = length <= body.length ? body.subarray(0, length) : (this.takeFrom(this.port)!.message as Uint8Array);
    return { isLast: header[2] === 1, bytes };
  }
}
