import { type Context, createContext } from "../shared/context.ts";
import type { Dependencies } from "../shared/dependencies.ts";
import { describeFailure, type FailureRecord } from "../shared/events/failure-record.ts";
import { type CreatedObject, createdObjects } from "../shared/events/s3-event.ts";
import { parseAntennaKey } from "../shared/runs/keys.ts";
import { arrivalOf, holdsLease, noticeUploads } from "../shared/runs/notice-uploads.ts";
import { nextRevision, withRevision } from "../shared/runs/revisions.ts";
import { settleRun } from "../shared/runs/settle-run.ts";
import { readRun, updateLiveRun } from "../shared/runs/update-run.ts";
import { mapCalls } from "../shared/store/map-calls.ts";
import { readObject } from "../shared/store/stored-format.ts";
import { type ExtractionTask, listSamples } from "../shared/windows/extraction-task.ts";
import { finishReadyJobs } from "../shared/windows/finish-ready-jobs.ts";
import { recordLoss, windowProgress } from "../shared/windows/window-outcomes.ts";
import { outcomeKeys, type WindowTask } from "../shared/windows/window-task.ts";
import { triggeredBy } from "../wiring.ts";

/** Writes down what a function could not: a timeout or an out-of-memory kill runs none of its code. */
export function createHandler(dependencies: Dependencies): (failure: FailureRecord) => Promise<void> {
  const context = createContext("record-failure", dependencies);
  return async (failure) => {
    const what = describeFailure(failure);
    for (const object of createdObjects(failure.requestPayload)) {
      const { key } = object;
      const name = triggeredBy(key)?.name;
      if (name === "ingest") await failIntake(context, object, `Reading the upload ${what}.`);
      if (name === "extract") await loseUnextracted(context, key, `its extraction ${what}`);
      if (name === "reduce-window") await loseWindow(context, key, `its reduction ${what}`);
      if (name === "combine") await failAntenna(context, key, `Combining the windows ${what}.`);
    }
  };
}

/** If ingest failed only after planning, its tasks may be under way, and the sweep sees to the rest. */
async function failIntake(context: Context, object: CreatedObject, error: string): Promise<void> {
  const arrival = arrivalOf(object);
  if (!arrival) return;
  const { id } = arrival.source;
  context.log.error("Ingest failed", { run: id, reason: error });
  // Where each file of a folder fails in turn, the first failed revision stands for all.
  const before = await readRun(context.store, id);
  if (before?.intake || before?.revisions.at(-1)?.filesName !== null) await noticeUploads(context, arrival);
  const record = await updateLiveRun(context, id, (current) =>
    current.intake && holdsLease(current, arrival)
      ? withRevision(current, { ...nextRevision(context, current), error })
      : undefined,
  );
  await settleRun(context, record);
}

/** If the samples were stored and only the task was not, the sweep sees to the window. */
async function loseUnextracted({ store, log }: Context, key: string, reason: string): Promise<void> {
  const extraction = await readObject<ExtractionTask>(store, key);
  if (!extraction) return;
  log.error("An extraction failed", { run: extraction.id, antenna: extraction.antenna, reason });
  const stored = await listSamples(store, extraction);
  const lost = extraction.sources.flatMap(({ windows }) => windows).filter(({ task }) => !stored.has(task.samples));
  await mapCalls(lost, ({ task }) => recordLoss(store, outcomeKeys(task).crashed, reason));
}

async function loseWindow({ store, log }: Context, key: string, reason: string): Promise<void> {
  const task = await readObject<WindowTask>(store, key);
  if (!task) return;
  log.error("A window's reduction failed", { run: task.id, antenna: task.antenna, window: task.window, reason });
  await recordLoss(store, outcomeKeys(task).crashed, reason);
}

/** While windows are outstanding nothing is failed: the next one to end calls combine again. */
async function failAntenna(context: Context, key: string, error: string): Promise<void> {
  const place = parseAntennaKey(key);
  if (!place) return;
  await finishReadyJobs(context, place, async (job, outcomes) => {
    context.log.error("Combine failed", { run: place.id, antenna: place.antenna, reason: error });
    return { ...job, windows: await windowProgress(context.store, job, outcomes), error, crashed: true };
  });
}
