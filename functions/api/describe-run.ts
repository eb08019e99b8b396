import { isRetryable } from "../shared/runs/revisions.ts";
import { type AntennaJob, isUnfinished, type Revision, type RunRecord } from "../shared/runs/run-record.ts";
import { mapCalls } from "../shared/store/map-calls.ts";
import type { Store } from "../shared/store/store.ts";
import { findOutcomes, listOutcomes, windowProgress } from "../shared/windows/window-outcomes.ts";
import { windowTasks } from "../shared/windows/window-task.ts";
import { findRevision } from "./find-result.ts";
import type { Run, RunAntenna, RunList, RunStatus } from "./schemas/run.ts";

type RunHead = Omit<RunList["runs"][number], "antennas">;

function jobStatus(job: AntennaJob): RunStatus {
  if (isUnfinished(job)) return "processing";
  return job.result ? "done" : "failed";
}

function revisionStatus({ antennas }: Revision): RunStatus {
  if (antennas.some(isUnfinished)) return "processing";
  return antennas.some((job) => job.result) ? "done" : "failed";
}

const failures = (jobs: AntennaJob[]): string[] =>
  jobs.flatMap(({ antenna, error }) => (error === null ? [] : [`Antenna ${antenna} failed: ${error}`]));

function describeHead({ id, createdAt, closed, revisions }: RunRecord, shown: Revision | undefined): RunHead {
  const status = shown && (closed || shown !== revisions.at(-1)) ? revisionStatus(shown) : "processing";
  const error = shown && status === "failed" ? (shown.error ?? failures(shown.antennas).join(" ")) : null;
  return { id, status, error, label: shown?.label ?? null, observedAt: shown?.observedAt ?? null, createdAt };
}

export function describeListedRun(record: RunRecord): RunList["runs"][number] {
  const newest = record.revisions.at(-1);
  const antennas = (newest?.antennas ?? []).map((job) => ({
    antenna: job.antenna,
    telescope: job.telescope,
    status: jobStatus(job),
    action: job.result?.summary.focus.action ?? null,
    trusted: job.result?.summary.focus.trusted ?? null,
  }));
  return { ...describeHead(record, newest), antennas };
}

export async function describeRun(store: Store, record: RunRecord, number?: number): Promise<Run> {
  const shown = findRevision(record, number);
  const antennas = shown ? await describeAntennas(store, record, shown) : [];
  const losses = antennas.flatMap(({ antenna, status, windows }) =>
    windows
      .filter((window) => status !== "failed" && window.status === "lost")
      .map(({ window, reason }) => `Antenna ${antenna} lost window ${window}: ${reason}`),
  );
  return {
    ...describeHead(record, shown),
    copiedTo: record.copiedTo,
    waiting: record.intake?.waiting ?? null,
    retryable: shown !== undefined && isRetryable(shown),
    revision: shown?.revision ?? null,
    revisions: record.revisions.map((each) => {
      const { revision, createdAt, cause, options, antennaOptions } = each;
      return { revision, createdAt, cause, status: revisionStatus(each), options, antennaOptions };
    }),
    antennas,
    warnings: [...(shown?.warnings ?? []), ...failures(shown?.antennas ?? []), ...losses],
  };
}

async function describeAntennas(store: Store, record: RunRecord, shown: Revision): Promise<RunAntenna[]> {
  const stored = shown.antennas.some(isUnfinished) ? await listOutcomes(store, record) : new Set<string>();
  return mapCalls(shown.antennas, async (job) => {
    const windows = await windowProgress(store, job, findOutcomes(windowTasks(record, shown.revision, job), stored));
    return {
      antenna: job.antenna,
      telescope: job.telescope,
      status: jobStatus(job),
      error: job.error,
      options: job.options,
      windows: windows.map(({ file: _, ...progress }) => progress),
      summary: job.result?.summary ?? null,
    };
  });
}
