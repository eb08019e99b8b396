import type { AntennaId } from "../../../core/antenna-id.ts";
import type { Context } from "../context.ts";
import type { RunSpace } from "../runs/keys.ts";
import { finishJobs } from "../runs/revisions.ts";
import { type AntennaJob, type RunRecord, unfinishedJobs } from "../runs/run-record.ts";
import { settleRun } from "../runs/settle-run.ts";
import { readRun, updateLiveRun } from "../runs/update-run.ts";
import { findOutcomes, listOutcomes, type WindowOutcome } from "./window-outcomes.ts";
import { windowTasks } from "./window-task.ts";

/** Publishes what `finish` makes, if anything, of each of the antenna's jobs whose windows have all ended. */
export async function finishReadyJobs(
  context: Context,
  place: RunSpace & { antenna: AntennaId },
  finish: (job: AntennaJob, outcomes: WindowOutcome[], revision: number) => Promise<AntennaJob | undefined>,
): Promise<void> {
  const [seen, stored] = await Promise.all([
    readRun(context.store, place.id),
    listOutcomes(context.store, place, place.antenna),
  ]);
  if (!seen || seen.deleted || seen.generation !== place.generation) return;

  let record: RunRecord | undefined = seen;
  for (const { revision, job } of unfinishedJobs(seen).filter(({ job }) => job.antenna === place.antenna)) {
    const tasks = windowTasks(place, revision, job);
    const outcomes = findOutcomes(tasks, stored);
    if (outcomes.length < tasks.length) continue;
    const finished = await finish(job, outcomes, revision);
    if (!finished) continue;
    record = await updateLiveRun(context, place.id, (current) =>
      finishJobs(current, (other, number) =>
        current.generation === place.generation && number === revision && other.antenna === job.antenna
          ? finished
          : undefined,
      ),
    );
  }
  await settleRun(context, record);
}
