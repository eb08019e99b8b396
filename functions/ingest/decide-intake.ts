import { type Context, secondsFromNow } from "../shared/context.ts";
import { hasNews } from "../shared/runs/open-run.ts";
import { planRevision } from "../shared/runs/plan-revision.ts";
import { nextRevision, withRevision } from "../shared/runs/revisions.ts";
import type { Revision, RunRecord, TakenUpload } from "../shared/runs/run-record.ts";
import { isFolder, listSource } from "../shared/runs/run-source.ts";
import { updateLiveRun } from "../shared/runs/update-run.ts";
import { takeUploads } from "./take-uploads.ts";

/** Takes what is new, and then either waits for more or starts a revision. */
export function decideIntake(context: Context, id: string): Promise<RunRecord | undefined> {
  // Kept between tries, so that losing a race for the record does not unpack everything again.
  const unpacked = new Map<number, TakenUpload[]>();
  return updateLiveRun(context, id, async (record) => {
    const { intake } = record;
    // Looked for even if another invocation has just closed the intake: it may have listed before our file came.
    const entries = await listSource(context.store, record);
    if (hasNews(record, entries)) {
      const known = [...record.uploads, ...(unpacked.get(record.generation) ?? [])];
      const uploads = await takeUploads(context.store, record, entries, known);
      unpacked.set(record.generation, uploads);
      return startOrWait(context, { ...record, closed: false, uploads }, intake?.told ?? false);
    }
    if (!intake) return undefined;
    if (intake.waiting && !intake.told && context.now().toISOString() < intake.waiting.until) return undefined;
    if (record.uploads.length > 0) return startOrWait(context, record, true);
    const error = "The upload never arrived. Upload the run again.";
    return withRevision(record, { ...nextRevision(context, record), filesName: "", error });
  });
}

async function startOrWait(context: Context, record: RunRecord, told: boolean): Promise<RunRecord> {
  const revision = await planRevision(context, record);
  if (revision.filesName === record.revisions.at(-1)?.filesName) return { ...record, intake: null };
  const gaps = isFolder(record) ? findGaps(revision) : [];
  if (told || gaps.every((gap) => record.acceptedGaps.includes(gap))) {
    return withRevision({ ...record, acceptedGaps: gaps }, revision);
  }
  return { ...record, intake: { told, waiting: { for: gaps, until: secondsFromNow(context, context.quietSeconds) } } };
}

/** Whatever a file that is still on its way could mend. That includes errors: run.json may yet name the dish. */
function findGaps({ error, antennas }: Revision): string[] {
  if (error !== null) return [error];
  return antennas.flatMap((job) =>
    job.error === null
      ? job.windows
          .filter(({ status }) => status === "lost")
          .map(({ window }) => `ant${job.antenna}.window${window}.csv is missing`)
      : [job.error],
  );
}
