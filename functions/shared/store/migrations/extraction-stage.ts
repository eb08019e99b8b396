import { fileRole } from "../../../../core/formats/file-role.ts";
import { siteOf } from "../../../../core/formats/readers/reader.ts";
import type { Part } from "../../../../core/formats/types.ts";
import type { AntennaJob, InputFile, PlannedWindow, RunRecord } from "../../runs/run-record.ts";
import type { Migration } from "./migration.ts";

function migrateJob(job: AntennaJob): AntennaJob {
  const windows = job.windows.map((window): PlannedWindow => {
    const { phaseFile, ...stream }: Part & { phaseFile?: string } = window.part ?? {};
    const site = window.status === "processing" ? siteOf(job.options, job.telescope ?? "") : undefined;
    return { ...window, otherFiles: phaseFile ? [phaseFile] : undefined, part: { ...stream, site } };
  });
  return { ...job, windows };
}

/** Earlier surveys of other sites' files can have wrong frequencies and dates, so the next revision makes them again. */
const withoutSurvey = (file: InputFile): InputFile => (fileRole(file.name) ? file : { ...file, survey: undefined });

/** Before extraction was a stage, a window's task named its files. */
export const extractionStage: Migration = {
  record: (record: RunRecord): RunRecord => ({
    ...record,
    uploads: record.uploads.map((upload) => ({ ...upload, files: upload.files.map(withoutSurvey) })),
    revisions: record.revisions.map((revision) => ({ ...revision, antennas: revision.antennas.map(migrateJob) })),
  }),
  // Such a task has no samples to reduce. The run's next nudge has them extracted, and writes it anew.
  task: () => undefined,
};
