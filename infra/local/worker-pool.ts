import { extname } from "node:path";
import { setFlagsFromString } from "node:v8";
import { MessageChannel } from "node:worker_threads";
import { Piscina } from "piscina";
import type { Store } from "../../functions/shared/store/store.ts";
import { UnwritableError } from "./data-folder.ts";
import { serveStore } from "./store-bridge.ts";
import type { Work } from "./worker.ts";

export interface WorkerPool {
  /** Rejects when the work throws, takes too long or runs out of heap. Its thread is then replaced. */
  run(work: Work, timeoutSeconds: number): Promise<unknown>;
  close(): Promise<void>;
}

export interface PoolOptions {
  threads: number;
  heapMb: number;
  /** By default worker.ts, or what it was compiled to. */
  workerUrl?: URL;
}

export function createWorkerPool(store: Store, { threads, heapMb, workerUrl }: PoolOptions): WorkerPool {
  // A thread's small heap would be fully collected several times a run, and each time V8 drops much of the reduction's
  // optimised code. This applies to threads started from now on; resourceLimits has no such setting.
  setFlagsFromString("--initial-old-space-size=128");
  const pool = new Piscina({
    filename: (workerUrl ?? new URL(`./worker${extname(import.meta.url)}`, import.meta.url)).href,
    minThreads: threads,
    maxThreads: threads,
    resourceLimits: { maxOldGenerationSizeMb: heapMb },
    // A thread that blocks while idle would hold back its last log lines.
    atomics: "disabled",
  });
  // A thread that dies between tasks is replaced, and one that dies in a task fails that task.
  pool.on("error", () => {});

  return {
    async run(work, timeoutSeconds) {
      const { port1, port2 } = new MessageChannel();
      const tooLong = new AbortController();
      const timer = setTimeout(() => tooLong.abort(), timeoutSeconds * 1000);
      let unwritable: UnwritableError | undefined;
      serveStore(store, port1, (error) => {
        if (error instanceof UnwritableError) unwritable = error;
      });
      try {
        return await pool.run({ ...work, port: port2 }, { transferList: [port2] as never, signal: tooLong.signal });
      } catch (error) {
        if (unwritable) throw unwritable;
        // Lambda's words, which record-failure knows.
        throw tooLong.signal.aborted ? new Error(`Task timed out after ${timeoutSeconds} seconds`) : error;
      } finally {
        clearTimeout(timer);
        port1.close();
      }
    },
    close: () => pool.destroy(),
  };
}
