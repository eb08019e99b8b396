import type { Context } from "../context.ts";
import type { ObjectEntry } from "../store/store.ts";
import { encodeJson } from "../store/stored-format.ts";
import { deleteRun } from "./delete-run.ts";
import { keys } from "./keys.ts";
import type { Intake, RunRecord } from "./run-record.ts";
import { listSource, newRunId, type RunSource } from "./run-source.ts";
import { updateRun } from "./update-run.ts";

const NEW_INTAKE: Intake = { waiting: null, told: false };

function newRecord({ now }: Context, { id, copiedTo }: RunSource, deleted?: RunRecord): RunRecord {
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
    intake: NEW_INTAKE,
    uploads: [],
    acceptedGaps: [],
    revisions: [],
    tracked: deleted?.tracked ?? [],
  };
}

/** Whether a file is new or replaced. A file's removal changes nothing, so users may tidy uploads/. */
export function hasNews(record: RunRecord, entries: ObjectEntry[]): boolean {
  const taken = new Map(record.uploads.map(({ key, etag }) => [key, etag]));
  return entries.some(({ key, etag }) => taken.get(key) !== etag);
}

async function indexRun({ store }: Context, record: RunRecord): Promise<void> {
  await store.put(keys.index(record), encodeJson(), { ifAbsent: true });
}

/** Creates a copied run, or opens a run's intake, if its source holds something new. */
export async function noticeUploads(context: Context, source: RunSource): Promise<RunRecord | undefined> {
  const noticed = await updateRun(context, source.id, async (record) => {
    if (record?.deleted === false) {
      const news = !record.intake && hasNews(record, await listSource(context.store, record));
      return news ? { ...record, closed: false, intake: NEW_INTAKE } : undefined;
    }
    // Only the API creates a posted run, so a deleted one never comes back, whatever is sent with its form.
    if (source.copiedTo === null) return undefined;
    // Listed after the record was read: deletion removes the files first, so those seen beside a tombstone are new.
    const entries = await listSource(context.store, source);
    return entries.length > 0 ? newRecord(context, source, record) : undefined;
  });
  if (noticed?.intake) await indexRun(context, noticed);
  return noticed;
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
