import type { Finding } from "../findings/finding.ts";
import { antennaKey, optionsOf, type RunSettings, type SettingsOverrides, withoutUndefined } from "../settings.ts";
import type { DataSet, DataSetSurvey, MapSurvey, Selection } from "./datasets/data-set.ts";
import type { SortedFiles } from "./find-sources.ts";
import { LIMITS } from "./limits.ts";
import type { ListedFile } from "./listed-file.ts";
import { NeedsSettingsError } from "./needed-settings.ts";
import type { AntennaPlan } from "./plan-antenna.ts";

export interface SurveyedDataSet {
  name: string;
  survey: DataSetSurvey;
}

/** What plans and results call a data set: its folder, or its one file. */
export function dataSetName({ format, name }: DataSet): string {
  return format === "UVFITS" ? name : `${name || "."}/`;
}

/** The settings that say which of a data set's values are read. */
export function selectionOf(settings: SettingsOverrides): Selection {
  const { onlyReferences: references, spectralWindows, scans, dataColumn } = settings;
  const keys = Object.entries({ references, spectralWindows, channels: settings.channels, scans, dataColumn });
  return Object.fromEntries(keys.filter(([, value]) => value));
}

/** The data sets that could be surveyed. */
export function surveyedDataSets(listed: ListedFile[]): SurveyedDataSet[] {
  return listed.flatMap(({ name, dataSet }) => (dataSet && "maps" in dataSet ? { name, survey: dataSet } : []));
}

export const telescopeOf = (listed: ListedFile[]): string | undefined => surveyedDataSets(listed)[0]?.survey.telescope;

function planMap({ name, survey }: SurveyedDataSet, found: MapSurvey, settings: RunSettings): AntennaPlan {
  const { antenna, startedAt, diameterM } = found;
  const own = optionsOf(settings, antenna);
  const dish = own.dish ?? found.dish ?? undefined;
  const known = { antenna, startedAt, options: withoutUndefined({ ...own, dish }), files: [name] };
  if (dish === undefined) {
    const cause = `Antenna ${antenna} of ${survey.telescope}${diameterM ? `, ${diameterM} m across,` : ""} is no built-in dish.`;
    const { message, needs } = new NeedsSettingsError(cause, ["dish"], [], settings);
    return { ...known, error: message, needs };
  }
  if (found.windows.length > LIMITS.windowsPerAntenna) {
    const cause = `Antenna ${antenna} has ${found.windows.length} windows, more than the limit of ${LIMITS.windowsPerAntenna}.`;
    return { ...known, error: `${cause} Choose fewer with spectralWindows or channels.` };
  }
  const windows = found.windows.map(({ window, frequencyGHz, polarisation }) => ({
    window,
    frequencyGHz,
    polarisation,
    file: name,
    part: { selection: selectionOf(settings), map: found.map, window },
    excluded: own.excludeWindows?.includes(window) ?? false,
  }));
  const findings: Finding[] = survey.findings.filter(({ scope }) => scope !== "run");
  const telescope = settings.telescope ?? survey.telescope;
  return { ...known, telescope, findings, windows };
}

/**
 * One plan for each map. An antenna's maps are numbered in order of time across all the data sets, and a copy counts
 * once. An antenna that has text files too is left to those, which were most likely extracted from the data set.
 */
export function planDataSets(dataSets: SurveyedDataSet[], settings: RunSettings, texts: SortedFiles): AntennaPlan[] {
  const inText = texts.antennas.map(({ antenna }) => antennaKey(antenna));
  const all = dataSets.flatMap((dataSet) => {
    const maps = dataSet.survey.maps.filter(({ antenna }) => !inText.includes(antennaKey(antenna)));
    const reason = "its maps are not used for antennas that have files of samples too";
    if (maps.length < dataSet.survey.maps.length) texts.passedOver.push({ file: dataSet.name, reason });
    return maps.map((found) => ({ dataSet, found }));
  });
  const starts = new Map<string, string[]>();
  return all
    .sort((a, b) => Date.parse(a.found.startedAt) - Date.parse(b.found.startedAt))
    .flatMap(({ dataSet, found }) => {
      const earlier = starts.get(antennaKey(found.antenna)) ?? [];
      if (earlier.includes(found.startedAt)) return [];
      starts.set(antennaKey(found.antenna), [...earlier, found.startedAt]);
      return { ...planMap(dataSet, found, settings), map: earlier.length + 1 };
    });
}

/** When the maps began. If they began apart it is only the first date, so that each antenna keeps its own time. */
export function startOfMaps(plans: { startedAt?: string }[]): string[] {
  const [first, ...others] = new Set(plans.flatMap(({ startedAt }) => startedAt?.slice(0, 19) ?? []).sort());
  return first ? [others.length > 0 ? first.slice(0, 10) : `${first}Z`] : [];
}
