import type { Context } from "../context.ts";
import type { RunRecord, TrackedAntenna } from "../runs/run-record.ts";
import { readRun } from "../runs/update-run.ts";
import { mapCalls } from "../store/map-calls.ts";
import { type AntennaHistory, ascending, type StoredEntry, type StoredWork, timesOf } from "./antenna-history.ts";
import { entryFor } from "./history-entry.ts";
import { updateHistory } from "./update-history.ts";

/** Makes every history that may name the run agree with the run's record. */
export async function syncHistories(context: Context, { id, tracked }: RunRecord): Promise<void> {
  await mapCalls(tracked, async (place) => {
    // The run may change or be deleted between reading it and writing here, so a write is followed by another look.
    while (await updateHistory(context, place, (history) => syncOnce(context, id, place, history)));
  });
}

async function syncOnce(
  context: Context,
  id: string,
  place: TrackedAntenna,
  history: AntennaHistory,
): Promise<AntennaHistory | undefined> {
  const record = await readRun(context.store, id);
  const wanted = entryFor(record, place);
  const present = history.entries.find(({ runId }) => runId === id);
  if (JSON.stringify(wanted) === JSON.stringify(present)) return undefined;
  const others = { ...history, entries: history.entries.filter((entry) => entry !== present) };
  if (!present) return wanted && withEntry(others, wanted);

  const trace = { ...timesOf(present), ...(present.trusted && { secondaryOffsetMm: present.secondaryOffsetMm }) };
  const marked = { ...others, deleted: [...others.deleted, trace] };
  if (wanted) return withEntry(marked, wanted);
  const heir = record?.tracked.find((other) => entryFor(record, other)?.digests?.data === present.digests?.data);
  return heir ? handOver(context, others, id, heir) : marked;
}

/** A folder that is deleted and copied again is another run of the same id, so the old one is given a new name. */
function withEntry(history: AntennaHistory, entry: StoredEntry): AntennaHistory {
  const deleted = history.deleted.filter((old) => old.runId !== entry.runId || old.createdAt !== entry.createdAt);
  const namesake = deleted.find(({ runId }) => runId === entry.runId);
  const rename = <T extends { runId: string | null }>(each: T): T =>
    each.runId === namesake?.runId ? { ...each, runId: `${namesake.runId}@${namesake.createdAt}` } : each;
  return {
    ...history,
    moves: history.moves.map(rename),
    adjustments: history.adjustments.map(rename),
    deleted: deleted.map(rename),
    entries: [...history.entries, entry].sort(ascending(({ createdAt, runId }) => createdAt + runId)),
  };
}

/**
 * A run that turns out to be another antenna's takes the work that followed it along, and all the work if it was the
 * only run. The work is written there before it is removed here, so a crash loses none.
 */
async function handOver(
  context: Context,
  history: AntennaHistory,
  id: string,
  heir: TrackedAntenna,
): Promise<AntennaHistory> {
  const goes = ({ runId }: StoredWork): boolean => runId === id || (runId === null && history.entries.length === 0);
  const joined = <T extends StoredWork>(theirs: T[], ours: T[]): T[] => [
    ...theirs,
    ...ours.filter((work) => goes(work) && !theirs.some((other) => other.id === work.id)),
  ];
  const { moves, adjustments } = history;
  if ([...moves, ...adjustments].some(goes)) {
    await updateHistory(context, heir, async (theirs) => ({
      ...theirs,
      moves: joined(theirs.moves, moves),
      adjustments: joined(theirs.adjustments, adjustments),
    }));
  }
  const stays = (work: StoredWork): boolean => !goes(work);
  return { ...history, moves: moves.filter(stays), adjustments: adjustments.filter(stays) };
}
