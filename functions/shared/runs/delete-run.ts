import type { Context } from "../context.ts";
import { syncHistories } from "../history/sync-histories.ts";
import { listAll } from "../store/list-all.ts";
import { mapCalls } from "../store/map-calls.ts";
import type { Store } from "../store/store.ts";
import { keys, type RunSpace } from "./keys.ts";
import type { RunRecord } from "./run-record.ts";
import { isFolder, isNamedAsRunFile, listSource } from "./run-source.ts";
import { updateRun } from "./update-run.ts";

/**
 * Leaves a tombstone, which no handler replaces, and removes all else. The tombstone stays open until the sweep has
 * cleared away what handlers in mid-flight went on to write.
 */
export async function deleteRun(context: Context, record: RunRecord): Promise<void> {
  const { store } = context;
  const uploads = (await listSource(store, record)).map(({ key }) => key);
  await store.delete(isFolder(record) ? runFilesAmong(record, uploads) : uploads);
  const emptied = { deleted: true, closed: false, copiedTo: null, intake: null, uploads: [], acceptedGaps: [] };
  const unnamed = { uploadName: null, settings: {}, edits: {} };
  const tombstone = await updateRun(context, record.id, (current) =>
    current?.deleted === false ? { ...current, ...emptied, ...unnamed, revisions: [] } : undefined,
  );
  if (tombstone) await clearDeletedRun(context, tombstone);
}

/** The user's notes stay. So does a file of any other name that no intake has read or is about to. */
function runFilesAmong({ uploads, intake }: RunRecord, copied: string[]): string[] {
  const holdsData = new Map(uploads.map(({ key, files }) => [key, files.length > 0]));
  return copied.filter((key) => isNamedAsRunFile(key) || (holdsData.get(key) ?? intake !== null));
}

export async function clearDeletedRun(context: Context, tombstone: RunRecord): Promise<void> {
  const { store } = context;
  await syncHistories(context, tombstone);
  await store.delete([keys.index(tombstone), keys.nudge(tombstone.id)]);
  await deleteDerived(store, tombstone);
}

export async function deleteDerived(store: Store, run: RunSpace): Promise<void> {
  const entries = await mapCalls(keys.derived(run), (prefix) => listAll(store, prefix));
  await store.delete(entries.flat().map(({ key }) => key));
}
