import { EventEmitter, once } from "node:events";
import { availableParallelism, totalmem } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { DEFAULT_QUIET_SECONDS } from "../../functions/shared/dependencies.ts";
import { keys, parsePendingKey } from "../../functions/shared/runs/keys.ts";
import { listAll } from "../../functions/shared/store/list-all.ts";
import type { Store } from "../../functions/shared/store/store.ts";
import { FUNCTIONS, type FunctionName, PREFIXES } from "../../functions/wiring.ts";
import { createLog, type LogLevel } from "./create-log.ts";
import { UnwritableError } from "./data-folder.ts";
import { createEventQueue } from "./event-queue.ts";
import { createUploadWatcher } from "./watch-uploads.ts";
import type { Work } from "./worker.ts";
import { createWorkerPool } from "./worker-pool.ts";

export interface PipelineOptions {
  /** How long a copied folder that lacks a file waits for it. */
  quietSeconds?: number;
  /** Threads that reduce; by default one a core, up to 8, and no more than the memory holds. */
  workers?: number;
  logLevel?: LogLevel;
  /** For tests, which need threads that hang, die or fill their heap. */
  faults?: { workerUrl: URL; timeoutSeconds(work: Work): number; heapMb: number };
}

export interface Pipeline {
  /** The store, with each write followed by its event. */
  store: Store;
  written(key: string, signal: AbortSignal): Promise<void>;
  close(): Promise<void>;
}

const WATCH_MS = 1000;
const LONGEST_SWEEP_GAP_MS = 10_000;

export function timeoutOf(name: FunctionName): number {
  return FUNCTIONS.find((wiring) => wiring.name === name)?.timeoutSeconds ?? 0;
}

export const HEAP_MB = Math.max(...FUNCTIONS.map(({ memoryMb }) => memoryMb));

/** Each thread may need as much memory as the largest Lambda. */
function defaultWorkers(): number {
  const memoryMb = Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 ** 20;
  return Math.max(1, Math.min(availableParallelism(), 8, Math.floor(memoryMb / HEAP_MB)));
}

/** Runs the event-driven functions over a store that sends no events of its own. */
export async function startPipeline(silent: Store, options: PipelineOptions): Promise<Pipeline> {
  const { quietSeconds = DEFAULT_QUIET_SECONDS, workers = defaultWorkers(), logLevel, faults } = options;
  const log = createLog("runtime", logLevel);
  const openRuns = await listAll(silent, PREFIXES.pending);

  const writes = new EventEmitter().setMaxListeners(0);
  const store: Store = {
    ...silent,
    async put(key, bytes, condition) {
      let refused = false;
      try {
        return await silent.put(key, bytes, condition);
      } catch (error) {
        refused = error instanceof UnwritableError;
        throw error;
      } finally {
        // A write that failed, or lost to its own retry, may have landed all the same. An event too many does no harm.
        if (!refused) queue.objectCreated(key);
        writes.emit(key);
      }
    },
  };
  const pool = createWorkerPool(store, { threads: workers, heapMb: HEAP_MB, ...faults });
  const queue = createEventQueue({
    invoke(name, event) {
      const work = { name, event, quietSeconds, logLevel };
      return pool.run(work, faults?.timeoutSeconds(work) ?? timeoutOf(name));
    },
    concurrency: workers,
    log,
  });
  // The last process's queue died with it. No journal is needed: the store says what is left to do.
  for (const marker of openRuns.flatMap(({ key }) => parsePendingKey(key) ?? []))
    queue.objectCreated(keys.nudge(marker.id));

  const stop = new AbortController();
  const sweeper = setInterval(queue.sweep, Math.min(LONGEST_SWEEP_GAP_MS, Math.max(quietSeconds * 250, 100)));
  const look = createUploadWatcher(silent, queue.objectCreated);
  const watching = (async (): Promise<void> => {
    while (!stop.signal.aborted) {
      const startMs = performance.now();
      await look().catch((error) => log.warn("Could not list the copied files", { error }));
      // However many files lie there, looking takes no more than a twentieth of the time.
      const pauseMs = Math.max(WATCH_MS, 20 * (performance.now() - startMs));
      await sleep(pauseMs, undefined, { signal: stop.signal }).catch(() => {});
    }
  })();

  return {
    store,
    written: (key, signal) =>
      once(writes, key, { signal }).then(
        () => {},
        () => {},
      ),
    async close() {
      stop.abort();
      clearInterval(sweeper);
      queue.close();
      await Promise.all([watching, pool.close()]);
    },
  };
}
