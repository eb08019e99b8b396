import { randomUUID } from "node:crypto";
import type { AntennaId } from "../../core/antenna-id.ts";
import type { SettingsOverrides } from "../../core/settings.ts";
import type { Context } from "../shared/context.ts";
import { planRevision } from "../shared/runs/plan-revision.ts";
import { isRetryable, withRevision } from "../shared/runs/revisions.ts";
import type { Overrides, Revision, RunRecord } from "../shared/runs/run-record.ts";
import { nudgeRun, updateLiveRun } from "../shared/runs/update-run.ts";
import { findJob, findPlannedRevision, noSuchRun, stillProcessing } from "./find-result.ts";
import { RefusalError } from "./problem.ts";
import { recoverRun } from "./recover-run.ts";

/** Every revision is in the run's record, which each request for the run reads. */
const MAX_REVISIONS = 200;

type Change = (record: RunRecord, requestId: string) => Promise<RunRecord | undefined> | RunRecord | undefined;

async function restart(context: Context, id: string, change: Change): Promise<RunRecord> {
  const requestId = randomUUID();
  const record = await updateLiveRun(context, id, (current) =>
    current.revisions.some((revision) => revision.requestId === requestId) ? undefined : change(current, requestId),
  );
  if (!record) throw noSuchRun(id);
  await nudgeRun(context.store, id);
  return record;
}

async function revise(
  context: Context,
  record: RunRecord,
  request: Pick<Revision, "cause" | "requestId"> & Partial<Overrides>,
): Promise<RunRecord> {
  if (record.revisions.length >= MAX_REVISIONS) {
    throw new RefusalError(409, `The run has ${MAX_REVISIONS} revisions, which is the limit. Upload it as a new run.`);
  }
  // Only new settings for the whole run take up an edited telescope. Other antennas must not change unasked.
  return withRevision(record, await planRevision(context, record, request, { keepStanding: !request.options }));
}

const takeNow = (record: RunRecord): RunRecord => ({
  ...record,
  closed: false,
  intake: { waiting: record.intake?.waiting ?? null, told: true },
});

export async function reduceAgain(
  context: Context,
  id: string,
  options: SettingsOverrides,
  { antenna, after }: { antenna?: AntennaId; after?: number } = {},
): Promise<RunRecord> {
  const wanted = antenna === undefined ? { options } : { antennaOptions: { [antenna]: options } };
  if (await recoverRun(context, id, wanted)) return retryRun(context, id);
  return restart(context, id, (record, requestId) => {
    const last = record.revisions.at(-1);
    if (record.intake || !last) throw stillProcessing(id);
    if (after !== undefined && after !== last.revision) {
      throw new RefusalError(
        412,
        `The run's newest revision is ${last.revision}, not ${after}, so nothing was changed.`,
      );
    }
    // Settings may mend a run that was refused, but only if its files could be taken.
    const hasFiles = record.uploads.length > 0 && record.uploads.every(({ error }) => error === null);
    if (!hasFiles || last.filesName === null) findPlannedRevision(record);
    if (antenna === undefined)
      return revise(context, record, { cause: "options", requestId, options, antennaOptions: {} });
    const [shared] = Object.entries(options).find(([key, value]) => value === null && key in last.settings) ?? [];
    if (shared) {
      throw new RefusalError(
        422,
        `${shared} is set for the whole run, so it cannot be removed for one antenna. Remove it from the run's settings.`,
      );
    }
    const own = { [findJob(id, findPlannedRevision(record), antenna).antenna]: options };
    return revise(context, record, { cause: "options", requestId, antennaOptions: { ...last.antennaOptions, ...own } });
  });
}

export async function retryRun(context: Context, id: string): Promise<RunRecord> {
  await recoverRun(context, id);
  return restart(context, id, (record, requestId) => {
    const last = record.revisions.at(-1);
    // A run that is still open is only nudged, which starts its unfinished work again.
    if (!record.closed || !last) return undefined;
    if (!isRetryable(last)) {
      throw new RefusalError(409, "Nothing in this run crashed, so a retry would end the same way.");
    }
    return last.filesName === null ? takeNow(record) : revise(context, record, { cause: "retry", requestId });
  });
}

export function finishRun(context: Context, id: string): Promise<RunRecord> {
  return restart(context, id, takeNow);
}
