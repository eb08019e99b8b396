import type { FollowUp } from "../../../core/advice/follow-up.ts";
import type { AntennaId } from "../../../core/antenna-id.ts";
import { SOFTWARE_VERSION } from "../../../core/version.ts";
import { PREFIXES } from "../../wiring.ts";
import type { Context } from "../context.ts";
import type { RunRecord, TrackedAntenna } from "../runs/run-record.ts";
import { listAll } from "../store/list-all.ts";
import { mapCalls } from "../store/map-calls.ts";
import { encodeJson, isDamaged, readObject, salvageHead, unlessDamaged } from "../store/stored-format.ts";
import { updateObject } from "../store/update-object.ts";
import { type AntennaHistory, ascending, emptyHistory, historyKey } from "./antenna-history.ts";
import { completeEntries, entryFor } from "./history-entry.ts";
import { type CountedRun, type OpenHistory, openHistory } from "./open-history.ts";

/** All that the latest advice needs of a history. */
export interface LatestScan {
  telescope: string;
  antenna: AntennaId;
  runCount: number;
  run: CountedRun;
  followUp: FollowUp;
}

/** A copy, written after its history. It holds only for the history of that ETag, and the release that wrote it. */
export interface StoredLatest {
  historyEtag: string;
  version: string;
  latest: LatestScan;
}

export const latestKey = (key: string): string => key.replace(PREFIXES.history, PREFIXES.latest);

export function latestScan(history: OpenHistory): LatestScan {
  const { telescope, antenna, scans } = history;
  const last = scans.length - 1;
  return { telescope, antenna, runCount: scans.length, run: scans[last], followUp: history.followUp(last) };
}

/** Every change to a history, by compare and swap. A damaged one is rebuilt first. Gives whether it was written. */
export async function updateHistory(
  context: Context,
  place: TrackedAntenna,
  change: (history: AntennaHistory) => Promise<AntennaHistory | undefined>,
): Promise<boolean> {
  const { store, sleep } = context;
  const key = historyKey(place);
  const apply = async (current = emptyHistory(place.antenna)): Promise<AntennaHistory | undefined> => {
    const changed = await change(await completeEntries(store, current));
    if (!changed) return undefined;
    // The entries can be made again from the runs. What cannot comes first, where a cut is least likely to reach it.
    const { entries, ...head } = changed;
    return { ...head, entries };
  };
  const update = (): ReturnType<typeof updateObject<AntennaHistory>> => updateObject(store, key, apply, sleep);
  const { value, etag } = await unlessDamaged(update(), async (error) => {
    if (error.key !== key) throw error;
    await rebuild(context, place);
    return update();
  });
  // Also when nothing was written: the last try may have died here, and the copy names a deleted run.
  if (value?.entries.length === 0) await store.delete([latestKey(key)]);
  if (!value || etag === undefined) return false;
  const opened = openHistory(value);
  const stored = opened && { historyEtag: etag, version: SOFTWARE_VERSION, latest: latestScan(opened) };
  if (stored) await store.put(latestKey(key), encodeJson(stored satisfies StoredLatest));
  return true;
}

async function rebuild({ store, now, log }: Context, place: TrackedAntenna): Promise<void> {
  const key = historyKey(place);
  const damaged = await store.get(key);
  if (!damaged || !isDamaged(damaged)) return;
  const found = await mapCalls(await listAll(store, PREFIXES.runs), async (record) => {
    return entryFor(await unlessDamaged(readObject<RunRecord>(store, record.key), () => undefined), place) ?? [];
  });
  const entries = found.flat().sort(ascending(({ createdAt, runId }) => createdAt + runId));
  const head = salvageHead<AntennaHistory>(damaged, "entries");
  const { entries: _, ...lost } = { ...emptyHistory(place.antenna), movesLostAt: now().toISOString() };
  log.warn("Rebuilt a damaged history", { key, movesKept: head?.moves !== undefined });
  await store.put(key, encodeJson({ ...lost, ...head, entries }), { ifMatch: damaged.etag });
}
