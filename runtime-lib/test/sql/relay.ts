import { once } from "node:events";
import { Worker } from "node:worker_threads";

// It needs a thread of its own, since a program blocks the test's.
const THREAD = `
const { parentPort, workerData: { host, port, frozen } } = require("node:worker_threads");
const net = require("node:net");
const relay = net.createServer((client) => {
  const server = net.connect(port, host);
  for (const [from, to] of [[client, server], [server, client]]) {
    from.on("data", (bytes) => Atomics.load(frozen, 0) || to.write(bytes));
    from.on("close", () => to.destroy()).on("error", () => {});
  }
});
relay.listen(0, "127.0.0.1", () => parentPort.postMessage(relay.address().port));`;

/** A stretch of network in front of the test server. */
export interface Relay {
  readonly url: string;
  /** From now on nothing gets through, and nobody is told. */
  freeze(): void;
  /** Closes its connections, and takes no more. */
  stop(): Promise<unknown>;
}

export async function startRelay(serverUrl: string): Promise<Relay> {
  const { hostname: host, port } = new URL(serverUrl);
  const frozen = new Int32Array(new SharedArrayBuffer(4));
  const thread = new Worker(THREAD, { eval: true, workerData: { host, port: Number(port || 5432), frozen } });
  const [ownPort] = (await once(thread, "message")) as [number];
  thread.unref();
  return {
    url: Object.assign(new URL(serverUrl), { host: `127.0.0.1:${ownPort}` }).href,
    freeze: () => void Atomics.store(frozen, 0, 1),
    stop: () => thread.terminate(),
  };
}
