import type { AntennaId } from "../../../core/antenna-id.ts";
import type { Finding } from "../../../core/findings/finding.ts";
import type { NeededSettings } from "../../../core/formats/needed-settings.ts";
import type { RunFacts } from "../../../core/formats/plan-run.ts";
import type { FileSurvey } from "../../../core/formats/survey.ts";
import type { Part } from "../../../core/formats/types.ts";
import type { AntennaSummary } from "../../../core/results/antenna-summary.ts";
import type {
  OptionOverrides,
  ReductionOptions,
  RunSettings,
  SettingsOverrides,
  TelescopeSettings,
} from "../../../core/settings.ts";

/** Among a job's inputs a data set is one, whose name ends in "/". */
export interface InputFile {
  name: string;
  sha256: string;
  sizeBytes: number;
  /** What planning has to know of it. Absent among a job's inputs, and may be in an earlier format. */
  survey?: FileSurvey;
  /** Of a data set's file: the keys of its pieces, in order. `sha256` is then a hash of their hashes. */
  pieces?: string[];
}

/** One uploaded object, and the plain files that it held. */
export interface TakenUpload {
  key: string;
  etag: string;
  files: InputFile[];
  findings: Finding[];
  /** The names of the files in it that are no data. */
  passedOver?: string[];
  /** What a multipart body says of its run. */
  form?: { name: string | null; settings: SettingsOverrides };
  error: string | null;
}

export interface PlannedWindow {
  window: number;
  frequencyGHz: number;
  status: "processing" | "done" | "lost" | "excluded";
  /** Why it is lost or excluded. */
  reason: string | null;
  /** The name of one of the antenna's inputs. */
  file: string | null;
  polarisation?: string | null;
  otherFiles?: string[];
  part?: Part;
}

export interface PublishedResult {
  /** The prefix of the result's objects. */
  prefix: string;
  algorithmVersion: number;
  summary: AntennaSummary;
}

/** Unfinished while it has neither a result nor an error. */
export interface AntennaJob {
  antenna: AntennaId;
  telescope: string | null;
  options: ReductionOptions;
  inputs: InputFile[];
  windows: PlannedWindow[];
  findings: Finding[];
  result: PublishedResult | null;
  error: string | null;
  /** Set where settings would mend the error. */
  needs?: NeededSettings;
  crashed: boolean;
}

/** What replaces the upload's settings: for all antennas, and for single ones instead. */
export interface Overrides {
  options: SettingsOverrides;
  antennaOptions: Record<string, OptionOverrides>;
}

/** One reduction of the run's files. A finished revision never changes. */
export interface Revision extends Overrides, RunFacts {
  revision: number;
  createdAt: string;
  cause: "upload" | "options" | "retry";
  /** Names the set of files; null if reading them crashed. */
  filesName: string | null;
  /** Lets a request recognise the revision that it wrote. */
  requestId?: string;
  /** The stored telescope's settings when this was planned, with its name. */
  standing?: TelescopeSettings;
  /** Those in force: the telescope's, then run.json's, then the upload request's, then `options`. */
  settings: RunSettings;
  findings: Finding[];
  error: string | null;
  needs?: NeededSettings;
  antennas: AntennaJob[];
  /** The ids of the runs that hold the second and later maps in its data sets. */
  furtherRuns?: string[];
}

/** A folder that was still changing. It is read if it gives the same listing at that time. */
export interface FolderWatch {
  listing: string;
  until: string;
}

/** Set while ingest has something to decide. */
export interface Intake {
  /** Null while an invocation is at work on it. */
  waiting: { for: string[]; until: string } | null;
  /** Whether the user said not to wait. */
  told: boolean;
  watch?: FolderWatch;
}

export interface TrackedAntenna {
  telescope: string;
  antenna: AntennaId;
}

/** Corrections made after the upload. They hold for every revision, and need no reduction. */
export interface RunEdits {
  label?: string;
  /** A date, or a date and time in UTC. */
  observedAt?: string;
  notes?: string;
}

/** The one object of a run that changes, always by compare and swap. */
export interface RunRecord {
  id: string;
  /** Rises when a deleted folder is copied again, which keeps the old run's stray objects apart. */
  generation: number;
  createdAt: string;
  updatedAt: string;
  copiedTo: string | null;
  /** The content type of a posted multipart body, which holds its boundary. */
  formType: string | null;
  /** The posted file's name, where the request gave one. */
  uploadName: string | null;
  /** Sent with the upload request. They replace run.json's keys in every revision. */
  settings: SettingsOverrides;
  edits: RunEdits;
  deleted: boolean;
  /** True when nothing is left to do. An open run has a pending marker. */
  closed: boolean;
  /** How often the run has been opened. */
  epoch: number;
  /** How often the sweep has found it stalled since then. */
  stalls: number;
  intake: Intake | null;
  /** The event whose invocation last opened the intake. It only saves work: two holders give the same result. */
  lease: string | null;
  /** How often the uploads have been read since the last pause in copying. */
  readings: { count: number; lastAt: string } | null;
  uploads: TakenUpload[];
  /** What the newest revision went ahead without, and so is not waited for again. */
  acceptedGaps: string[];
  revisions: Revision[];
  /** Every history that may name this run. */
  tracked: TrackedAntenna[];
}

export function isUnfinished(job: AntennaJob): boolean {
  return job.result === null && job.error === null;
}

export function unfinishedJobs(record: RunRecord): { revision: number; job: AntennaJob }[] {
  return record.revisions.flatMap(({ revision, antennas }) =>
    antennas.filter(isUnfinished).map((job) => ({ revision, job })),
  );
}
