import { sourceOfKey } from "../../functions/shared/runs/run-source.ts";
import { nameFor } from "../../functions/shared/store/digest.ts";
import { listAll } from "../../functions/shared/store/list-all.ts";
import type { Store } from "../../functions/shared/store/store.ts";
import { PREFIXES } from "../../functions/wiring.ts";

interface CopiedRun {
  /** Any one of its keys: ingest looks at the whole folder. */
  key: string;
  contents: string;
  raised: boolean;
}

/**
 * Gives a function that looks for files that other programs have copied to uploads/, and raises their events.
 * A file may be seen half written, so a run's event waits until its files look the same twice in a row.
 */
export function createUploadWatcher(store: Store, objectCreated: (key: string) => void): () => Promise<void> {
  let seen = new Map<string, CopiedRun>();
  return async () => {
    const runs = new Map<string, CopiedRun>();
    for (const { key, etag } of await listAll(store, PREFIXES.uploads)) {
      const id = sourceOfKey(key)?.id;
      if (id !== undefined) runs.set(id, { key, contents: nameFor(runs.get(id)?.contents, key, etag), raised: false });
    }
    for (const [id, run] of runs) {
      const before = seen.get(id);
      run.raised = before?.contents === run.contents;
      if (run.raised && !before?.raised) objectCreated(run.key);
    }
    seen = runs;
  };
}
