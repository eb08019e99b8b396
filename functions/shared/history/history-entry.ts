import { focusOptions } from "../../../core/advice/focus-scan.ts";
import { antennaKey } from "../../../core/settings.ts";
import { jobFingerprint } from "../runs/fingerprint.ts";
import type { AntennaJob, Revision, RunRecord, TrackedAntenna } from "../runs/run-record.ts";
import { readRun } from "../runs/update-run.ts";
import { nameFor } from "../store/digest.ts";
import { mapCalls } from "../store/map-calls.ts";
import type { Store } from "../store/store.ts";
import { unlessDamaged } from "../store/stored-format.ts";
import { type AntennaHistory, historyKey, type StoredEntry } from "./antenna-history.ts";
import { runFacts } from "./run-facts.ts";

/**
 * An entry from format 1 has no digests, which tell a copy, and is trusted even if its run was in the near field.
 * It is made again from its run's record on each read, until the history is next written.
 */
export async function completeEntries(store: Store, history: AntennaHistory): Promise<AntennaHistory> {
  if (history.entries.every(({ digests }) => digests)) return history;
  const entries = await mapCalls(history.entries, async (entry) => {
    if (entry.digests) return entry;
    const record = await unlessDamaged(readRun(store, entry.runId), () => undefined);
    return entryFor(record, { telescope: entry.telescope, antenna: history.antenna }) ?? entry;
  });
  return { ...history, entries };
}

function jobOf({ antennas }: Revision, { antenna }: Pick<TrackedAntenna, "antenna">): AntennaJob | undefined {
  return antennas.find((job) => antennaKey(job.antenna) === antennaKey(antenna));
}

/** The antenna's newest result. A revision that fails takes no scan away, but one that has no such antenna does. */
export function entryFor(record: RunRecord | undefined, place: TrackedAntenna): StoredEntry | undefined {
  const revision = record?.revisions.findLast((each) => {
    const job = jobOf(each, place);
    return job ? job.result !== null : each.antennas.some(({ result }) => result);
  });
  const job = revision && jobOf(revision, place);
  if (!record || !revision || !job?.result || !job.telescope) return undefined;
  const { antenna, telescope, result, options } = job;
  if (historyKey({ telescope, antenna }) !== historyKey(place)) return undefined;
  const { secondaryOffsetMm, repeatabilityMm, surfaceRmsUm, elevationDeg, startedAt, focus, findings } = result.summary;
  const { label, observedAt, observedTime } = runFacts(record, revision, startedAt);
  const newest = record.revisions[record.revisions.length - 1];

  // What was uploaded tells a copy, so a label, a correction or a later revision does not hide one.
  const first =
    record.revisions.find((each) => each.filesName === revision.filesName && jobOf(each, job)?.result) ?? revision;
  const firstJob = jobOf(first, job) ?? job;
  const uploaded = runFacts({ ...record, edits: {} }, first, startedAt);
  const data = jobFingerprint(job);
  const upload = nameFor(data, firstJob.options, firstJob.telescope, first.observedAt, first.observedTime);
  return {
    runId: record.id,
    revision: revision.revision,
    revisionFailed: (newest.error ?? jobOf(newest, place)?.error ?? null) !== null,
    label,
    date: observedAt ?? record.createdAt.slice(0, 10),
    dateSource: observedAt === null ? "uploaded" : "observed",
    observedTime,
    firstObserved: uploaded.observedTime ?? uploaded.observedAt,
    createdAt: record.createdAt,
    elevationDeg,
    secondaryOffsetMm,
    uncertaintyMm: focus.uncertaintyMm,
    repeatabilityMm,
    surfaceRmsUm,
    surfaceTrusted: findings.every(({ severity }) => severity !== "doubt"),
    action: focus.action,
    trusted: focus.trusted,
    options: focusOptions(options),
    actuators: focus.actuators,
    isOffset: result.summary.isOffset,
    telescope,
    resultPrefix: result.prefix,
    digests: { data, upload },
  };
}
