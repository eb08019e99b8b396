import type { Context } from "../shared/context.ts";
import { syncHistories } from "../shared/history/sync-histories.ts";
import { clearDeletedRun, deleteDerived } from "../shared/runs/delete-run.ts";
import { parsePendingKey } from "../shared/runs/keys.ts";
import { finishJobs, nextRevision, withRevision } from "../shared/runs/revisions.ts";
import type { AntennaJob, RunRecord } from "../shared/runs/run-record.ts";
import { nudgeRun, readRun, updateLiveRun, updateRun } from "../shared/runs/update-run.ts";
import type { ObjectEntry } from "../shared/store/store.ts";

/** Longer than an invocation that times out, its first retry, and the minutes that Lambda waits between retries. */
export const STALL_SECONDS = 900;
const MAX_STALLS = 3;
const GAVE_UP = "The work stalled, and did not resume when started again. Retry the run.";

export async function sweepMarker(context: Context, { key, modifiedAt }: ObjectEntry): Promise<void> {
  const { store, now } = context;
  const marker = parsePendingKey(key);
  if (!marker) return;
  const isLongAgo = (time: Date | string): boolean => now().getTime() - new Date(time).getTime() > STALL_SECONDS * 1000;
  const record = await readRun(store, marker.id);

  if (!record || marker.epoch > record.epoch) {
    // Whoever wrote the marker is about to open the run, or died first.
    return isLongAgo(modifiedAt) ? store.delete([key]) : undefined;
  }
  if (marker.generation < record.generation) {
    if (!isLongAgo(record.createdAt)) return;
    await deleteDerived(store, marker);
    return store.delete([key]);
  }
  if (record.closed || marker.epoch < record.epoch) return store.delete([key]);

  const until = record.intake?.waiting?.until;
  if (until !== undefined && now().toISOString() < until && !record.intake?.told) return;
  if (isLongAgo(record.updatedAt) && (until === undefined || record.intake?.told || isLongAgo(until))) {
    return record.deleted ? bury(context, record) : restart(context, record);
  }
  if (until !== undefined) await nudgeRun(store, record.id);
}

async function bury(context: Context, tombstone: RunRecord): Promise<void> {
  await clearDeletedRun(context, tombstone);
  await updateRun(context, tombstone.id, (current) =>
    current?.deleted && current.generation === tombstone.generation
      ? { ...current, closed: true, tracked: [] }
      : undefined,
  );
}

async function restart(context: Context, { id, updatedAt }: RunRecord): Promise<void> {
  const record = await updateLiveRun(context, id, (current) => {
    if (current.updatedAt !== updatedAt) return undefined;
    return current.stalls < MAX_STALLS ? { ...current, stalls: current.stalls + 1 } : giveUp(context, current);
  });
  if (!record) return;
  if (record.closed) {
    context.log.error("Gave up a stalled run", { run: id });
    return syncHistories(context, record);
  }
  context.log.warn("Restarted a stalled run", { run: id, stalls: record.stalls });
  await nudgeRun(context.store, id);
}

function giveUp(context: Context, record: RunRecord): RunRecord {
  const fail = (job: AntennaJob): AntennaJob => ({
    ...job,
    windows: job.windows.map((each) =>
      each.status === "processing" ? { ...each, status: "lost", reason: GAVE_UP } : each,
    ),
    error: GAVE_UP,
    crashed: true,
  });
  const failed = finishJobs(record, fail) ?? record;
  const decided = failed.intake ? withRevision(failed, { ...nextRevision(context, failed), error: GAVE_UP }) : failed;
  return { ...decided, closed: true };
}
