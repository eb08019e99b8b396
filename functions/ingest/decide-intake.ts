import { mergeSettings } from "../../core/settings.ts";
import { type Context, secondsFromNow } from "../shared/context.ts";
import { type Arrival, findNews, holdsLease, isDue } from "../shared/runs/notice-uploads.ts";
import { planRevision } from "../shared/runs/plan-revision.ts";
import { nextRevision, withRevision } from "../shared/runs/revisions.ts";
import type { FolderWatch, Revision, RunRecord, TakenUpload } from "../shared/runs/run-record.ts";
import { isFolder, listSource } from "../shared/runs/run-source.ts";
import { updateLiveRun } from "../shared/runs/update-run.ts";
import { takeUploads } from "./take-uploads.ts";
import { recentReadings, watchFolder } from "./watch-folder.ts";

/** Takes what is new, and then either waits for more or starts a revision. Both give up the lease. */
export async function decideIntake(
  context: Context,
  noticed: RunRecord,
  arrival: Arrival,
): Promise<RunRecord | undefined> {
  const watch = isFolder(noticed) ? await watchFolder(context, noticed) : undefined;
  // Kept between tries, so that losing a race for the record does not unpack everything again.
  const unpacked = new Map<number, TakenUpload[]>();
  return updateLiveRun(context, noticed.id, async (record) => {
    const { intake } = record;
    if (!holdsLease(record, arrival)) return undefined;
    if (watch && !intake?.told) return intake ? leaveToSweep(context, record, watch) : undefined;
    // Looked for even if another invocation has just closed the intake: it may have listed before our file came.
    const entries = await listSource(context.store, record);
    if (findNews(record, entries).length > 0) {
      const known = [...record.uploads, ...(unpacked.get(record.generation) ?? [])];
      const uploads = await takeUploads(context.store, record, entries, known);
      unpacked.set(record.generation, uploads);
      return startOrWait(context, withUploads(context, record, uploads), intake?.told ?? false);
    }
    if (!intake || !isDue(context, intake)) return undefined;
    if (record.uploads.length > 0) return startOrWait(context, record, true);
    const error = "The upload never arrived. Upload the run again.";
    return withRevision(record, { ...nextRevision(context, record), filesName: "", error });
  });
}

function leaveToSweep(context: Context, record: RunRecord, watch: FolderWatch): RunRecord {
  const waiting = { for: ["files are still arriving"], until: watch.until };
  const readings = recentReadings(context, record) > 0 ? record.readings : null;
  return { ...record, readings, intake: { told: false, waiting, watch } };
}

function withUploads(context: Context, record: RunRecord, uploads: TakenUpload[]): RunRecord {
  const form = uploads[0]?.form;
  return {
    ...record,
    closed: false,
    uploads,
    uploadName: record.uploadName ?? form?.name ?? null,
    settings: mergeSettings(record.settings, form?.settings ?? {}),
    readings: { count: recentReadings(context, record) + 1, lastAt: context.now().toISOString() },
  };
}

async function startOrWait(context: Context, record: RunRecord, told: boolean): Promise<RunRecord> {
  const revision = await planRevision(context, record);
  if (revision.filesName === record.revisions.at(-1)?.filesName) return { ...record, intake: null };
  const gaps = isFolder(record) ? findGaps(revision) : [];
  const accepted = new Set(record.acceptedGaps);
  if (told || gaps.every((gap) => accepted.has(gap))) return withRevision({ ...record, acceptedGaps: gaps }, revision);
  return { ...record, intake: { told, waiting: { for: gaps, until: secondsFromNow(context, context.quietSeconds) } } };
}

/** Whatever a file that is still on its way could mend. That includes errors: run.json may yet name the dish. */
function findGaps({ error, antennas }: Revision): string[] {
  if (error !== null) return [error];
  return antennas.flatMap(({ antenna, error, windows }) => {
    if (error !== null) return [error];
    const missing = windows.filter(({ status, file }) => status === "lost" && file === null);
    return missing.map(({ window }) => `ant${antenna}.window${window}.csv is missing`);
  });
}
