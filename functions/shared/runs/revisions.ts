import { wholeSettings } from "../../../core/settings.ts";
import type { Context } from "../context.ts";
import { type AntennaJob, isUnfinished, type Revision, type RunRecord } from "./run-record.ts";

/** The run's next revision, with no antennas yet. It keeps the options of the one before. */
export function nextRevision({ now }: Pick<Context, "now">, record: RunRecord): Revision {
  const last = record.revisions.at(-1);
  return {
    revision: record.revisions.length + 1,
    createdAt: now().toISOString(),
    cause: "upload",
    options: last?.options ?? {},
    antennaOptions: last?.antennaOptions ?? {},
    filesName: null,
    standing: last?.standing,
    settings: last?.settings ?? wholeSettings(record.settings),
    label: last?.label ?? record.settings.label ?? null,
    notes: last?.notes ?? null,
    observedAt: last?.observedAt ?? null,
    observedTime: last?.observedTime ?? null,
    findings: [],
    error: null,
    antennas: [],
  };
}

export function withRevision(record: RunRecord, revision: Revision): RunRecord {
  const tracked = [...record.tracked];
  for (const { telescope, antenna } of revision.antennas) {
    const known = tracked.some((other) => other.telescope === telescope && other.antenna === antenna);
    if (telescope !== null && !known) tracked.push({ telescope, antenna });
  }
  return { ...record, closed: false, intake: null, revisions: [...record.revisions, revision], tracked };
}

/** The record with unfinished jobs replaced by what `finish` gives for them; undefined if it gives nothing. */
export function finishJobs(
  record: RunRecord,
  finish: (job: AntennaJob, revision: number) => AntennaJob | undefined,
): RunRecord | undefined {
  let changed = false;
  const revisions = record.revisions.map((revision) => ({
    ...revision,
    antennas: revision.antennas.map((job) => {
      const finished = isUnfinished(job) ? finish(job, revision.revision) : undefined;
      changed ||= finished !== undefined;
      return finished ?? job;
    }),
  }));
  return changed ? { ...record, revisions } : undefined;
}

export function isRetryable(revision: Revision): boolean {
  return revision.filesName === null || revision.antennas.some((job) => job.crashed);
}
