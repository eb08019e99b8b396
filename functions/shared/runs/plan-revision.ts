import { messagesOf, warning } from "../../../core/findings/finding.ts";
import { fileRole, isNearMiss } from "../../../core/formats/file-role.ts";
import { needsBytes } from "../../../core/formats/listed-file.ts";
import { NeedsSettingsError } from "../../../core/formats/needed-settings.ts";
import { selectionOf, telescopeOf } from "../../../core/formats/plan-data-sets.ts";
import { type AntennaPlan, type ListedFile, planRun, readSettings } from "../../../core/formats/plan-run.ts";
import { whyUnused } from "../../../core/formats/plan-windows.ts";
import { InputError } from "../../../core/input-error.ts";
import { mergeSettings, type SettingsOverrides } from "../../../core/settings.ts";
import type { Context } from "../context.ts";
import { nameFor } from "../store/digest.ts";
import { mapCalls } from "../store/map-calls.ts";
import { requireStored } from "../store/stored-format.ts";
import { findStanding } from "../telescopes/stored-telescope.ts";
import { keys } from "./keys.ts";
import { nextRevision } from "./revisions.ts";
import type { AntennaJob, InputFile, PlannedWindow, Revision, RunRecord } from "./run-record.ts";
import { isFolder, listSettingsAbove } from "./run-source.ts";
import { listDataSet, storedDataSets } from "./stored-source.ts";

const isSettings = ({ name }: InputFile): boolean => fileRole(name)?.kind === "settings";

/** Works out what is to be done with the files that the run has taken. Bad input gives a revision with an error. */
export async function planRevision(
  context: Context,
  record: RunRecord,
  request: Partial<Pick<Revision, "cause" | "requestId" | "options" | "antennaOptions">> = {},
  { keepStanding = false } = {},
): Promise<Revision> {
  const files = record.uploads
    .flatMap((upload) => upload.files)
    .sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
  const inputs = files.map(({ name, sha256, sizeBytes }) => ({ name, sha256, sizeBytes }));
  const error = record.uploads.find((upload) => upload.error !== null)?.error ?? null;
  const unpacking = record.uploads.flatMap((upload) => upload.findings);
  const filesName = nameFor(inputs, error, messagesOf(unpacking));
  const revision = { ...nextRevision(context, record), ...request, filesName, findings: unpacking, error };
  if (error !== null) return revision;

  if (isFolder(record) && files.length > 0 && files.every(isSettings)) {
    const advice = "Put run.json in the folder or archive that holds the data.";
    return { ...revision, error: `${files[0].name} has no run files beside it, and is applied to no run. ${advice}` };
  }
  const above = files.some(isSettings) ? [] : await listSettingsAbove(context.store, record);
  const unapplied = above.map((file) => warning("settings-not-applied", "run", { file }));

  const own = mergeSettings(record.settings, revision.options);
  try {
    const listed = await listFiles(context, record, files);
    const dataSets = storedDataSets(files);
    const surveyed = (settings: SettingsOverrides): Promise<ListedFile[]> =>
      mapCalls(dataSets, (dataSet) => listDataSet(context.store, record, dataSet, selectionOf(settings)));
    const stated = mergeSettings(readSettings(listed, {}).settings, own);
    const telescope = stated.telescope ?? telescopeOf(await surveyed(stated));
    if (!keepStanding) revision.standing = await findStanding(context.store, telescope, revision.standing);
    const forAll = mergeSettings({ standing: revision.standing }, own);
    const overrides = mergeSettings(forAll, { antennas: revision.antennaOptions });
    await fetchForColumns(context, record, listed, overrides);
    // Kept even if planning fails, so that the user can see what there is and add to it.
    revision.settings = readSettings(listed, forAll).settings;
    const all = [...listed, ...(await surveyed(revision.settings))];
    const whole = planRun(all, overrides);
    const furtherRuns = whole.settings.map ? [] : furtherRunIds(record, whole.antennas);
    const plan = furtherRuns.length > 0 ? planRun(all, { ...overrides, map: 1 }) : whole;
    if (furtherRuns.length > 0) plan.findings.push(warning("maps-in-other-runs", "run", { runIds: furtherRuns }));
    const { label, notes, observedAt, observedTime } = plan;
    const findings = [...unapplied, ...unpacking, ...plan.findings];
    const jobs = plan.antennas.map((antenna) => planJob(antenna, [...inputs, ...dataSets.map(({ input }) => input)]));
    return {
      ...revision,
      label,
      notes,
      observedAt,
      observedTime,
      findings,
      antennas: jobs,
      ...(furtherRuns.length > 0 && { furtherRuns }),
    };
  } catch (fault) {
    if (!(fault instanceof InputError)) throw fault;
    return { ...revision, error: fault.message, ...(fault instanceof NeedsSettingsError && { needs: fault.needs }) };
  }
}

function furtherRunIds({ id, generation }: RunRecord, plans: AntennaPlan[]): string[] {
  const maps = Math.max(...plans.map(({ map = 1 }) => map));
  return Array.from({ length: maps - 1 }, (_, i) => `${id}-map${i + 2}${generation > 1 ? `-${generation}` : ""}`);
}

async function fetchFile({ store }: Context, record: RunRecord, { digest }: ListedFile): Promise<Uint8Array> {
  return (await requireStored(store, keys.input(record, digest))).bytes;
}

/** Fetches only the files whose survey is not enough: as a rule, run.json and antN.txt. */
async function listFiles(context: Context, record: RunRecord, files: InputFile[]): Promise<ListedFile[]> {
  const listed = await mapCalls(
    files.filter(({ pieces }) => !pieces),
    async ({ name, sha256: digest, survey }): Promise<ListedFile> => {
      const file = { name, digest, survey };
      return needsBytes(file) ? { ...file, bytes: await fetchFile(context, record, file) } : file;
    },
  );
  return [...listed, ...record.uploads.flatMap(leftOut)];
}

/** The files that unpacking did not keep, for a refusal to list. */
function leftOut({ passedOver = [], findings }: RunRecord["uploads"][number]): ListedFile[] {
  const ignored = findings.filter(({ code, numbers }) => code === "file-ignored" && !isNearMiss(`${numbers.file}`));
  return [
    ...passedOver.map((name) => ({ name, digest: "", survey: { format: null } })),
    ...ignored.map(({ numbers }) => ({
      name: `${numbers.file}`,
      digest: "",
      survey: { format: null, error: `${numbers.reason}` },
    })),
  ];
}

/** Adds the bytes of the tables whose columns the settings name. */
async function fetchForColumns(
  context: Context,
  record: RunRecord,
  listed: ListedFile[],
  overrides: SettingsOverrides,
): Promise<void> {
  const { settings } = readSettings(listed, overrides);
  const columns = [settings, ...Object.values(settings.antennas ?? {})].flatMap((each) => each.columns ?? []);
  for (const file of listed) {
    if (file.digest && !file.bytes && needsBytes(file, columns)) file.bytes = await fetchFile(context, record, file);
  }
}

function planJob(plan: AntennaPlan, all: InputFile[]): AntennaJob {
  const { antenna, options } = plan;
  const inputs = all.filter(({ name }) => plan.files.includes(name));
  const job = { antenna, options, inputs, result: null, crashed: false };
  if ("error" in plan) {
    const { error, needs } = plan;
    return { ...job, telescope: null, windows: [], findings: [], error, needs };
  }
  const windows = plan.windows.map((planned): PlannedWindow => {
    const { window, frequencyGHz, polarisation, file, otherFiles, part } = planned;
    return {
      window,
      frequencyGHz,
      polarisation,
      file,
      otherFiles,
      part,
      status: "processing",
      reason: null,
      ...whyUnused(planned),
    };
  });
  const { telescope, findings } = plan;
  return { ...job, telescope, windows, findings, error: null };
}
