import { type Judged, judgeResult } from "../../core/advice/verdict.ts";
import type { AntennaId } from "../../core/antenna-id.ts";
import { antennaKey } from "../../core/settings.ts";
import { runFacts } from "../shared/history/run-facts.ts";
import { readResult } from "../shared/results/stored-result.ts";
import { keys } from "../shared/runs/keys.ts";
import {
  type AntennaJob,
  isUnfinished,
  type PublishedResult,
  type Revision,
  type RunRecord,
} from "../shared/runs/run-record.ts";
import { readRun } from "../shared/runs/update-run.ts";
import type { Store } from "../shared/store/store.ts";
import { requireStored, unlessDamaged } from "../shared/store/stored-format.ts";
import type { Science } from "./describe-history.ts";
import type { ResultPlace } from "./draw.ts";
import { createHistoryReader, type HistoryReader } from "./find-history.ts";
import { findStanding, type Standing } from "./find-standing.ts";
import { RefusalError } from "./problem.ts";
import { standInRecord } from "./recover-run.ts";

export interface FoundResult extends PublishedResult, Pick<AntennaJob, "inputs" | "windows"> {
  place: ResultPlace;
  standing: Standing;
}

export function noSuchRun(id: string): RefusalError {
  return new RefusalError(404, `There is no run ${id}. GET /v1/runs lists the runs.`);
}

export function stillProcessing(id: string): RefusalError {
  const detail = `Run ${id} is still processing. GET /v1/runs/${id}?wait=20 answers when it has finished.`;
  return new RefusalError(409, detail, { "retry-after": "1" });
}

export async function findRun(store: Store, id: string): Promise<RunRecord> {
  const record = await unlessDamaged(readRun(store, id), async () =>
    standInRecord(store, id, await requireStored(store, keys.record(id))),
  );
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

export function findJob(id: string, { antennas }: Revision, antenna: AntennaId): AntennaJob {
  const job =
    antennas.find((each) => each.antenna === antenna) ??
    antennas.find((each) => antennaKey(each.antenna) === antennaKey(antenna));
  if (job) return job;
  const present = antennas.map((each) => each.antenna).join(", ");
  const which = antennas.length === 1 ? "Its only antenna is antenna" : "Its antennas are";
  throw new RefusalError(404, `Run ${id} has no antenna ${antenna}. ${which} ${present}.`);
}

export async function findResult(
  store: Store,
  { id, antenna: wanted }: { id: string; antenna: AntennaId },
  number?: number,
): Promise<FoundResult> {
  const record = await findRun(store, id);
  const planned = findPlannedRevision(record, number);
  const job = findJob(id, planned, wanted);
  if (job.error !== null) throw new RefusalError(422, `Antenna ${job.antenna} failed: ${job.error}`);
  const found = await resultOfJob(createHistoryReader(store), record, planned, job);
  if (!found) throw stillProcessing(id);
  return found;
}

export async function resultOfJob(
  histories: HistoryReader,
  record: RunRecord,
  revision: Revision,
  job: AntennaJob,
): Promise<FoundResult | undefined> {
  const { antenna, result, telescope, inputs, windows } = job;
  if (result === null || telescope === null) return undefined;
  const { notes: _, ...facts } = runFacts(record, revision, result.summary.startedAt);
  const origin = { runId: record.id, revision: revision.revision, antenna, telescope, ...facts };
  const standing = await findStanding(histories, record, job);
  const place = { prefix: result.prefix, origin, findings: standing.followUp.resultFindings };
  return { ...result, inputs, windows, place, standing };
}

export async function readJudged(store: Store, found: FoundResult, science: Science): Promise<Judged> {
  return judgeResult(await readResult(store, found.prefix), science, found.standing.followUp);
}

/** The revision, once every antenna in it has ended. */
export function findFinishedRevision(record: RunRecord, number?: number): Revision {
  const revision = findPlannedRevision(record, number);
  if (revision.antennas.some(isUnfinished)) throw stillProcessing(record.id);
  return revision;
}
