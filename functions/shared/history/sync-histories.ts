import { focusOptions } from "../../../core/advice/focus-scan.ts";
import { antennaKey } from "../../../core/settings.ts";
import type { Context } from "../context.ts";
import { jobFingerprint } from "../runs/fingerprint.ts";
import type { AntennaJob, Revision, RunRecord, TrackedAntenna } from "../runs/run-record.ts";
import { readRun } from "../runs/update-run.ts";
import { nameFor } from "../store/digest.ts";
import { mapCalls } from "../store/map-calls.ts";
import type { Store } from "../store/store.ts";
import { updateObject } from "../store/update-object.ts";
import { type AntennaHistory, ascending, historyKey, type StoredEntry } from "./antenna-history.ts";
import { runFacts } from "./run-facts.ts";

/** Makes every history that may name the run agree with the run's record. */
export async function syncHistories(context: Context, { id, tracked }: RunRecord): Promise<void> {
  await mapCalls(tracked, async (place) => {
    // The run may change or be deleted between reading it and writing here, so a write is followed by another look.
    while (await syncOnce(context, id, place));
  });
}

async function syncOnce({ store, sleep }: Context, id: string, place: TrackedAntenna): Promise<boolean> {
  const change = async (history?: AntennaHistory): Promise<AntennaHistory | undefined> => {
    const { antenna = place.antenna, entries = [], moves = [] } = history ?? {};
    const wanted = entryFor(await readRun(store, id), place);
    if (JSON.stringify(wanted) === JSON.stringify(entries.find(({ runId }) => runId === id))) return undefined;
    const others = await completeEntries(store, { antenna, entries: entries.filter(({ runId }) => runId !== id) });
    const all = wanted ? [...others, wanted] : others;
    return { antenna, entries: all.sort(ascending(({ createdAt, runId }) => createdAt + runId)), moves };
  };
  return (await updateObject(store, historyKey(place), change, sleep)).written;
}

/**
 * An entry from format 1 has no digests, which tell a copy, and is trusted even if its run was in the near field.
 * It is made again from its run's record on each read, until the history is next brought up to date.
 */
export function completeEntries(
  store: Store,
  { antenna, entries }: Pick<AntennaHistory, "antenna" | "entries">,
): Promise<StoredEntry[]> {
  return mapCalls(entries, async (entry) => {
    if (entry.digests) return entry;
    return entryFor(await readRun(store, entry.runId), { telescope: entry.telescope, antenna }) ?? entry;
  });
}

function jobOf({ antennas }: Revision, { antenna }: Pick<TrackedAntenna, "antenna">): AntennaJob | undefined {
  return antennas.find((job) => antennaKey(job.antenna) === antennaKey(antenna));
}

/** A crash says nothing about the data, so it does not overrule an earlier result, as bad input does. */
function hasVerdict(revision: Revision, place: TrackedAntenna): boolean {
  const job = jobOf(revision, place);
  return job ? job.result !== null || (job.error !== null && !job.crashed) : revision.filesName !== null;
}

/** The antenna's result in the newest revision that has a verdict on it. */
function entryFor(record: RunRecord | undefined, place: TrackedAntenna): StoredEntry | undefined {
  const revision = record?.revisions.findLast((each) => hasVerdict(each, place));
  const job = revision && jobOf(revision, place);
  if (!record || !revision || !job?.result || !job.telescope) return undefined;
  const { antenna, telescope, result, options } = job;
  if (historyKey({ telescope, antenna }) !== historyKey(place)) return undefined;
  const { secondaryOffsetMm, repeatabilityMm, surfaceRmsUm, elevationDeg, startedAt, focus } = result.summary;
  const { label, observedAt, observedTime } = runFacts(record, revision, startedAt);
  return {
    runId: record.id,
    revision: revision.revision,
    label,
    date: observedAt ?? record.createdAt.slice(0, 10),
    dateSource: observedAt === null ? "uploaded" : "observed",
    observedTime,
    createdAt: record.createdAt,
    elevationDeg,
    secondaryOffsetMm,
    uncertaintyMm: focus.uncertaintyMm,
    repeatabilityMm,
    surfaceRmsUm,
    action: focus.action,
    trusted: focus.trusted,
    options: focusOptions(options),
    telescope,
    resultPrefix: result.prefix,
    digests: digestsOf(record, revision, job),
  };
}

/** Copies are told by what was uploaded, so a label, a correction or a later revision does not hide one. */
function digestsOf({ revisions }: RunRecord, revision: Revision, job: AntennaJob): StoredEntry["digests"] {
  const data = jobFingerprint(job);
  const first = revisions.find((each) => each.filesName === revision.filesName && jobOf(each, job)?.result) ?? revision;
  const { options, telescope } = jobOf(first, job) ?? job;
  return { data, upload: nameFor(data, options, telescope, first.observedAt, first.observedTime) };
}
