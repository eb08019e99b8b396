import { outdatedAdvice } from "../../../../core/advice/recommend-focus.ts";
import { type Finding, messagesOf, warning } from "../../../../core/findings/finding.ts";
import type { AntennaSummary } from "../../../../core/results/antenna-summary.ts";
import type { AntennaReduction, WindowView } from "../../../../core/results/reduction.ts";
import type { ReductionOptions } from "../../../../core/settings.ts";
import { wholeSettings } from "../../../../core/settings.ts";
import type { AntennaHistory } from "../../history/antenna-history.ts";
import type { AntennaJob, Revision, RunRecord } from "../../runs/run-record.ts";
import type { Migration } from "./migration.ts";

type StoredResult = Pick<AntennaReduction, "result">;
type StoredMaps = Pick<AntennaReduction, "maps" | "panels">;

export const fromFormat1: Migration = {
  record: migrateRecord,
  history: migrateHistory,
  result: migrateResult,
  maps: migrateMaps,
  view: (view: WindowView) => ({ ...view, scanPath: null }),
};

function uncoded(warnings: string[], scope: Finding["scope"]): Finding[] {
  return warnings.map((text) => warning("uncoded", scope, { text }));
}

/** Format 1 kept only the words of what it found in an upload, a revision or a job. */
function worded(part: object, scope: Finding["scope"]): Finding[] {
  return uncoded((part as { warnings: string[] }).warnings, scope);
}

export const NEAR_FIELD_OUTDATED = "near-field-outdated";

function nearFieldFindings({ transmitter }: ReductionOptions): Finding[] {
  if (!transmitter) return [];
  const { rangeM, refocusMm = 0 } = transmitter;
  const message = `Release 0.1 reduced this scan of a transmitter at ${rangeM} m with a linear near-field formula, so its z is off: by about 0.3 mm on a 6 m dish at 200 m, and 1 mm on a 12 m dish at 315 m. Reduce the run again, with no changes, before you move the mirror or a panel.`;
  return [{ code: NEAR_FIELD_OUTDATED, severity: "doubt", scope: "antenna", numbers: { rangeM, refocusMm }, message }];
}

/** Format 1 listed a result's doubts first among its warnings. */
function resultFindings(
  warnings: string[],
  doubtCount: number,
  options: ReductionOptions,
): { warnings: string[]; findings: Finding[] } {
  const all = uncoded(warnings, "antenna");
  const doubts = all.slice(0, doubtCount).map((finding): Finding => ({ ...finding, severity: "doubt" }));
  const findings = [...nearFieldFindings(options), ...doubts, ...all.slice(doubtCount)];
  return { warnings: messagesOf(findings), findings };
}

function migrateResult({ result, ...rest }: StoredResult): StoredResult {
  const outdated = messagesOf(nearFieldFindings(result.options));
  const { trusted, doubts } = result.quality;
  return {
    ...rest,
    result: {
      ...result,
      ...resultFindings(result.warnings, doubts.length, result.options),
      quality: { ...result.quality, trusted: trusted && outdated.length === 0, doubts: [...outdated, ...doubts] },
      selfCalibration: null,
      elevationDeg: null,
      zernikes: [],
      windows: result.windows.map((window) => ({ ...window, scan: null })),
    },
  };
}

function migrateMaps({ maps, panels }: StoredMaps): StoredMaps {
  return { maps, panels: panels && { ...panels, findings: uncoded(panels.warnings, "panel") } };
}

function migrateSummary(summary: AntennaSummary, options: ReductionOptions): AntennaSummary {
  const { focus, warnings } = summary;
  const findings = nearFieldFindings(options);
  return {
    ...summary,
    // A summary does not say how many doubts there are, but an untrusted one has at least one.
    ...resultFindings(warnings, focus.trusted ? 0 : 1, options),
    diameterM: null,
    optics: "cassegrain",
    elevationDeg: null,
    startedAt: null,
    repeatabilityMm: focus.uncertaintyMm,
    focus: { ...focus, ...(findings.length > 0 && outdatedAdvice(focus)), bestPositionMm: null, findings },
  };
}

function migrateJob(job: AntennaJob): AntennaJob {
  const result = job.result && { ...job.result, summary: migrateSummary(job.result.summary, job.options) };
  return { ...job, findings: worded(job, "antenna"), result };
}

function migrateRevision(revision: Revision): Revision {
  const { antennas, antennaOptions, options, label, observedAt } = revision;
  const inForce = antennas.find(({ antenna }) => !antennaOptions[antenna])?.options ?? wholeSettings(options);
  return {
    ...revision,
    settings: { ...inForce, ...(label !== null && { label }), ...(observedAt !== null && { observedAt }) },
    notes: null,
    observedTime: null,
    findings: worded(revision, "run"),
    antennas: antennas.map(migrateJob),
  };
}

function migrateRecord(record: RunRecord): RunRecord {
  return {
    ...record,
    uploadName: null,
    settings: {},
    edits: {},
    lease: null,
    readings: null,
    uploads: record.uploads.map((upload) => ({ ...upload, findings: worded(upload, "run") })),
    revisions: record.revisions.map(migrateRevision),
  };
}

/** `completeEntries` fills in what only the runs' records know, such as which were in the near field. */
function migrateHistory({ antenna, entries }: AntennaHistory): Pick<AntennaHistory, "antenna" | "entries" | "moves"> {
  const unknown = { observedTime: null, elevationDeg: null, options: {}, digests: null };
  return {
    antenna,
    entries: entries.map((entry) => ({ ...entry, ...unknown, repeatabilityMm: entry.uncertaintyMm })),
    moves: [],
  };
}
