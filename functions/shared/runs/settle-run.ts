import type { Context } from "../context.ts";
import { syncHistories } from "../history/sync-histories.ts";
import { type RunRecord, unfinishedJobs } from "./run-record.ts";
import { updateLiveRun } from "./update-run.ts";

const isReadyToClose = (record: RunRecord): boolean =>
  !record.closed && record.intake === null && unfinishedJobs(record).length === 0;

/** Closes a run that has no work left. The histories come first, so whoever sees `done` finds the run in them. */
export async function settleRun(context: Context, seen: RunRecord | undefined): Promise<void> {
  if (!seen || !isReadyToClose(seen)) return;
  await updateLiveRun(context, seen.id, async (record) => {
    if (!isReadyToClose(record)) return undefined;
    await syncHistories(context, record);
    return { ...record, closed: true };
  });
}
