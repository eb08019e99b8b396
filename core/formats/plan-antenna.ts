import type { AntennaId } from "../antenna-id.ts";
import { type Finding, messagesOf, warning } from "../findings/finding.ts";
import { InputError } from "../input-error.ts";
import { optionsOf, type ReductionOptions, type RunSettings } from "../settings.ts";
import { resolveDish } from "../telescope/built-in.ts";
import type { Dish } from "../telescope/schema.ts";
import { baseName, folderName } from "./file-role.ts";
import { type AntennaFiles, missingFor, type Source, whyNotUsable } from "./find-sources.ts";
import { LIMITS, LimitError } from "./limits.ts";
import { onlyVersion, withBytes } from "./listed-file.ts";
import { parseMetadataFile } from "./metadata-file.ts";
import { type NeededKey, type NeededSettings, NeedsSettingsError } from "./needed-settings.ts";
import { type Format, READERS } from "./survey.ts";
import type { FilePart, Stream } from "./types.ts";

export interface WindowPlan {
  window: number;
  frequencyGHz: number;
  polarisation: string | null;
  /** Null where antN.txt names a window that has no file. */
  file: string | null;
  /** Absent where the window is the whole of its file. */
  part?: FilePart;
  /** Why its file cannot be used, where planning already knows. */
  error?: string;
  excluded: boolean;
}

export type AntennaPlan = {
  antenna: AntennaId;
  options: ReductionOptions;
  /** What its result is made from, with run.json. */
  files: string[];
} & (
  | { error: string; needs?: NeededSettings }
  | { telescope: string; findings: Finding[]; warnings: string[]; windows: WindowPlan[] }
);

type Window = Omit<WindowPlan, "window" | "excluded">;

const CARMA_DISHES = /^(?:ovro|bima|sza)$/i;

/** V is a Stokes parameter beside I, Q or U, and otherwise the vertical hand. */
function crossHandsOf(sources: Source[]): string[] {
  const all = new Set(sources.flatMap(({ survey }) => survey.streams?.map(({ polarisation }) => polarisation) ?? []));
  const isStokes =
    ["I", "Q", "U"].some((each) => all.has(each)) || sources.some(({ survey }) => survey.format === "uvhol");
  return ["RL", "LR", "XY", "YX", "HV", "VH", "Q", "U", ...(isStokes ? ["V"] : [])].filter((each) => all.has(each));
}

function byStream(a: Window, b: Window): number {
  const [first, second] = [a.polarisation ?? "", b.polarisation ?? ""];
  return a.frequencyGHz - b.frequencyGHz || Number(first > second) - Number(first < second);
}

/** A file's streams. The frequency in antN.txt wins over a single one in the file, which wins over the setting. */
function windowsOf(
  source: Source,
  listedGHz: number | undefined,
  options: ReductionOptions,
  findings: Finding[],
): Window[] {
  const { name: file, phaseFile, survey } = source;
  const streams: Stream[] = survey.streams ?? [{}];
  const [columnGHz, otherGHz] = new Set(streams.map(({ frequencyGHz }) => frequencyGHz));
  const usedGHz = otherGHz === undefined ? listedGHz : undefined;
  if (usedGHz && columnGHz && Math.abs(columnGHz / usedGHz - 1) > 1e-4) {
    findings.push(warning("frequency-conflict", "antenna", { file, columnGHz, usedGHz }));
  }
  return streams.map((stream): Window => {
    const part = { ...stream, ...(phaseFile && { phaseFile }) };
    return {
      frequencyGHz: usedGHz ?? stream.frequencyGHz ?? (options.frequencyGHz as number),
      polarisation: stream.polarisation ?? null,
      file,
      ...(Object.keys(part).length > 0 && { part }),
      ...(survey.error && { error: survey.error }),
    };
  });
}

/** A file's first stream keeps the number in the file's name. All others take the numbers after the last named one. */
function numberWindows(
  named: Map<number, Window[]>,
  others: Window[],
  { excludeWindows = [] }: ReductionOptions,
): WindowPlan[] {
  const inOrder = [...named].sort(([a], [b]) => a - b);
  const last = inOrder.at(-1)?.[0] ?? 0;
  const extra = [...inOrder.flatMap(([, windows]) => windows.slice(1)), ...others.sort(byStream)];
  return [
    ...inOrder.map(([window, [first]]) => ({ window, ...first })),
    ...extra.map((each, index) => ({ window: last + 1 + index, ...each })),
  ].map((each) => ({ ...each, excluded: excludeWindows.includes(each.window) }));
}

function findDish(antenna: AntennaId, options: ReductionOptions): Dish | undefined {
  try {
    return resolveDish(antenna, options.dish);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** What was assumed of these sources, and may be wrong. */
function checkAssumptions(sources: Source[], windows: WindowPlan[], options: ReductionOptions): Finding[] {
  const findings: Finding[] = [];
  for (const { title, signAdvice } of new Set(sources.map(({ survey }) => READERS[survey.format as Format]))) {
    if (!signAdvice || options.conjugate !== undefined) continue;
    findings.push(warning("sign-unchecked", "antenna", { format: title, advice: signAdvice }));
  }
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

function plan({ antenna, metadata, sources }: AntennaFiles, settings: RunSettings, options: ReductionOptions) {
  const metadataFile = onlyVersion(metadata, `antenna ${antenna}'s metadata`);
  const listed = metadataFile && parseMetadataFile(withBytes(metadataFile), antenna);
  const listedGHz = new Map(listed?.windows.map(({ window, frequencyGHz }) => [window, frequencyGHz]));
  const findings = [...(listed?.findings ?? [])];
  const crossHands = crossHandsOf(sources);

  const named = new Map<number, Window[]>();
  for (const [window, frequencyGHz] of listedGHz) named.set(window, [{ frequencyGHz, polarisation: null, file: null }]);
  const others: Window[] = [];
  const used: Source[] = [];
  const unusable: [Source, NeededKey[]][] = [];
  for (const source of sources) {
    const { name, window, survey } = source;
    if (window !== undefined) {
      const versions = sources.filter((other) => other.window === window);
      if (metadataFile && !listedGHz.has(window)) {
        const reason = `${metadataFile.name} gives no frequency for window ${window}`;
        findings.push(warning("file-ignored", "antenna", { file: name, reason }));
        continue;
      }
      if (!options.excludeWindows?.includes(window)) onlyVersion(versions, `window ${window} of antenna ${antenna}`);
      if (source !== versions[0]) continue;
    }
    const frequencyGHz = window === undefined ? undefined : listedGHz.get(window);
    const missing = missingFor(survey, options, frequencyGHz !== undefined);
    const isUsable = missing.length === 0 && !survey.error;
    if (isUsable) used.push(source);
    else unusable.push([source, missing]);
    // A window that antN.txt names is reported as lost, with the reader's reason.
    if (!isUsable && frequencyGHz === undefined) continue;
    const windows = windowsOf(source, frequencyGHz, options, findings)
      .filter(({ polarisation }) => !crossHands.includes(polarisation ?? ""))
      .sort(byStream);
    if (window === undefined) others.push(...windows);
    else if (windows.length > 0) named.set(window, windows);
  }

  const dish = findDish(antenna, options);
  const windows = numberWindows(named, others, options);
  const passedOver = unusable.map(([source, missing]) => whyNotUsable(source, missing));
  const missing =
    used.length > 0 ? [] : unusable.flatMap(([{ survey }, keys]) => (survey.error && !survey.firstRow ? [] : keys));
  if (!dish || missing.length > 0 || windows.length === 0) {
    const [first] = sources;
    const lacksList = !metadataFile && first?.window !== undefined && missing.includes("frequencyGHz");
    const cause = lacksList
      ? `${baseName(first.name).split(".")[0]}.txt is missing. It gives the frequency of each window.`
      : missing.length === 0 && windows.length > 0
        ? `Antenna ${antenna} is not one of CARMA's (1 to 23), so its dish is unknown.`
        : `Antenna ${antenna} has no usable file.${used.length > 0 ? ` It has only cross hands (${crossHands.join(", ")}).` : ""}`;
    throw new NeedsSettingsError(cause, dish ? missing : [...missing, "dish"], passedOver, settings);
  }
  if (windows.length > LIMITS.windowsPerAntenna) {
    throw new LimitError(
      `Antenna ${antenna} has ${windows.length} windows, more than the limit of ${LIMITS.windowsPerAntenna}.`,
    );
  }

  const ignored = passedOver.filter(({ file }) => !windows.some((window) => window.file === file));
  findings.push(...ignored.map((each) => warning("file-ignored", "antenna", each)));
  if (crossHands.length > 0) findings.push(warning("cross-hands-left-out", "antenna", { polarisations: crossHands }));
  findings.push(...checkAssumptions(used, windows, options));
  const telescope = settings.telescope ?? (CARMA_DISHES.test(dish.name) ? "CARMA" : dish.name);
  const foreign = used.find(({ window, survey }) => window === undefined || survey.format !== "table");
  const why = !/carma/i.test(telescope)
    ? `the telescope is ${telescope}`
    : foreign && !settings.telescope && `${foreign.name} is not one of CARMA's files`;
  if (options.dish === undefined && why)
    findings.push(warning("dish-assumed", "antenna", { antenna, dish: dish.name, why }));

  // Stated, so that the result records that its phases were negated.
  const isConjugated = used.length > 0 && used.every(({ survey }) => READERS[survey.format as Format].conjugate);
  const resolved = isConjugated ? { ...options, conjugate: options.conjugate ?? true } : options;
  return { options: resolved, telescope, findings, warnings: messagesOf(findings), windows };
}

/** What to reduce for one antenna, given its own files. A fault in them stops no other antenna. */
export function planAntenna(own: AntennaFiles, settings: RunSettings, settingsFiles: string[]): AntennaPlan {
  const { antenna, metadata, sources } = own;
  const options = optionsOf(settings, antenna);
  const names = [...metadata, ...sources].map(({ name }) => name);
  const files = [...names, ...sources.flatMap(({ phaseFile }) => phaseFile ?? []), ...settingsFiles].sort();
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

/** Undefined for a window that is to be reduced. */
export function whyUnused({
  excluded,
  file,
  error,
}: WindowPlan): { status: "lost" | "excluded"; reason: string } | undefined {
  if (excluded) return { status: "excluded", reason: "the options exclude it" };
  return file === null || error ? { status: "lost", reason: error ?? "it has no file" } : undefined;
}
