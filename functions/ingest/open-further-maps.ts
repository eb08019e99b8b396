import { baseName } from "../../core/formats/file-role.ts";
import { mergeSettings } from "../../core/settings.ts";
import type { Context } from "../shared/context.ts";
import { keys } from "../shared/runs/keys.ts";
import { indexRun, newRecord } from "../shared/runs/open-run.ts";
import { planRevision } from "../shared/runs/plan-revision.ts";
import { withRevision } from "../shared/runs/revisions.ts";
import type { RunRecord } from "../shared/runs/run-record.ts";
import { updateRun } from "../shared/runs/update-run.ts";
import { mapCalls } from "../shared/store/map-calls.ts";
import { requireStored } from "../shared/store/stored-format.ts";

/**
 * A run holds one scan of an antenna, so a data set's second map is a run of its own, and so on. Such a run follows the
 * first one's files, and reads the same pieces. Its settings are its own from then on, and once deleted it stays so.
 */
export async function openFurtherMaps(context: Context, first: RunRecord): Promise<RunRecord[]> {
  const { store } = context;
  const revision = first.revisions.at(-1);
  if (!revision || first.intake) return [];
  const opened: RunRecord[] = [];
  for (const [index, id] of (revision.furtherRuns ?? []).entries()) {
    const record = await updateRun(context, id, async (current) => {
      if (current?.deleted || current?.revisions.at(-1)?.filesName === revision.filesName) return undefined;
      const settings = mergeSettings(first.settings, revision.options, {
        antennas: revision.antennaOptions,
        map: index + 2,
      });
      const uploadName = `${first.uploadName ?? baseName(first.copiedTo?.replace(/\/$/, "") ?? first.id)}, map ${index + 2}`;
      const own = current ?? { ...newRecord(context, { id, copiedTo: null }), uploadName, settings };
      const texts = first.uploads.flatMap(({ files }) => files).filter(({ pieces }) => !pieces);
      await mapCalls(texts, async ({ sha256 }) => {
        const { bytes } = await requireStored(store, keys.input(first, sha256));
        await store.put(keys.input(own, sha256), bytes, { ifAbsent: true });
      });
      const taken = { ...own, uploads: first.uploads };
      return withRevision(taken, await planRevision(context, taken));
    });
    if (!record || record.deleted || record.closed) continue;
    await indexRun(context, record);
    opened.push(record);
  }
  return opened;
}
