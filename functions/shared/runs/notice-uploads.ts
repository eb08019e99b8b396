import { PREFIXES } from "../../wiring.ts";
import type { Context } from "../context.ts";
import type { CreatedObject } from "../events/s3-event.ts";
import { nameFor } from "../store/digest.ts";
import type { ObjectEntry } from "../store/store.ts";
import { indexRun, newRecord } from "./open-run.ts";
import type { Intake, RunRecord } from "./run-record.ts";
import { isFolder, listSource, type RunSource, sourceOfKey } from "./run-source.ts";
import { updateRun } from "./update-run.ts";

/** What one of ingest's events says about one run. */
export interface Arrival extends CreatedObject {
  source: RunSource;
  nudged: boolean;
  /** The same in each try of the event, so that a retry resumes where a dead invocation held the lease. */
  holder: string;
}

export function arrivalOf({ key, etag }: CreatedObject): Arrival | undefined {
  const source = sourceOfKey(key);
  return source && { key, etag, source, nudged: key.startsWith(PREFIXES.nudges), holder: nameFor(key, etag) };
}

/** The files that are new or replaced. A file's removal changes nothing, so users may tidy uploads/. */
export function findNews(record: RunRecord, entries: ObjectEntry[]): ObjectEntry[] {
  const taken = new Map(record.uploads.map(({ key, etag }) => [key, etag]));
  return entries.filter(({ key, etag }) => taken.get(key) !== etag);
}

export function isDue({ now }: Context, { waiting, told }: Intake): boolean {
  return told || waiting === null || waiting.until <= now().toISOString();
}

/** A folder's files each give an event, and only the holder of its lease acts. Other runs have one file, and no lease. */
export function holdsLease(record: RunRecord, { holder }: Arrival): boolean {
  return !isFolder(record) || record.lease === holder;
}

/** A nudge overrules the lease, whose holder may be dead. Events with no ETag run in turn, and need no lease. */
export function mayAct(record: RunRecord, arrival: Arrival): boolean {
  return holdsLease(record, arrival) || arrival.nudged || arrival.etag === undefined || record.lease === null;
}

/** Whether this event has the intake open, and is to decide it. */
export function isToDecide(record: RunRecord, arrival: Arrival): boolean {
  if (!record.intake) return false;
  return !isFolder(record) || (record.intake.waiting === null && holdsLease(record, arrival));
}

/** Whether the event's file has been taken, or will be seen by the holder of the lease or after the sweep's nudge. */
function isSeenTo(record: RunRecord, arrival: Arrival): boolean {
  if (mayAct(record, arrival)) return false;
  const { intake, uploads } = record;
  if (intake && (intake.waiting === null || intake.watch)) return true;
  return uploads.some(({ key, etag }) => key === arrival.key && etag === arrival.etag);
}

async function reopen(context: Context, record: RunRecord, arrival: Arrival): Promise<RunRecord | undefined> {
  if (isToDecide(record, arrival) || isSeenTo(record, arrival)) return undefined;
  const { intake } = record;
  const due = intake !== null && isDue(context, intake);
  if (!due && findNews(record, await listSource(context.store, record)).length === 0) return undefined;
  return { ...record, closed: false, lease: arrival.holder, intake: { told: false, ...intake, waiting: null } };
}

/**
 * Creates a copied run, or opens a run's intake, if its source holds something new or its wait is over.
 * `makesRun` says whether files that belong to no run yet are worth one.
 */
export async function noticeUploads(
  context: Context,
  arrival: Arrival,
  makesRun: (entries: ObjectEntry[]) => Promise<boolean> = async () => true,
): Promise<RunRecord | undefined> {
  const { source, key, etag, holder } = arrival;
  const noticed = await updateRun(context, source.id, async (record) => {
    if (record?.deleted === false) return reopen(context, record, arrival);
    // Only the API creates a posted run, so a deleted one never comes back, whatever is sent with its form.
    if (source.copiedTo === null) return undefined;
    // Listed after the record was read: deletion removes the files first, so those seen beside a tombstone are new.
    const entries =
      etag === undefined
        ? await listSource(context.store, source)
        : (await context.store.list(key, { limit: 1 })).entries.filter((entry) => entry.key === key);
    if (entries.length === 0 || !(await makesRun(entries))) return undefined;
    return { ...newRecord(context, source, record), lease: holder };
  });
  // The API indexes a posted run, and a folder is indexed before it is watched.
  if (noticed?.copiedTo && isToDecide(noticed, arrival) && !noticed.intake?.watch) await indexRun(context, noticed);
  return noticed;
}
