import { createContext } from "../shared/context.ts";
import type { Dependencies } from "../shared/dependencies.ts";
import { listAll } from "../shared/store/list-all.ts";
import { mapCalls } from "../shared/store/map-calls.ts";
import { unlessDamaged } from "../shared/store/stored-format.ts";
import { PREFIXES } from "../wiring.ts";
import { sweepMarker } from "./sweep-marker.ts";

/** Does what no event will: ends quiet times, restarts stalled runs, and clears up. It looks at open runs only. */
export function createHandler(dependencies: Dependencies): () => Promise<void> {
  const context = createContext("sweep", dependencies);
  return async () => {
    await mapCalls(await listAll(context.store, PREFIXES.pending), (marker) =>
      unlessDamaged(sweepMarker(context, marker), ({ key }) => context.log.warn("Passed over a damaged run", { key })),
    );
  };
}
