import { once } from "node:events";
import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import { installedPath } from "../installation.js";
import type { Assignment, DiskTranslator } from "./disk-translator.js";

/** What a job asks of a translator, in this thread or another. */
export type JobTranslator = Pick<DiskTranslator, keyof DiskTranslator>;

/** A message to thread.ts. */
export interface Request {
  method: keyof JobTranslator | "assign";
  args: unknown[];
}

/** Most of what the translator allocates dies young, so a large nursery saves much of the collector's work. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 192 };

/**
 * V8 features that cost a short job more than they save it. With every core busy, the optimizer competes with the
 * threads, and most of the translator's code runs too briefly to repay its costlier passes.
 */
const COSTLY_FEATURES = [
  "turbo-inlining",
  "turbo-inline-array-builtins",
  "turbo-escape",
  "turbo-load-elimination",
  "turbo-loop-peeling",
  "turbo-splitting",
  "use-osr",
  "allocation-site-pretenuring",
];

/** Gives `work` some translators, each in a thread of its own, and ends the threads afterwards. */
export async function withThreads<T>(count: number, work: (threads: ThreadTranslator[]) => Promise<T>): Promise<T> {
  const features = count > 0 ? COSTLY_FEATURES : [];
  for (const feature of features) setFlagsFromString(`--no-${feature}`);
  const threads = Array.from({ length: count }, () => new ThreadTranslator());
  try {
    return await work(threads);
  } finally {
    await Promise.all(threads.map((thread) => thread.close()));
    // A code cache that is made later must suit a process with the usual flags.
    for (const feature of features) setFlagsFromString(`--${feature}`);
  }
}

/** A translator in a worker thread. It takes one request at a time. */
export class ThreadTranslator implements JobTranslator {
  private readonly worker = new Worker(installedPath("cli/dist/thread.js"), { resourceLimits: RESOURCE_LIMITS });

  readonly survey = this.remote("survey");
  readonly link = this.remote("link");
  readonly emit = this.remote("emit");
  readonly emitCopybook = this.remote("emitCopybook");
  readonly analyze = this.remote("analyze");
  readonly copied = this.remote("copied");

  /** Starts afresh, on other sources or settings. */
  async assign(assignment: Assignment): Promise<this> {
    await this.request({ method: "assign", args: [assignment] });
    return this;
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }

  private remote<M extends keyof JobTranslator>(method: M): JobTranslator[M] {
    return ((...args: unknown[]) => this.request({ method, args })) as JobTranslator[M];
  }

  private async request(request: Request): Promise<unknown> {
    this.worker.postMessage(request);
    const [result] = (await once(this.worker, "message")) as unknown[];
    return result;
  }
}
