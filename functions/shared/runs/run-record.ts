import type { ReductionOptions } from "../../../core/settings.ts";
import type { AntennaSummary, WindowProgress } from "../../api/schemas/run.ts";

export interface InputFile {
  name: string;
  sha256: string;
  sizeBytes: number;
}

/** One uploaded object, and the plain files that it held. */
export interface TakenUpload {
  key: string;
  etag: string;
  files: InputFile[];
  warnings: string[];
  error: string | null;
}

export interface PlannedWindow extends WindowProgress {
  /** The name of one of the antenna's inputs. */
  file: string | null;
}

export interface PublishedResult {
  /** The prefix of the result's objects. */
  prefix: string;
  algorithmVersion: number;
  summary: AntennaSummary;
}

/** Unfinished while it has neither a result nor an error. */
export interface AntennaJob {
  antenna: number;
  telescope: string | null;
  options: ReductionOptions;
  inputs: InputFile[];
  windows: PlannedWindow[];
  warnings: string[];
  result: PublishedResult | null;
  error: string | null;
  crashed: boolean;
}

/** What replaces run.json's options: for all antennas, and for single ones instead. */
export interface Overrides {
  options: ReductionOptions;
  antennaOptions: Record<string, ReductionOptions>;
}

/** One reduction of the run's files. A finished revision never changes. */
export interface Revision extends Overrides {
  revision: number;
  createdAt: string;
  cause: "upload" | "options" | "retry";
  /** Names the set of files; null if reading them crashed. */
  filesName: string | null;
  /** Lets a request recognise the revision that it wrote. */
  requestId?: string;
  label: string | null;
  observedAt: string | null;
  warnings: string[];
  error: string | null;
  antennas: AntennaJob[];
}

/** Set while ingest has something to decide. */
export interface Intake {
  waiting: { for: string[]; until: string } | null;
  /** Whether the user said not to wait. */
  told: boolean;
}

export interface TrackedAntenna {
  telescope: string;
  antenna: number;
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
  deleted: boolean;
  /** True when nothing is left to do. An open run has a pending marker. */
  closed: boolean;
  /** How often the run has been opened. */
  epoch: number;
  /** How often the sweep has found it stalled since then. */
  stalls: number;
  intake: Intake | null;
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
