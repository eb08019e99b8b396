import type { AntennaId } from "../antenna-id.ts";
import { type Finding, warning } from "../findings/finding.ts";
import { InputError, orInputError } from "../input-error.ts";
import { optionsOf, type ReductionOptions, type RunSettings } from "../settings.ts";
import { defaultTelescope, resolveDish } from "../telescope/built-in.ts";
import type { Dish } from "../telescope/schema.ts";
import { baseName, folderName } from "./file-role.ts";
import { type AntennaFiles, mayBeMended, type Source, whyNotUsable } from "./find-sources.ts";
import { LIMITS, LimitError } from "./limits.ts";
import { type NeededSettings, NeedsSettingsError } from "./needed-settings.ts";
import { type PlannedWindows, planWindows, type WindowPlan } from "./plan-windows.ts";
import { type Signs, siteOf, withSigns } from "./readers/reader.ts";
import { type Format, READERS } from "./survey.ts";

interface Reducible {
  telescope: string;
  findings: Finding[];
  windows: WindowPlan[];
}

export type AntennaPlan = {
  antenna: AntennaId;
  /** Which of the antenna's maps in the run's data sets this is, from 1, and when it began. */
  map?: number;
  startedAt?: string;
  options: ReductionOptions;
  /** What its result is made from, with run.json. */
  files: string[];
} & (Reducible | { error: string; needs?: NeededSettings });

/** The different conventions that these sources follow. */
function signsOf(sources: Source[], site: string): { format: string; signs: Signs }[] {
  const all = sources.map(({ survey }) => {
    const reader = READERS[survey.format as Format];
    return { format: reader.title, signs: reader.signs?.(survey.streams?.[0] ?? {}, site) ?? {} };
  });
  return [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
}

function checkSigns(format: string, { phaseAdvice, elevationAdvice }: Signs, options: ReductionOptions): Finding[] {
  const findings: Finding[] = [];
  if (phaseAdvice && options.conjugate === undefined) {
    findings.push(warning("sign-unchecked", "antenna", { format, advice: phaseAdvice }));
  }
  if (elevationAdvice && options.flipElevation === undefined) {
    findings.push(warning("elevation-sign-unchecked", "antenna", { format, advice: elevationAdvice }));
  }
  return findings;
}

/** What was assumed of these sources, and may be wrong. */
function checkAssumptions(sources: Source[], windows: WindowPlan[], options: ReductionOptions): Finding[] {
  const findings: Finding[] = [];
  const folders = [...new Set(sources.map(({ name }) => folderName(name) || "./"))].slice(0, 2);
  if (folders.length > 1) findings.push(warning("windows-apart", "antenna", { folders }));
  const { frequencyGHz } = options;
  if (frequencyGHz === undefined) return findings;
  const given = windows.filter((window) => window.frequencyGHz === frequencyGHz);
  if (given.length === 0) {
    const stated = `${[...new Set(windows.map((window) => window.frequencyGHz))].join(", ")} GHz`;
    findings.push(warning("setting-overruled", "antenna", { key: "frequencyGHz", value: frequencyGHz, stated }));
  }
  const unstated = sources.filter(({ window, survey }) => window !== undefined && !survey.streams?.[0].frequencyGHz);
  if (unstated.length > 1 && given.length === windows.length) {
    findings.push(warning("frequency-shared", "antenna", { windows: given.map(({ window }) => window), frequencyGHz }));
  }
  return findings;
}

/** For a dish that only the antenna's number chose, which is right for CARMA alone. */
function checkAssumedDish(antenna: AntennaId, dish: Dish, used: Source[], telescope?: string): Finding[] {
  const assumed = (why: string): Finding[] => [warning("dish-assumed", "antenna", { antenna, dish: dish.name, why })];
  if (telescope)
    return /carma/i.test(telescope) ? [] : assumed(`the telescope is ${telescope}, for which none is stored`);
  const foreign = used.find(({ window, survey }) => window === undefined || survey.format !== "table");
  return foreign ? assumed(`${foreign.name} is not one of CARMA's files`) : [];
}

/** A description that began as a smaller dish's can still hold that dish's fit region. */
function checkFitRegion({ diameterM, fitRegion }: Dish, options: ReductionOptions): Finding[] {
  const outerRadiusM = fitRegion?.outerRadiusM ?? diameterM;
  if (options.fitRegion?.outerRadiusM || outerRadiusM > 0.4 * diameterM) return [];
  return [warning("fit-region-small", "antenna", { outerRadiusM, diameterM })];
}

/** The antenna's dish. Throws if that is unknown or no file can be used, and then names every setting that is missing. */
function requireUsable(
  { antenna, metadata, sources }: AntennaFiles,
  planned: PlannedWindows,
  settings: RunSettings,
): Dish {
  const { windows, used, unusable } = planned;
  const dish = orInputError(() => resolveDish(antenna, optionsOf(settings, antenna).dish));
  const missing =
    used.length > 0 ? [] : unusable.filter(({ source }) => mayBeMended(source)).flatMap((each) => each.missing);
  const refusal = (cause: string): InputError => {
    const passedOver = unusable.map((each) => whyNotUsable(each.source, each.missing));
    return new NeedsSettingsError(
      cause,
      dish instanceof InputError ? [...missing, "dish"] : missing,
      passedOver,
      settings,
    );
  };
  if (metadata.length === 0 && sources[0].window !== undefined && missing.includes("frequencyGHz")) {
    throw refusal(`${baseName(sources[0].name).split(".")[0]}.txt is missing. It gives the frequency of each window.`);
  }
  if (missing.length > 0 || windows.length === 0) {
    throw refusal(`Antenna ${antenna} has ${used.length > 0 ? "only cross-hand polarisations" : "no usable file"}.`);
  }
  if (dish instanceof InputError)
    throw refusal(`Antenna ${antenna} is not one of CARMA's (1 to 23), so its dish is unknown.`);
  if (windows.length <= LIMITS.windowsPerAntenna) return dish;
  throw new LimitError(`Antenna ${antenna} has more windows than the limit of ${LIMITS.windowsPerAntenna}.`);
}

function plan(
  own: AntennaFiles,
  settings: RunSettings,
  options: ReductionOptions,
): Reducible & { options: ReductionOptions } {
  const site = siteOf(options, settings.telescope);
  const planned = planWindows(own, options, site);
  const dish = requireUsable(own, planned, settings);
  const { windows, used, unusable, crossHands: polarisations } = planned;
  const ignored = unusable.filter(({ source }) => !windows.some(({ file }) => file === source.name));
  const conventions = signsOf(used, site);
  const findings = [
    ...planned.findings,
    ...ignored.map(({ source, missing }) => warning("file-ignored", "antenna", whyNotUsable(source, missing))),
    ...(polarisations.length > 0 ? [warning("cross-hands-left-out", "antenna", { polarisations })] : []),
    ...conventions.flatMap(({ format, signs }) => checkSigns(format, signs, options)),
    ...checkAssumptions(used, windows, options),
    ...checkFitRegion(dish, options),
    ...(options.dish ? [] : checkAssumedDish(own.antenna, dish, used, settings.telescope)),
  ];
  return {
    // Stated, so that the result records which signs were changed.
    options: conventions.length === 1 ? withSigns(options, conventions[0].signs) : options,
    telescope: settings.telescope ?? defaultTelescope(dish),
    findings,
    windows,
  };
}

/** What to reduce for one antenna, given its own files. A fault in them stops no other antenna. */
export function planAntenna(own: AntennaFiles, settings: RunSettings, settingsFiles: string[]): AntennaPlan {
  const { antenna, metadata, sources } = own;
  const options = optionsOf(settings, antenna);
  const names = [...metadata, ...sources].map(({ name }) => name);
  const files = [...names, ...sources.flatMap(({ otherFiles }) => otherFiles ?? []), ...settingsFiles].sort();
  try {
    return { antenna, files, ...plan(own, settings, options) };
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof LimitError) throw error;
    return {
      antenna,
      options,
      files,
      error: error.message,
      ...(error instanceof NeedsSettingsError && { needs: error.needs }),
    };
  }
}
