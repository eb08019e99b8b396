import type { Context } from "../context.ts";
import type { Store } from "../store/store.ts";
import { encodeJson, readObject } from "../store/stored-format.ts";
import { updateObject } from "../store/update-object.ts";
import { keys } from "./keys.ts";
import type { RunRecord } from "./run-record.ts";

type MaybeRecord = RunRecord | undefined;

export function readRun(store: Store, id: string): Promise<MaybeRecord> {
  return readObject<RunRecord>(store, keys.record(id));
}

/**
 * Changes a run's record, and gives it as it then stands. The pending marker is written before a run is opened and
 * removed after it is closed, so the sweep knows of every open run. Each opening has a marker of its own.
 */
export async function updateRun(
  { store, now, sleep }: Context,
  id: string,
  change: (record: MaybeRecord) => MaybeRecord | Promise<MaybeRecord>,
): Promise<MaybeRecord> {
  const changeAndMark = async (before: MaybeRecord): Promise<MaybeRecord> => {
    const changed = await change(before);
    if (!changed) return undefined;
    const after = { ...changed, updatedAt: now().toISOString() };
    const wasOpen = before?.closed === false && before.generation === after.generation;
    if (after.closed || wasOpen) return after;
    const opened = { ...after, epoch: (before?.epoch ?? 0) + 1, stalls: 0 };
    await store.put(keys.pending(opened), encodeJson());
    return opened;
  };
  const { value, written } = await updateObject<RunRecord>(store, keys.record(id), changeAndMark, sleep);
  if (written && value?.closed) await store.delete([keys.pending(value)]);
  return value;
}

/** The same, for a run that exists: a deleted one is left alone, and gives undefined. */
export async function updateLiveRun(
  context: Context,
  id: string,
  change: (record: RunRecord) => MaybeRecord | Promise<MaybeRecord>,
): Promise<MaybeRecord> {
  const record = await updateRun(context, id, (before) => (before?.deleted === false ? change(before) : undefined));
  return record?.deleted ? undefined : record;
}

/** Has ingest look at the run and start again whatever is unfinished. */
export async function nudgeRun(store: Store, id: string): Promise<void> {
  await store.put(keys.nudge(id), encodeJson());
}
