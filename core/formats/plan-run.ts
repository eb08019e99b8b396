import { InputError } from "../input-error.ts";
import { type ReductionOptions, reductionOptionsSchema } from "../settings.ts";
import { fileRole, folderName, nearMissWarning } from "./file-role.ts";
import { LIMITS, LimitError } from "./limits.ts";
import { type ListedFile, onlyVersion, withBytes } from "./listed-file.ts";
import { type AntennaPlan, planAntenna } from "./plan-antenna.ts";
import { checkSchema } from "./settings/check-schema.ts";
import { dateInPath } from "./settings/dates.ts";
import { parseSettingsFile } from "./settings-file.ts";

export type { ListedFile } from "./listed-file.ts";
export type { AntennaPlan, WindowPlan } from "./plan-antenna.ts";

export interface RunPlan {
  label: string | null;
  observedAt: string | null;
  options: ReductionOptions;
  warnings: string[];
  antennas: AntennaPlan[];
}

function groupByAntenna(files: ListedFile[]): [antenna: number, files: ListedFile[]][] {
  const groups = new Map<number, ListedFile[]>();
  for (const file of files) {
    const role = fileRole(file.name);
    if (!role || role.kind === "settings") continue;
    if (!groups.has(role.antenna)) groups.set(role.antenna, []);
    groups.get(role.antenna)?.push(file);
  }
  if (groups.size === 0) {
    throw new InputError("No run files were found. A run holds antN.txt and antN.windowW.csv for each antenna N.");
  }
  if (groups.size > LIMITS.antennas) {
    throw new LimitError(`The run has ${groups.size} antennas, more than the limit of ${LIMITS.antennas}.`);
  }
  return [...groups].sort(([a], [b]) => a - b);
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

function strayWindowWarnings({ excludeWindows = [] }: ReductionOptions, antennas: AntennaPlan[]): string[] {
  const named = antennas.flatMap((plan) => ("windows" in plan ? plan.windows.map(({ window }) => window) : []));
  const stray = excludeWindows.filter((window) => !named.includes(window));
  return stray.length > 0 ? [`excludeWindows lists ${stray.join(", ")}, but the run has no such window.`] : [];
}

/**
 * Decides what a run's files ask for, reading only antN.txt and run.json. The order of the files does not matter.
 * A fault of the whole run throws InputError; a fault of one antenna is that antenna's `error`.
 */
export function planRun(listed: ListedFile[], overrides: ReductionOptions = {}): RunPlan {
  if (listed.length > LIMITS.fileCount) {
    throw new LimitError(`The run has ${listed.length} files, more than the limit of ${LIMITS.fileCount}.`);
  }
  const files = listed.toSorted((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)));
  const groups = groupByAntenna(files);
  const settingsFiles = files.filter(({ name }) => fileRole(name)?.kind === "settings");
  const settingsFile = onlyVersion(settingsFiles, "the run's settings");
  const { settings, findings } = settingsFile
    ? parseSettingsFile(withBytes(settingsFile))
    : { settings: {}, findings: [] };
  const warnings = findings.map(({ message }) => message);

  const { label, observedAt, telescope, ...saved } = settings;
  const given = Object.entries(checkSchema(reductionOptionsSchema, { value: overrides }));
  const options = { ...saved, ...Object.fromEntries(given.filter(([, value]) => value !== undefined)) };
  const antennas = groups.map(([antenna, own]) => planAntenna(antenna, own, { ...options, telescope }));

  const folders = [...new Set(groups.flatMap(([, own]) => own.map(({ name }) => folderName(name))))];
  const apart = folders.find((folder) => !settingsFiles.some(({ name }) => folder.startsWith(folderName(name))));
  if (settingsFile && apart !== undefined) {
    warnings.push(`${settingsFile.name} was also applied to the files in ${apart || "./"}, which are not beside it.`);
  }
  warnings.push(...files.flatMap(({ name }) => nearMissWarning(name) ?? []), ...strayWindowWarnings(options, antennas));
  return {
    label: label?.trim() || agreed(folders, holoName),
    observedAt: observedAt?.slice(0, 10) ?? agreed(folders, dateInPath),
    options,
    warnings,
    antennas,
  };
}
