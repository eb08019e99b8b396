import type { AntennaJob, PublishedResult, Revision, RunRecord } from "../shared/runs/run-record.ts";
import { readRun } from "../shared/runs/update-run.ts";
import type { Store } from "../shared/store/store.ts";
import type { ResultPlace } from "./draw.ts";
import { RefusalError } from "./problem.ts";

export interface FoundResult extends PublishedResult, Pick<AntennaJob, "inputs" | "windows"> {
  place: ResultPlace;
}

export function noSuchRun(id: string): RefusalError {
  return new RefusalError(404, `There is no run ${id}. GET /v1/runs lists the runs.`);
}

export function stillProcessing(id: string): RefusalError {
  const detail = `Run ${id} is still processing. GET /v1/runs/${id}?wait=20 answers when it has finished.`;
  return new RefusalError(409, detail, { "retry-after": "1" });
}

export async function findRun(store: Store, id: string): Promise<RunRecord> {
  const record = await readRun(store, id);
  if (!record || record.deleted) throw noSuchRun(id);
  return record;
}

/** The revision of that number, or else the newest, if there is one yet. */
export function findRevision({ id, revisions }: RunRecord, number?: number): Revision | undefined {
  if (number === undefined) return revisions.at(-1);
  if (number > revisions.length) throw new RefusalError(404, `Run ${id} has no revision ${number}.`);
  return revisions[number - 1];
}

export function findPlannedRevision(record: RunRecord, number?: number): Revision {
  const revision = findRevision(record, number);
  if (!revision) throw stillProcessing(record.id);
  if (revision.error !== null) throw new RefusalError(422, `Run ${record.id} failed: ${revision.error}`);
  return revision;
}

export function findJob(id: string, { antennas }: Revision, antenna: number): AntennaJob {
  const job = antennas.find((each) => each.antenna === antenna);
  if (job) return job;
  const present = antennas.map((each) => each.antenna).join(", ");
  throw new RefusalError(404, `Run ${id} has no antenna ${antenna}. It has ${present}.`);
}

export async function findResult(
  store: Store,
  { id, antenna }: { id: string; antenna: number },
  number?: number,
): Promise<FoundResult> {
  const planned = findPlannedRevision(await findRun(store, id), number);
  const { result, error, telescope, inputs, windows } = findJob(id, planned, antenna);
  if (error !== null) throw new RefusalError(422, `Antenna ${antenna} failed: ${error}`);
  if (result === null || telescope === null) throw stillProcessing(id);
  const { revision, label, observedAt } = planned;
  const origin = { runId: id, revision, antenna, telescope, label, observedAt };
  return { ...result, inputs, windows, place: { prefix: result.prefix, origin } };
}
