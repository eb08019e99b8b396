import { summariseResult } from "../../core/advice/summarise-result.ts";
import { type Finding, messagesOf, warning } from "../../core/findings/finding.ts";
import { baseName } from "../../core/formats/file-role.ts";
import { wholeSettings } from "../../core/settings.ts";
import { runFacts } from "../shared/history/run-facts.ts";
import { readResult } from "../shared/results/stored-result.ts";
import { jobFingerprint } from "../shared/runs/fingerprint.ts";
import { isRetryable } from "../shared/runs/revisions.ts";
import { type AntennaJob, isUnfinished, type Revision, type RunRecord } from "../shared/runs/run-record.ts";
import { readRun } from "../shared/runs/update-run.ts";
import { mapCalls } from "../shared/store/map-calls.ts";
import type { Store } from "../shared/store/store.ts";
import { findOutcomes, listOutcomes, windowProgress } from "../shared/windows/window-outcomes.ts";
import { windowTasks } from "../shared/windows/window-task.ts";
import { describeTracking, type Science } from "./describe-history.ts";
import { createHistoryReader, type HistoryReader, originalOf } from "./find-history.ts";
import { findRevision } from "./find-result.ts";
import type { Run, RunAntenna, RunList, RunStatus } from "./schemas/run.ts";

type ListedRun = RunList["runs"][number];

function jobStatus(job: AntennaJob): RunStatus {
  if (isUnfinished(job)) return "processing";
  return job.result ? "done" : "failed";
}

function revisionStatus({ antennas }: Revision): RunStatus {
  if (antennas.some(isUnfinished)) return "processing";
  return antennas.some((job) => job.result) ? "done" : "failed";
}

const failures = (jobs: AntennaJob[]): Finding[] =>
  jobs.flatMap(({ antenna, error }) =>
    error === null ? [] : warning("antenna-failed", "antenna", { antenna, error }),
  );

function fileNameOf({ uploadName, copiedTo, uploads }: RunRecord): string | null {
  const files = uploads.flatMap((upload) => upload.files);
  const name = uploadName ?? copiedTo?.replace(/\/$/, "") ?? (files.length === 1 ? files[0].name : undefined);
  return name === undefined ? null : baseName(name);
}

/** For each revision that has results, the scans that they were made from. */
function reducedScans(revisions: Revision[]): string[] {
  const scansOf = ({ antennas }: Revision): string[] => antennas.filter((job) => job.result).map(jobFingerprint);
  return revisions.map((revision) => scansOf(revision).join()).filter(Boolean);
}

/**
 * A run is a copy if each of its results is, of one earlier run that had just these results. The first result that is
 * no copy ends the search, so few histories are read.
 */
async function findOriginal(
  store: Store,
  histories: HistoryReader,
  { id, revisions }: RunRecord,
  shown: Revision | undefined,
): Promise<string | null> {
  let original: string | null = null;
  for (const { antenna, telescope, result } of shown?.antennas ?? []) {
    if (!result || telescope === null) continue;
    const own = originalOf(await histories({ telescope, antenna }), id);
    if (own === null || own !== (original ?? own)) return null;
    original = own;
  }
  if (original === null) return null;
  const earlier = reducedScans((await readRun(store, original))?.revisions ?? []);
  return reducedScans(revisions).some((scans) => earlier.includes(scans)) ? original : null;
}

async function describeHead(
  store: Store,
  histories: HistoryReader,
  record: RunRecord,
  shown: Revision | undefined,
): Promise<Omit<ListedRun, "antennas">> {
  const { id, createdAt, closed, revisions } = record;
  const status = shown && (closed || shown !== revisions.at(-1)) ? revisionStatus(shown) : "processing";
  const error = shown && status === "failed" ? (shown.error ?? messagesOf(failures(shown.antennas)).join(" ")) : null;
  const copyOf = await findOriginal(store, histories, record, shown);
  const missingSettings = missingKeys(shown ? [shown, ...shown.antennas] : []);
  return {
    id,
    status,
    error,
    missingSettings,
    ...runFacts(record, shown),
    fileName: fileNameOf(record),
    copyOf,
    createdAt,
  };
}

export async function describeListedRun(store: Store, histories: HistoryReader, record: RunRecord): Promise<ListedRun> {
  const newest = record.revisions.at(-1);
  const antennas = (newest?.antennas ?? []).map((job) => {
    const { correctionMm = null, action = null, trusted = null } = job.result?.summary.focus ?? {};
    return {
      antenna: job.antenna,
      telescope: job.telescope,
      status: jobStatus(job),
      missingSettings: missingKeys([job]),
      correctionMm,
      action,
      trusted,
    };
  });
  return { ...(await describeHead(store, histories, record, newest)), antennas };
}

export async function describeRun(
  store: Store,
  record: RunRecord,
  { revision: number, scienceFrequencyGHz }: Science & { revision?: number } = {},
): Promise<Run> {
  const shown = findRevision(record, number);
  const histories = createHistoryReader(store);
  const stored = shown?.antennas.some(isUnfinished) ? await listOutcomes(store, record) : new Set<string>();
  const antennas = await mapCalls(shown?.antennas ?? [], async (job): Promise<RunAntenna> => {
    const { antenna, telescope, error, needs = null, options } = job;
    const outcomes = findOutcomes(windowTasks(record, shown?.revision ?? 0, job), stored);
    const progress = await windowProgress(store, job, outcomes);
    const windows = progress.map(({ window, frequencyGHz, status, reason }) => ({
      window,
      frequencyGHz,
      status,
      reason,
    }));
    const advice = await describeAdvice(store, histories, record.id, job, { scienceFrequencyGHz });
    return {
      antenna,
      telescope,
      status: jobStatus(job),
      error,
      missingSettings: missingKeys([job]),
      needs,
      options,
      windows,
      ...advice,
    };
  });
  const head = await describeHead(store, histories, record, shown);
  const added = [
    ...futureDate(head),
    ...failures(shown?.antennas ?? []),
    ...antennas.flatMap(lostWindows),
    ...(head.copyOf === null ? [] : [warning("run-is-copy", "run", { runId: head.copyOf })]),
  ];
  return {
    ...head,
    copiedTo: record.copiedTo,
    waiting: record.intake?.waiting ?? null,
    retryable: shown !== undefined && isRetryable(shown),
    revision: shown?.revision ?? null,
    revisions: record.revisions.map((each) => {
      const { revision, createdAt, cause, options, antennaOptions } = each;
      return { revision, createdAt, cause, status: revisionStatus(each), options, antennaOptions };
    }),
    settings: shown?.settings ?? wholeSettings(record.settings),
    needs: shown?.needs ?? null,
    antennas,
    warnings: [...(shown?.warnings ?? []), ...messagesOf(added)],
    findings: [...(shown?.findings ?? []), ...added],
  };
}

/** With a day's grace, for time zones. */
function futureDate({ observedAt, createdAt }: Pick<Run, "observedAt" | "createdAt">): Finding[] {
  const isFuture = observedAt !== null && Date.parse(observedAt) >= Date.parse(createdAt) + 24 * 3600 * 1000;
  return isFuture ? [warning("observed-after-upload", "run", { observedAt })] : [];
}

function missingKeys(refusals: Pick<Revision, "needs">[]): string[] {
  return [...new Set(refusals.flatMap(({ needs }) => needs?.missing.map(({ key }) => key) ?? []))];
}

function lostWindows({ antenna, status, windows }: RunAntenna): Finding[] {
  const lost = windows.filter((window) => status !== "failed" && window.status === "lost");
  return lost.map(({ window, reason }) => warning("antenna-lost-window", "window", { antenna, window, reason }));
}

async function describeAdvice(
  store: Store,
  histories: HistoryReader,
  runId: string,
  { antenna, telescope, result: published }: AntennaJob,
  science: Science,
): Promise<Pick<RunAntenna, "summary" | "tracking">> {
  if (!published || telescope === null) return { summary: null, tracking: null };
  const { prefix, summary: stored } = published;
  const result = science.scienceFrequencyGHz === undefined ? undefined : await readResult(store, prefix);
  const summary = result ? summariseResult({ result, hasPanels: stored.hasPanels }, science) : stored;
  const own = { runId, focus: summary.focus, result: async () => result ?? readResult(store, prefix) };
  return { summary, tracking: await describeTracking(await histories({ telescope, antenna }), own) };
}
