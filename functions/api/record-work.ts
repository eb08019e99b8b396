import { randomBytes } from "node:crypto";
import { timeWithin } from "../../core/advice/timeline.ts";
import { possibleDates } from "../../core/formats/settings/dates.ts";
import type { Adjustment, Move, Work } from "../../core/results/move.ts";
import type { Context } from "../shared/context.ts";
import type { AntennaHistory, StoredWork } from "../shared/history/antenna-history.ts";
import { indexOfRun, type OpenHistory, openHistory } from "../shared/history/open-history.ts";
import { updateHistory } from "../shared/history/update-history.ts";
import type { TrackedAntenna } from "../shared/runs/run-record.ts";
import { nameFor } from "../shared/store/digest.ts";
import { RefusalError } from "./problem.ts";
import type { Place } from "./schemas/history.ts";

export interface Kinds {
  moves: Move;
  adjustments: Adjustment;
}

export type Done<Kind extends keyof Kinds> = Omit<Kinds[Kind], keyof Work>;

/** Sees the work in its place on the timeline before it is stored, and throws to refuse it. */
type Check<Kind extends keyof Kinds> = (work: Kinds[Kind], history: OpenHistory) => void;

/** All work is in the antenna's history, which each request for one of its results reads. */
const MAX_COUNT = 2000;
/** For a client whose clock runs fast. */
const CLOCK_ERROR_MS = 5 * 60_000;

/** Records a move or a panel adjustment. A request that is sent again with its key gets the first answer. */
export async function recordWork<Kind extends keyof Kinds>(
  context: Context,
  place: TrackedAntenna,
  kind: Kind,
  done: Done<Kind>,
  stated: Place,
  { idempotencyKey, check }: { idempotencyKey?: string; check?: Check<Kind> },
): Promise<Kinds[Kind]> {
  const request =
    idempotencyKey === undefined ? undefined : { key: nameFor(idempotencyKey), body: nameFor(done, stated) };
  const id = randomBytes(6).toString("hex");
  const recordedAt = context.now().toISOString();
  return changeWork(context, place, kind, check, (all, history) => {
    const known = all.find((work) => work.id === id || (request && work.request?.key === request.key));
    if (known && known.request?.body !== request?.body) {
      throw new RefusalError(422, "This Idempotency-Key came before with another body. Use a new key for new work.");
    }
    if (known) return { work: known };
    if (history[kind].length >= MAX_COUNT) {
      throw new RefusalError(409, `The antenna has ${MAX_COUNT} ${kind}, which is the limit. Delete the oldest.`);
    }
    const when = findPlace(context, history, stated, history.scans[history.scans.length - 1].runId);
    const work = { id, ...done, ...when, recordedAt, notes: stated.notes ?? null, request };
    return { work, all: [...all, work] };
  });
}

/** A key that is left out stays as it is. */
export function editWork<Kind extends keyof Kinds>(
  context: Context,
  place: TrackedAntenna,
  kind: Kind,
  id: string,
  edits: Place,
  check?: Check<Kind>,
): Promise<Kinds[Kind]> {
  return changeWork(context, place, kind, check, (all, history) => {
    const old = findWork(all, id);
    const { madeAt = old.madeAt, runId } = edits;
    const earlier = history.events.slice(
      0,
      history.events.findIndex((event) => event.id === id),
    );
    const before = earlier.findLast((event) => event.kind === "scan")?.id ?? null;
    const kept = { madeAt: old.madeAt, runId: old.runId };
    const when =
      madeAt === old.madeAt && runId === undefined ? kept : findPlace(context, history, { madeAt, runId }, before);
    // Work that is given a time still follows its scan, unless the two stated times say otherwise.
    if (runId === undefined && when.runId === null && !isBefore(when.madeAt, history, old.runId))
      when.runId = old.runId;
    const work = { ...old, ...edits, ...when };
    return { work, all: all.map((each) => (each === old ? work : each)) };
  });
}

export async function takeWorkBack(
  context: Context,
  place: TrackedAntenna,
  kind: keyof Kinds,
  id: string,
): Promise<void> {
  let isFirstTry = true;
  await updateHistory(context, place, async (history) => {
    const all: StoredWork[] = history[kind];
    if (!isFirstTry && !all.some((work) => work.id === id && !work.takenBack)) return undefined;
    isFirstTry = false;
    const work = findWork(all, id);
    const spent = work.request ? [{ ...work, takenBack: true }] : [];
    return { ...history, [kind]: [...all.filter((each) => each !== work), ...spent] };
  });
}

/** `change` gives the work to answer with, and the new list unless nothing is to be written. */
async function changeWork<Kind extends keyof Kinds>(
  context: Context,
  place: TrackedAntenna,
  kind: Kind,
  check: Check<Kind> | undefined,
  change: (all: StoredWork[], history: OpenHistory) => { work: StoredWork; all?: StoredWork[] },
): Promise<Kinds[Kind]> {
  const open = (history: AntennaHistory): OpenHistory => {
    const opened = openHistory(history);
    if (!opened) throw new RefusalError(404, `Antenna ${place.antenna} has no results any more.`);
    return opened;
  };
  let answer: Work | undefined;
  await updateHistory(context, place, async (history) => {
    const { work, all } = change(history[kind], open(history));
    const changed = { ...history, [kind]: all ?? [{ ...work, takenBack: undefined }] };
    const opened = open(changed);
    answer = (opened[kind] as Work[]).find(({ id }) => id === work.id);
    if (all) check?.(answer as Kinds[Kind], opened);
    return all && changed;
  });
  return answer as Kinds[Kind];
}

function findWork(all: StoredWork[], id: string): StoredWork {
  const work = all.find((each) => each.id === id && !each.takenBack);
  if (!work) throw new RefusalError(404, `The antenna has no record ${id}. It may have been taken back already.`);
  return work;
}

/** Work with no time goes directly after the run that it names, or else after `byDefault`. */
function findPlace(
  { now }: Context,
  history: OpenHistory,
  stated: Place,
  byDefault: string | null,
): Pick<Work, "madeAt" | "runId"> {
  const madeAt = typeof stated.madeAt === "string" ? readTime(stated.madeAt, now()) : null;
  if (typeof stated.runId !== "string") return { madeAt, runId: madeAt === null ? byDefault : null };
  const run = history.scans[indexOfRun(history, stated.runId)];
  if (!run) throw new RefusalError(422, `Run ${stated.runId} is not in the history of antenna ${history.antenna}.`);
  if (isBefore(madeAt, history, run.runId)) {
    throw new RefusalError(422, `Work at ${madeAt} cannot follow run ${run.runId}, which is of ${run.observed}.`);
  }
  return { madeAt, runId: run.runId };
}

function isBefore(madeAt: string | null, history: OpenHistory, runId: string | null): boolean {
  const observed = history.scans[indexOfRun(history, runId ?? "")]?.observed ?? null;
  return madeAt !== null && timeWithin(observed, madeAt) > madeAt;
}

function readTime(text: string, now: Date): string {
  const times = possibleDates(text);
  if (times.length !== 1 || !times[0].includes("T")) {
    throw new RefusalError(400, "madeAt needs a date and a time of day, such as 2026-03-14T02:30Z.");
  }
  const time = new Date(times[0]);
  if (time.getTime() <= now.getTime() + CLOCK_ERROR_MS) return time.toISOString();
  throw new RefusalError(
    400,
    `madeAt is ${time.toISOString()}, which is in the future. A time with no zone is read as UTC.`,
  );
}
