import { isInFuture } from "../../core/advice/follow-up.ts";
import { decideVerdict, judgeResult } from "../../core/advice/verdict.ts";
import { type Finding, messagesOf, warning } from "../../core/findings/finding.ts";
import { findDataSets } from "../../core/formats/datasets/find-data-sets.ts";
import { baseName } from "../../core/formats/file-role.ts";
import { perAxis } from "../../core/results/vectors.ts";
import type { Verdict } from "../../core/results/verdict.ts";
import { wholeSettings } from "../../core/settings.ts";
import { runFacts } from "../shared/history/run-facts.ts";
import { readResult } from "../shared/results/stored-result.ts";
import { jobFingerprint } from "../shared/runs/fingerprint.ts";
import { isRetryable } from "../shared/runs/revisions.ts";
import { type AntennaJob, isUnfinished, type Revision, type RunRecord } from "../shared/runs/run-record.ts";
import { readRun } from "../shared/runs/update-run.ts";
import { mapCalls } from "../shared/store/map-calls.ts";
import type { Store } from "../shared/store/store.ts";
import { unlessDamaged } from "../shared/store/stored-format.ts";
import { findOutcomes, listOutcomes, windowProgress } from "../shared/windows/window-outcomes.ts";
import { windowTasks } from "../shared/windows/window-task.ts";
import type { Science } from "./describe-history.ts";
import { createHistoryReader, type HistoryReader } from "./find-history.ts";
import { findRevision } from "./find-result.ts";
import { findStanding, trackingOf } from "./find-standing.ts";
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

const failures = (jobs: Pick<AntennaJob, "antenna" | "error">[]): Finding[] =>
  jobs.flatMap(({ antenna, error }) =>
    error === null ? [] : warning("antenna-failed", "antenna", { antenna, error }),
  );

function fileNameOf({ uploadName, copiedTo, uploads }: RunRecord): string | null {
  const files = uploads.flatMap((upload) => upload.files);
  const dataSets = findDataSets(
    files.flatMap(({ name, sizeBytes, pieces }) => (pieces ? { name, size: sizeBytes } : [])),
  );
  const held = dataSets.some(({ name }) => name) ? dataSets : files;
  const name = uploadName ?? copiedTo?.replace(/\/$/, "") ?? (held.length === 1 ? held[0].name : undefined);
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
  record: RunRecord,
  shown: Revision | undefined,
): Promise<string | null> {
  let original: string | null = null;
  for (const job of shown?.antennas ?? []) {
    if (!job.result) continue;
    const own = (await findStanding(histories, record, job)).neighbours?.copyOf ?? null;
    if (own === null || own !== (original ?? own)) return null;
    original = own;
  }
  if (original === null) return null;
  // Whatever is wrong with that run's record is its own to report.
  const earlier = await readRun(store, original).then(
    (other) => reducedScans(other?.revisions ?? []),
    (): string[] => [],
  );
  return reducedScans(record.revisions).some((scans) => earlier.includes(scans)) ? original : null;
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

/** Only an antenna's latest result is read, so a page of old runs costs no more than their records. */
async function findVerdict(
  store: Store,
  histories: HistoryReader,
  record: RunRecord,
  job: AntennaJob,
): Promise<Verdict | null> {
  if (!job.result) return null;
  const { prefix, summary } = job.result;
  const { followUp } = await findStanding(histories, record, job);
  if (followUp.laterRunId !== null) return decideVerdict(summary.focus, summary.findings, followUp);
  return judgeResult(await readResult(store, prefix), {}, followUp).verdict;
}

export async function describeListedRun(store: Store, histories: HistoryReader, record: RunRecord): Promise<ListedRun> {
  const newest = record.revisions.at(-1);
  const antennas = await mapCalls(newest?.antennas ?? [], async (job) => {
    const { antenna, telescope, result } = job;
    const { correctionMm = null, action = null } = result?.summary.focus ?? {};
    const named = { antenna, telescope, status: jobStatus(job), missingSettings: missingKeys([job]), correctionMm };
    const verdict = await unlessDamaged(findVerdict(store, histories, record, job), () => null);
    if (!verdict) return { ...named, status: result ? "failed" : named.status, action: null, trusted: null, verdict };
    const trusted = verdict.action !== "untrusted" && verdict.action !== "sign-reversed";
    return { ...named, action: trusted ? action : perAxis(() => "leave" as const), trusted, verdict };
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
    const advice = await unlessDamaged(
      describeAdvice(store, histories, record, job, { scienceFrequencyGHz }),
      ({ message }) => ({ ...NO_ADVICE, status: "failed" as const, error: message }),
    );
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
  const findings = [
    ...(shown?.findings ?? []),
    ...futureDate(head),
    ...failures(antennas),
    ...antennas.flatMap(lostWindows),
    ...(head.copyOf === null ? [] : [warning("run-is-copy", "run", { runId: head.copyOf })]),
  ];
  const isAllDamaged = head.status === "done" && antennas.every(({ status }) => status === "failed");
  return {
    ...head,
    ...(isAllDamaged && { status: "failed", error: messagesOf(failures(antennas)).join(" ") }),
    copiedTo: record.copiedTo,
    waiting: record.intake?.waiting ?? null,
    retryable: shown !== undefined && isRetryable(shown),
    revision: shown?.revision ?? null,
    revisions: record.revisions.map((each) => {
      const { revision, createdAt, cause, options, antennaOptions } = each;
      return { revision, createdAt, cause, status: revisionStatus(each), options, antennaOptions };
    }),
    settings: shown?.settings ?? wholeSettings(record.settings),
    standing: shown?.standing ?? null,
    needs: shown?.needs ?? null,
    antennas,
    warnings: messagesOf(findings),
    findings,
  };
}

function futureDate({ observedAt, createdAt }: Pick<Run, "observedAt" | "createdAt">): Finding[] {
  const isFuture = observedAt !== null && isInFuture(observedAt, createdAt);
  return isFuture ? [warning("observed-after-upload", "run", { observedAt })] : [];
}

function missingKeys(refusals: Pick<Revision, "needs">[]): string[] {
  return [...new Set(refusals.flatMap(({ needs }) => needs?.missing.map(({ key }) => key) ?? []))];
}

function lostWindows({ antenna, status, windows }: RunAntenna): Finding[] {
  const lost = windows.filter((window) => status !== "failed" && window.status === "lost");
  return lost.map(({ window, reason }) => warning("antenna-lost-window", "window", { antenna, window, reason }));
}

const NO_ADVICE = { summary: null, verdict: null, tracking: null };

async function describeAdvice(
  store: Store,
  histories: HistoryReader,
  record: RunRecord,
  job: AntennaJob,
  science: Science,
): Promise<Pick<RunAntenna, keyof typeof NO_ADVICE> & Partial<RunAntenna>> {
  if (!job.result) return NO_ADVICE;
  const { prefix, summary } = job.result;
  const [stored, standing] = await Promise.all([readResult(store, prefix), findStanding(histories, record, job)]);
  const { result, focus, remaining, verdict } = judgeResult(stored, science, standing.followUp);
  const { warnings, findings } = result;
  return { summary: { ...summary, focus, warnings, findings }, verdict, tracking: trackingOf(standing, remaining) };
}
