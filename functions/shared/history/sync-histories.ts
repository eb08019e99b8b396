import type { Revision, RunRecord, TrackedAntenna } from "../runs/run-record.ts";
import { readRun } from "../runs/update-run.ts";
import { mapCalls } from "../store/map-calls.ts";
import type { Store } from "../store/store.ts";
import { updateObject } from "../store/update-object.ts";
import { type AntennaHistory, historyKey, type StoredEntry } from "./antenna-history.ts";

/** Makes every history that may name the run agree with the run's record. */
export async function syncHistories(store: Store, { id, tracked }: RunRecord): Promise<void> {
  await mapCalls(tracked, async (place) => {
    // The run may change or be deleted between reading it and writing here, so a write is followed by another look.
    while (await syncOnce(store, id, place));
  });
}

async function syncOnce(store: Store, id: string, place: TrackedAntenna): Promise<boolean> {
  const { written } = await updateObject<AntennaHistory>(store, historyKey(place), async (history) => {
    const entries = history?.entries ?? [];
    const wanted = entryFor(await readRun(store, id), place);
    if (JSON.stringify(wanted) === JSON.stringify(entries.find(({ runId }) => runId === id))) return undefined;
    const others = entries.filter(({ runId }) => runId !== id);
    return { antenna: place.antenna, entries: wanted ? [...others, wanted].sort(byDate) : others };
  });
  return written;
}

function byDate(a: StoredEntry, b: StoredEntry): number {
  return `${a.date}${a.createdAt}${a.runId}` < `${b.date}${b.createdAt}${b.runId}` ? -1 : 1;
}

/** A crash says nothing about the data, so it does not overrule an earlier result, as bad input does. */
function hasVerdict({ filesName, antennas }: Revision, antenna: number): boolean {
  const job = antennas.find((each) => each.antenna === antenna);
  return job ? job.result !== null || (job.error !== null && !job.crashed) : filesName !== null;
}

/** The antenna's result in the newest revision that has a verdict on it. */
function entryFor(record: RunRecord | undefined, place: TrackedAntenna): StoredEntry | undefined {
  const revision = record?.revisions.findLast((each) => hasVerdict(each, place.antenna));
  const { antenna, telescope, result } = revision?.antennas.find((job) => job.antenna === place.antenna) ?? {};
  if (!record || !revision || !result || !telescope || antenna === undefined) return undefined;
  if (historyKey({ telescope, antenna }) !== historyKey(place)) return undefined;
  const { secondaryOffsetMm, surfaceRmsUm, focus } = result.summary;
  return {
    runId: record.id,
    revision: revision.revision,
    label: revision.label,
    date: revision.observedAt ?? record.createdAt.slice(0, 10),
    dateSource: revision.observedAt === null ? "uploaded" : "observed",
    createdAt: record.createdAt,
    secondaryOffsetMm,
    uncertaintyMm: focus.uncertaintyMm,
    surfaceRmsUm,
    action: focus.action,
    trusted: focus.trusted,
    telescope,
    resultPrefix: result.prefix,
  };
}
