import { type Finding, warning } from "../findings/finding.ts";
import type { ReductionOptions } from "../settings.ts";
import { type AntennaFiles, missingFor, type Source } from "./find-sources.ts";
import { onlyVersion, withBytes } from "./listed-file.ts";
import { parseMetadataFile } from "./metadata-file.ts";
import type { NeededKey } from "./needed-settings.ts";
import type { Extracted } from "./observation.ts";
import type { Part, Stream } from "./types.ts";

export interface WindowPlan {
  window: number;
  frequencyGHz: number;
  polarisation: string | null;
  /** The file or data set that it comes from. Null where antN.txt names a window that has no file. */
  file: string | null;
  /** Those that the reader of `file` needs with it. */
  otherFiles?: string[];
  /** Absent where the window is the whole of its file. */
  part?: Part;
  /** Set once its data set has been read. */
  extracted?: Extracted;
  /** Why its file cannot be used, where planning already knows. */
  error?: string;
  excluded: boolean;
}

export interface PlannedWindows {
  windows: WindowPlan[];
  used: Source[];
  /** Each with the settings that it lacks. */
  unusable: { source: Source; missing: NeededKey[] }[];
  crossHands: string[];
  findings: Finding[];
}

type Window = Omit<WindowPlan, "window" | "excluded">;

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
  site: string,
  findings: Finding[],
): Window[] {
  const { name: file, otherFiles, survey } = source;
  const streams: Stream[] = survey.streams ?? [{}];
  const [columnGHz, otherGHz] = new Set(streams.map(({ frequencyGHz }) => frequencyGHz));
  const usedGHz = otherGHz === undefined ? listedGHz : undefined;
  if (usedGHz && columnGHz && Math.abs(columnGHz / usedGHz - 1) > 1e-4) {
    findings.push(warning("frequency-conflict", "antenna", { file, columnGHz, usedGHz }));
  }
  return streams.map((stream): Window => {
    const part = { ...stream, ...(survey.format !== "table" && { site }) };
    return {
      frequencyGHz: usedGHz ?? stream.frequencyGHz ?? (options.frequencyGHz as number),
      polarisation: stream.polarisation ?? null,
      file,
      ...(otherFiles && { otherFiles }),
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

/** One window for each frequency and polarisation in an antenna's files. */
export function planWindows(
  { antenna, metadata, sources }: AntennaFiles,
  options: ReductionOptions,
  site: string,
): PlannedWindows {
  const metadataFile = onlyVersion(metadata, `antenna ${antenna}'s metadata`);
  const listed = metadataFile && parseMetadataFile(withBytes(metadataFile), antenna);
  const listedGHz = new Map<number | undefined, number>(
    listed?.windows.map(({ window, frequencyGHz }) => [window, frequencyGHz]),
  );
  const findings = [...(listed?.findings ?? [])];
  const crossHands = crossHandsOf(sources);

  const isWanted = (source: Source): boolean => {
    const { name, window } = source;
    if (window === undefined) return true;
    if (metadataFile && !listedGHz.has(window)) {
      const reason = `${metadataFile.name} gives no frequency for window ${window}`;
      findings.push(warning("file-ignored", "antenna", { file: name, reason }));
      return false;
    }
    const versions = sources.filter((other) => other.window === window);
    if (!options.excludeWindows?.includes(window)) onlyVersion(versions, `window ${window} of antenna ${antenna}`);
    return source === versions[0];
  };

  const named = new Map<number, Window[]>(
    listed?.windows.map(({ window, frequencyGHz }) => [window, [{ frequencyGHz, polarisation: null, file: null }]]),
  );
  const [others, used, unusable]: [Window[], Source[], PlannedWindows["unusable"]] = [[], [], []];
  for (const source of sources.filter(isWanted)) {
    const frequencyGHz = listedGHz.get(source.window);
    const missing = missingFor(source.survey, options, frequencyGHz !== undefined);
    const isUsable = missing.length === 0 && !source.survey.error;
    if (isUsable) used.push(source);
    else unusable.push({ source, missing });
    // A window that antN.txt names stays in the plan, and is reported as lost with the reader's reason.
    if (!isUsable && frequencyGHz === undefined) continue;
    const all = windowsOf(source, frequencyGHz, options, site, findings).sort(byStream);
    const parallel = all.filter(({ polarisation }) => !crossHands.includes(polarisation ?? ""));
    if (source.window === undefined) others.push(...parallel);
    else named.set(source.window, parallel.length > 0 ? parallel : [{ ...all[0], error: "it holds only cross hands" }]);
  }
  return { windows: numberWindows(named, others, options), used, unusable, crossHands, findings };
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
