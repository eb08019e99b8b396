import { fileRole, filesOfAntenna } from "../../../core/formats/file-role.ts";
import { type AntennaPlan, type ListedFile, planRun, type RunPlan } from "../../../core/formats/plan-run.ts";
import { InputError } from "../../../core/input-error.ts";
import type { ReductionOptions } from "../../../core/settings.ts";
import type { Context } from "../context.ts";
import { nameFor } from "../store/digest.ts";
import { mapCalls } from "../store/map-calls.ts";
import { requireStored } from "../store/stored-format.ts";
import { keys } from "./keys.ts";
import { nextRevision } from "./revisions.ts";
import type { AntennaJob, InputFile, PlannedWindow, Revision, RunRecord } from "./run-record.ts";
import { isFolder, listSettingsAbove } from "./run-source.ts";

const ADVICE = "Put run.json in the folder or archive that holds the window files.";

/** Works out what is to be done with the files that the run has taken. Bad input gives a revision with an error. */
export async function planRevision(
  context: Context,
  record: RunRecord,
  request: Partial<Pick<Revision, "cause" | "requestId" | "options" | "antennaOptions">> = {},
): Promise<Revision> {
  const files = record.uploads
    .flatMap((upload) => upload.files)
    .sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
  const error = record.uploads.find((upload) => upload.error !== null)?.error ?? null;
  const warnings = record.uploads.flatMap((upload) => upload.warnings);
  const revision = {
    ...nextRevision(context, record),
    ...request,
    filesName: nameFor(files, error, warnings),
    warnings,
    error,
  };
  if (error !== null) return revision;

  const isSettings = ({ name }: InputFile): boolean => fileRole(name)?.kind === "settings";
  if (isFolder(record) && files.length > 0 && files.every(isSettings)) {
    return { ...revision, error: `${files[0].name} has no run files beside it, and is applied to no run. ${ADVICE}` };
  }
  const above = files.some(isSettings) ? [] : await listSettingsAbove(context.store, record);
  const unapplied = above.map((key) => `${key} was not applied to this run. ${ADVICE}`);

  const listed = await mapCalls(files, (file) => listFile(context, record, file));
  try {
    const plan = planRun(listed, revision.options);
    const antennas = plan.antennas.map(({ antenna }, index) => {
      const own = revision.antennaOptions[antenna];
      const { antennas, options }: RunPlan = own ? planRun(listed, own) : plan;
      return planJob(antennas[index], options, files);
    });
    const { label, observedAt } = plan;
    const all = [...unapplied, ...warnings, ...plan.warnings, ...futureDateWarnings(observedAt, revision.createdAt)];
    return { ...revision, label, observedAt, warnings: all, antennas };
  } catch (fault) {
    if (fault instanceof InputError) return { ...revision, error: fault.message };
    throw fault;
  }
}

/** A day's grace, for time zones. */
function futureDateWarnings(observedAt: string | null, now: string): string[] {
  if (observedAt === null || Date.parse(observedAt) < Date.parse(now) + 24 * 3600 * 1000) return [];
  return [
    `The observing date, ${observedAt}, is in the future, so newer runs will not replace this one as the latest. Delete the run, and upload it with the right observedAt.`,
  ];
}

async function listFile({ store }: Context, record: RunRecord, { name, sha256 }: InputFile): Promise<ListedFile> {
  const kind = fileRole(name)?.kind;
  if (kind !== "metadata" && kind !== "settings") return { name, digest: sha256 };
  return { name, digest: sha256, bytes: (await requireStored(store, keys.input(record, sha256))).bytes };
}

function planJob(plan: AntennaPlan, options: ReductionOptions, files: InputFile[]): AntennaJob {
  const { antenna } = plan;
  const job = { antenna, options, inputs: filesOfAntenna(files, antenna), result: null, crashed: false };
  if ("error" in plan) return { ...job, telescope: null, windows: [], warnings: [], error: plan.error };

  const windows = plan.windows.map(({ window, frequencyGHz, file, excluded }): PlannedWindow => {
    const planned = { window, frequencyGHz, file };
    if (excluded) return { ...planned, status: "excluded", reason: "the options exclude it" };
    if (file === null) return { ...planned, status: "lost", reason: "it has no file" };
    return { ...planned, status: "processing", reason: null };
  });
  return { ...job, telescope: plan.telescope, windows, warnings: plan.warnings, error: null };
}
