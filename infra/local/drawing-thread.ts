import pLimit from "p-limit";
import type { Draw } from "../../functions/api/draw.ts";
import type { Store } from "../../functions/shared/store/store.ts";
import { HEAP_MB, timeoutOf } from "./start-pipeline.ts";
import { createWorkerPool, type WorkerPool } from "./worker-pool.ts";

/** Maps are drawn in a thread of their own, so they hold up no other request and wait behind no reduction. */
export function createDrawingThread(store: Store): { draw: Draw; close(): Promise<void> } {
  // Queued here rather than in the pool, where the time spent waiting would count toward the timeout.
  const inTurn = pLimit(1);
  let pool: WorkerPool | undefined;
  let closed = false;
  return {
    draw: (request) =>
      inTurn(async () => {
        // On Linux, sharp's libraries are unloaded with the last thread that used them unless the main one holds them.
        await import("sharp");
        if (closed) throw new Error("The service is closing.");
        pool ??= createWorkerPool(store, { threads: 1, heapMb: HEAP_MB });
        return (await pool.run({ name: "draw", request }, timeoutOf("api"))) as Awaited<ReturnType<Draw>>;
      }),
    async close() {
      closed = true;
      // In turn, because stopping a thread in the middle of sharp's native code can hang.
      await inTurn(() => pool?.close());
    },
  };
}
