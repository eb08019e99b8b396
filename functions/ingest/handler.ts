import { type Context, createContext } from "../shared/context.ts";
import type { Dependencies } from "../shared/dependencies.ts";
import { createdObjects, type S3Handler } from "../shared/events/s3-event.ts";
import { syncHistories } from "../shared/history/sync-histories.ts";
import { keys } from "../shared/runs/keys.ts";
import { type Arrival, arrivalOf, isToDecide, mayAct, noticeUploads } from "../shared/runs/notice-uploads.ts";
import type { RunRecord } from "../shared/runs/run-record.ts";
import { isFolder } from "../shared/runs/run-source.ts";
import { settleRun } from "../shared/runs/settle-run.ts";
import { decideIntake } from "./decide-intake.ts";
import { dispatchTasks } from "./dispatch-tasks.ts";
import { openFurtherMaps } from "./open-further-maps.ts";
import { holdsRunFiles } from "./take-uploads.ts";

/** Takes in a run's files, and has the windows extracted that have not been reduced. */
export function createHandler(dependencies: Dependencies): S3Handler {
  const context = createContext("ingest", dependencies);
  return async (event) => {
    const runs = new Map<string, Arrival>();
    for (const object of createdObjects(event)) {
      const arrival = arrivalOf(object);
      if (!arrival) context.log.info("Passed over a file that is no part of a run", { key: object.key });
      else runs.set(arrival.source.id, merge(runs.get(arrival.source.id), arrival));
    }
    for (const arrival of runs.values()) await advance(context, arrival);
  };
}

function merge(earlier: Arrival | undefined, later: Arrival): Arrival {
  if (!earlier) return later;
  return { ...(later.nudged ? earlier : later), etag: undefined, nudged: earlier.nudged || later.nudged };
}

async function advance(context: Context, arrival: Arrival): Promise<void> {
  const { store } = context;
  const notice = (): Promise<RunRecord | undefined> =>
    noticeUploads(context, arrival, (entries) => holdsRunFiles(store, entries));

  let record = await notice();
  if (record?.deleted) {
    // An upload form outlives its run, and a deletion may have been cut short.
    await store.delete([keys.posted(record.id)]);
    return syncHistories(context, record);
  }
  if (!record || !mayAct(record, arrival)) return;
  if (!isToDecide(record, arrival)) return carryOn(context, record, arrival);

  while (record && isToDecide(record, arrival)) {
    const decided = await decideIntake(context, record, arrival);
    if (!decided) return;
    await carryOn(context, decided, arrival);
    // The events of files that came while we held the lease have left them to us.
    record = isFolder(decided) && !decided.intake?.watch ? await notice() : undefined;
  }
}

async function carryOn(context: Context, record: RunRecord, arrival: Arrival): Promise<void> {
  if (record.closed) return;
  for (const further of await openFurtherMaps(context, record)) await carryOn(context, further, arrival);
  const tasks = await dispatchTasks(context.store, record, { again: arrival.nudged });
  const { error = null, revision } = record.revisions.at(-1) ?? {};
  context.log.info("Ingested", { run: record.id, revision, tasks, waiting: record.intake?.waiting?.for, error });
  await settleRun(context, record);
}
