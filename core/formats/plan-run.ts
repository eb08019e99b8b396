import { type AntennaId, compareAntennaIds } from "../antenna-id.ts";
import { type Finding, warning } from "../findings/finding.ts";
import { InputError } from "../input-error.ts";
import {
  antennaKey,
  optionsOf,
  overridden,
  type ReductionOptions,
  type RunSettings,
  runSettingsSchema,
  type SettingsOverrides,
} from "../settings.ts";
import { fileRole, folderName, isClutter } from "./file-role.ts";
import { findDate } from "./find-date.ts";
import { causeOf, mayBeMended, missingFor, type SortedFiles, sortFiles, whyNotUsable } from "./find-sources.ts";
import { LIMITS, LimitError } from "./limits.ts";
import { type ListedFile, onlyVersion, type SurveyedFile, withBytes } from "./listed-file.ts";
import { type NeededKey, NeedsSettingsError, type PassedOver } from "./needed-settings.ts";
import { type AntennaPlan, planAntenna } from "./plan-antenna.ts";
import { planDataSets, startOfMaps, surveyedDataSets } from "./plan-data-sets.ts";
import { checkSchema } from "./settings/check-schema.ts";
import { checkSettings, parseSettingsFile } from "./settings-file.ts";
import { surveyFile } from "./survey.ts";

export type { ListedFile } from "./listed-file.ts";
export type { AntennaPlan } from "./plan-antenna.ts";
export type { WindowPlan } from "./plan-windows.ts";

export interface RunFacts {
  label: string | null;
  notes: string | null;
  /** YYYY-MM-DD. */
  observedAt: string | null;
  /** YYYY-MM-DDThh:mm:ssZ, where the settings or the samples give a time of day. */
  observedTime: string | null;
}

export interface RunPlan extends RunFacts {
  /** run.json's, with the overrides. */
  settings: RunSettings;
  /** Those for all antennas. */
  options: ReductionOptions;
  findings: Finding[];
  antennas: AntennaPlan[];
}

const MAX_FILES_WARNED_OF = 20;

const byName = (a: ListedFile, b: ListedFile): number => Number(a.name > b.name) - Number(a.name < b.name);
const isSettings = ({ name }: ListedFile): boolean => fileRole(name)?.kind === "settings";

/** The settings in force: run.json's, whose keys the overrides replace or remove. */
export function readSettings(
  files: ListedFile[],
  overrides: SettingsOverrides,
): { settings: RunSettings; findings: Finding[] } {
  const file = onlyVersion(files.filter(isSettings).sort(byName), "the run's settings");
  const { settings, findings } = file ? parseSettingsFile(withBytes(file)) : { settings: {}, findings: [] };
  if (Object.keys(overrides).length === 0) return { settings, findings };
  const value = overridden(settings, checkSettings({ value: overrides }));
  return { settings: checkSchema(runSettingsSchema, { value }), findings };
}

/** Why each file that names no antenna is not used, and the settings that it lacks. */
function judgeUnclaimed(
  { unclaimed }: SortedFiles,
  settings: RunSettings,
  more: NeededKey[] = [],
): [PassedOver, NeededKey[]][] {
  return unclaimed.map((source) => {
    const missing: NeededKey[] = ["antenna", ...missingFor(source.survey, optionsOf(settings), false), ...more];
    return [whyNotUsable(source, missing), mayBeMended(source) ? missing : []];
  });
}

export const FITS_REASON = "FITS is not read. If it is UVFITS, load it into AIPS, and send the text that UVHOL writes";

const UNREAD: [RegExp, string][] = [
  [/\.(?:xlsx?|ods)$/i, "a workbook is not read, so save it as CSV"],
  [/\.fits?$/i, FITS_REASON],
];

function nothingUsable(files: SurveyedFile[], sorted: SortedFiles, settings: RunSettings): InputError {
  const unclaimed = judgeUnclaimed(sorted, settings, settings.dish ? [] : ["dish"]);
  const missing = unclaimed.flatMap(([, keys]) => keys);
  const passedOver = [...unclaimed.map(([file]) => file), ...sorted.passedOver];
  for (const { name, survey } of files) {
    if (survey.format !== null || isClutter(name) || passedOver.some(({ file }) => file === name)) continue;
    const unknown = UNREAD.find(([ending]) => ending.test(name))?.[1] ?? "not in a format that is read";
    passedOver.push({ file: name, reason: survey.error ? causeOf(name, survey.error) : unknown });
  }
  if (missing.length === 0) {
    const cause =
      "No run files were found. A run holds a MeasurementSet, a Miriad data set, sample tables, or UVHOL, HOLIS or GRASP files.";
    for (const { name } of files.filter(isSettings)) {
      passedOver.push({ file: name, reason: "it holds only settings, so send it together with the data" });
    }
    return new NeedsSettingsError(cause, [], passedOver, settings);
  }
  return new NeedsSettingsError(
    "The files do not say all that is needed to reduce them.",
    missing,
    passedOver,
    settings,
  );
}

/** What all the folders say, if they agree. */
function agreed(folders: string[], read: (folder: string) => string | null): string | null {
  const values = new Set(folders.map(read));
  return values.size === 1 ? [...values][0] : null;
}

/** The NAME of a folder NAME.holo. */
function holoName(folder: string): string | null {
  return /([^/\\]{1,200})\.holo[/\\]$/i.exec(folder)?.[1] ?? null;
}

/** Settings that name something which the run does not have. A telescope's name all its antennas, and are no fault. */
function checkUnmatched(
  settings: RunSettings,
  groups: { antenna: AntennaId }[],
  plans: AntennaPlan[],
  { standing = {} }: SettingsOverrides,
): Finding[] {
  const windows = plans.flatMap((plan) => ("windows" in plan ? plan.windows.map(({ window }) => window) : []));
  const isAbsent = (id: AntennaId): boolean => !groups.some(({ antenna }) => antennaKey(antenna) === antennaKey(id));
  const stray = [
    {
      key: "excludeWindows",
      what: "window",
      values: settings.excludeWindows?.filter((each) => !windows.includes(each)),
    },
    { key: "excludeAntennas", what: "antenna", values: settings.excludeAntennas?.filter(isAbsent) },
    { key: "onlyAntennas", what: "antenna", values: settings.onlyAntennas?.filter(isAbsent) },
    { key: "antennas", what: "antenna", values: Object.keys(settings.antennas ?? {}).filter(isAbsent) },
  ] as const;
  const findings = stray.flatMap(({ key, what, values: all = [] }) => {
    const given = key === "antennas" ? Object.keys(standing.antennas ?? {}) : (standing[key] ?? []);
    const values = all.filter((value) => !given.some((each) => each === value));
    return values.length > 0 ? [warning("setting-unmatched", "run", { key, what, values })] : [];
  });
  if (settings.antenna === undefined || !isAbsent(settings.antenna)) return findings;
  const stated = groups.map(({ antenna }) => antenna).join(", ");
  return [...findings, warning("setting-overruled", "run", { key: "antenna", value: settings.antenna, stated })];
}

/** The antennas and maps that the settings ask for. */
function choose<Scan extends { antenna: AntennaId; map?: number }>(all: Scan[], settings: RunSettings): Scan[] {
  const ids = [...new Set(all.map(({ antenna }) => antenna))];
  if (ids.length > LIMITS.antennas) {
    throw new LimitError(`The run has ${ids.length} antennas, more than the limit of ${LIMITS.antennas}.`);
  }
  const lists = (list: AntennaId[], { antenna }: Scan): boolean => list.map(antennaKey).includes(antennaKey(antenna));
  const { excludeAntennas = [], onlyAntennas = ids, map } = settings;
  const kept = all.filter((scan) => !lists(excludeAntennas, scan));
  if (kept.length === 0) throw new InputError("excludeAntennas leaves out every antenna of the run.");
  const named = kept.filter((scan) => lists(onlyAntennas, scan));
  if (named.length === 0) throw new InputError(`onlyAntennas names none of the run's antennas: ${ids.join(", ")}.`);
  const chosen = named.filter((scan) => map === undefined || (scan.map ?? 1) === map);
  if (chosen.length === 0) throw new InputError(`map is ${map}, but no antenna has so many maps.`);
  return chosen;
}

/**
 * Decides what a run's files ask for. The order of the files does not matter.
 * A fault of the whole run throws InputError; a fault of one antenna is that antenna's `error`.
 */
export function planRun(listed: ListedFile[], overrides: SettingsOverrides = {}): RunPlan {
  if (listed.length > LIMITS.fileCount) {
    throw new LimitError(`The run has ${listed.length} files, more than the limit of ${LIMITS.fileCount}.`);
  }
  const files = listed
    .filter(({ dataSet }) => !dataSet)
    .toSorted(byName)
    .map((file) => ({ ...file, survey: file.survey ?? surveyFile(withBytes(file)) }));
  const { settings, findings } = readSettings(files, overrides);
  const sorted = sortFiles(files, settings);
  const dataSets = surveyedDataSets(listed);
  const maps = planDataSets(dataSets, settings, sorted);
  const faults = listed.flatMap(({ name, dataSet }) => (dataSet && "error" in dataSet ? { name, ...dataSet } : []));
  const all = [...sorted.antennas, ...maps].sort((a, b) => compareAntennaIds(a.antenna, b.antenna));
  if (all.length === 0) throw faults[0] ? new InputError(faults[0].error) : nothingUsable(files, sorted, settings);
  const chosen = choose(all, settings);
  const settingsFiles = files.filter(isSettings).map(({ name }) => name);
  const antennas = chosen.map((each) =>
    "sources" in each
      ? planAntenna(each, settings, settingsFiles)
      : { ...each, files: [...each.files, ...settingsFiles] },
  );
  const groups = chosen.filter((each) => "sources" in each);
  findings.push(...dataSets.flatMap(({ survey }) => survey.findings.filter(({ scope }) => scope === "run")));
  findings.push(...faults.map(({ name, error }) => warning("file-damaged", "run", { file: name, reason: error })));
  const lastMap = Math.max(...antennas.map(({ map = 1 }) => map));
  if (lastMap > 1 && !settings.map) findings.push(warning("several-maps", "run", { maps: lastMap }));

  const folders = [
    ...new Set(
      groups.flatMap(({ metadata, sources }) => [...metadata, ...sources].map(({ name }) => folderName(name))),
    ),
  ];
  const apart = folders.find((folder) => !settingsFiles.some((name) => folder.startsWith(folderName(name))));
  if (settingsFiles.length > 0 && apart !== undefined) {
    findings.push(warning("settings-apart", "run", { file: settingsFiles[0], folder: apart || "./" }));
  }
  const ignored = [...sorted.passedOver, ...judgeUnclaimed(sorted, settings).map(([file]) => file)];
  findings.push(...ignored.slice(0, MAX_FILES_WARNED_OF).map((file) => warning("file-ignored", "run", file)));
  findings.push(...checkUnmatched(settings, all, antennas, overrides));
  const sources = groups.flatMap((group) => group.sources);
  const { date, findings: ofDate } = findDate(settings.observedAt, sources, folders, startOfMaps(antennas));
  findings.push(...ofDate);
  return {
    label: settings.label?.trim() || agreed(folders, holoName),
    notes: settings.notes?.trim() || null,
    observedAt: date?.slice(0, 10) ?? null,
    observedTime: date?.includes("T") ? date : null,
    settings,
    options: optionsOf(settings),
    findings,
    antennas,
  };
}
