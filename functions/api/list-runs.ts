import { keys, parseIndexKey } from "../shared/runs/keys.ts";
import { readRun } from "../shared/runs/update-run.ts";
import { mapCalls } from "../shared/store/map-calls.ts";
import type { Store } from "../shared/store/store.ts";
import { DamagedObjectError, NewerFormatError } from "../shared/store/stored-format.ts";
import { PREFIXES } from "../wiring.ts";
import { describeListedRun } from "./describe-run.ts";
import { createHistoryReader, type HistoryReader } from "./find-history.ts";
import type { RunList } from "./schemas/run.ts";

/** A page costs one listing, one read a run and one a history, however many runs there are. */
export async function listRuns(
  store: Store,
  { limit = 20, cursor }: { limit?: number; cursor?: string },
): Promise<RunList> {
  const runs: RunList["runs"] = [];
  const histories = createHistoryReader(store);
  let startAfter = cursor === undefined ? undefined : `${PREFIXES.index}${cursor}`;
  do {
    const { entries, truncated } = await store.list(PREFIXES.index, { startAfter, limit: limit - runs.length });
    runs.push(...(await mapCalls(entries, ({ key }) => describeEntry(store, histories, key))).flat());
    startAfter = truncated ? entries.at(-1)?.key : undefined;
  } while (startAfter !== undefined && runs.length < limit);
  return { runs, nextCursor: startAfter?.slice(PREFIXES.index.length) ?? null };
}

/** Nothing for an entry that a deletion or a failed upload left behind. */
async function describeEntry(store: Store, histories: HistoryReader, key: string): Promise<RunList["runs"]> {
  const indexed = parseIndexKey(key);
  if (!indexed) return [];
  try {
    const record = await readRun(store, indexed.id);
    return record?.deleted === false && keys.index(record) === key
      ? [await describeListedRun(store, histories, record)]
      : [];
  } catch (error) {
    if (!(error instanceof NewerFormatError || error instanceof DamagedObjectError)) throw error;
    const unknown = { label: null, notes: null, observedAt: null, observedTime: null, fileName: null, copyOf: null };
    return [{ ...indexed, status: "failed", error: error.message, ...unknown, missingSettings: [], antennas: [] }];
  }
}
