import { type Context, createContext } from "../shared/context.ts";
import type { Dependencies } from "../shared/dependencies.ts";
import { createdKeys, type S3Handler } from "../shared/events/s3-event.ts";
import { syncHistories } from "../shared/history/sync-histories.ts";
import { keys } from "../shared/runs/keys.ts";
import { noticeUploads } from "../shared/runs/open-run.ts";
import { type RunSource, sourceOfKey } from "../shared/runs/run-source.ts";
import { settleRun } from "../shared/runs/settle-run.ts";
import { PREFIXES } from "../wiring.ts";
import { decideIntake } from "./decide-intake.ts";
import { dispatchTasks } from "./dispatch-tasks.ts";

/** Takes in a run's files, and writes a task for each window that has not been reduced. */
export function createHandler(dependencies: Dependencies): S3Handler {
  const context = createContext("ingest", dependencies);
  return async (event) => {
    const runs = new Map<string, { source: RunSource; nudged: boolean }>();
    for (const key of createdKeys(event)) {
      const source = sourceOfKey(key);
      if (!source) {
        context.log.info("Passed over a file that is no part of a run", { key });
        continue;
      }
      const seen = runs.get(source.id);
      const nudged = key.startsWith(PREFIXES.nudges);
      runs.set(source.id, { source: seen && nudged ? seen.source : source, nudged: nudged || seen?.nudged === true });
    }
    for (const { source, nudged } of runs.values()) await advance(context, source, nudged);
  };
}

async function advance(context: Context, source: RunSource, nudged: boolean): Promise<void> {
  const noticed = await noticeUploads(context, source);
  if (noticed?.deleted) {
    // An upload form outlives its run, and a deletion may have been cut short.
    await context.store.delete([keys.posted(source.id)]);
    return syncHistories(context.store, noticed);
  }
  const record = noticed?.intake ? await decideIntake(context, source.id) : noticed;
  if (!record || record.closed) return;
  const tasks = await dispatchTasks(context.store, record, { again: nudged });
  const { error = null, revision } = record.revisions.at(-1) ?? {};
  context.log.info("Ingested", { run: record.id, revision, tasks, waiting: record.intake?.waiting?.for, error });
  await settleRun(context, record);
}
