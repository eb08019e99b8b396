import type { Context } from "../context.ts";
import { encodeJson } from "../store/stored-format.ts";
import { deleteRun } from "./delete-run.ts";
import { keys } from "./keys.ts";
import type { RunRecord } from "./run-record.ts";
import { newRunId, type RunSource } from "./run-source.ts";
import { updateRun } from "./update-run.ts";

export function newRecord({ now }: Pick<Context, "now">, { id, copiedTo }: RunSource, deleted?: RunRecord): RunRecord {
  const createdAt = now().toISOString();
  return {
    id,
    generation: (deleted?.generation ?? 0) + 1,
    createdAt,
    updatedAt: createdAt,
    copiedTo,
    formType: null,
    uploadName: null,
    settings: {},
    edits: {},
    deleted: false,
    closed: false,
    epoch: 0,
    stalls: 0,
    intake: { waiting: null, told: false },
    lease: null,
    readings: null,
    uploads: [],
    acceptedGaps: [],
    revisions: [],
    tracked: deleted?.tracked ?? [],
  };
}

export async function indexRun({ store }: Context, record: RunRecord): Promise<void> {
  await store.put(keys.index(record), encodeJson(), { ifAbsent: true });
}

/** Creates a run with its upload, or one whose upload a signed form will bring. */
export async function openPostedRun(
  context: Context,
  details: Partial<Pick<RunRecord, "formType" | "intake" | "uploadName" | "settings">>,
  upload?: Uint8Array,
): Promise<RunRecord> {
  const record = { ...newRecord(context, { id: newRunId(context.now()), copiedTo: null }), ...details };
  try {
    await updateRun(context, record.id, (current) => (current ? undefined : record));
    await indexRun(context, record);
    if (upload) await context.store.put(keys.posted(record.id), upload);
    return record;
  } catch (error) {
    // The caller will send it again, and must not end up with two runs.
    await deleteRun(context, record);
    throw error;
  }
}
