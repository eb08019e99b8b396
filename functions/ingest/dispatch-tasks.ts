import { keys } from "../shared/runs/keys.ts";
import { type RunRecord, unfinishedJobs } from "../shared/runs/run-record.ts";
import { mapCalls } from "../shared/store/map-calls.ts";
import type { Store } from "../shared/store/store.ts";
import { encodeJson } from "../shared/store/stored-format.ts";
import { extractionTasks } from "../shared/windows/extraction-task.ts";
import { findOutcome, listOutcomes } from "../shared/windows/window-outcomes.ts";
import { windowTasks } from "../shared/windows/window-task.ts";

/**
 * Writes the objects whose events carry the run on, and gives the number of windows left to reduce.
 * With `again`, tasks that exist are rewritten, in case their events were lost.
 */
export async function dispatchTasks(store: Store, record: RunRecord, { again }: { again: boolean }): Promise<number> {
  const jobs = unfinishedJobs(record);
  if (jobs.length === 0) return 0;
  const stored = await listOutcomes(store, record);
  const left = jobs.map(({ revision, job }) => ({
    job,
    tasks: windowTasks(record, revision, job).filter((task) => !findOutcome(task, stored)),
  }));

  await mapCalls(extractionTasks(left, again), (task) =>
    store.put(keys.extraction(task), encodeJson(task), again ? undefined : { ifAbsent: true }),
  );
  // With no window left to finish, nothing else would wake combine.
  const ready = left.filter((each) => each.tasks.length === 0);
  await mapCalls(ready, ({ job: { antenna } }) => store.put(keys.ready({ ...record, antenna }), encodeJson()));
  return left.flatMap((each) => each.tasks).length;
}
