import { efficiencyCurve } from "./advice/efficiency.ts";
import type { AntennaId } from "./antenna-id.ts";
import type { WindowReduction } from "./calibration/window-reduction.ts";
import { checkAntenna } from "./checks/antenna-checks.ts";
import { doubtAssumedDish } from "./checks/aperture-checks.ts";
import { type Finding, focusDoubts, messagesOf, warning } from "./findings/finding.ts";
import { findRegions } from "./fitting/find-regions.ts";
import { type Fitted, fitAverage } from "./fitting/fit-average.ts";
import { fitPanels } from "./fitting/fit-panels.ts";
import { mapSet } from "./fitting/map-sets.ts";
import { viewWindows } from "./fitting/window-views.ts";
import { InputError } from "./input-error.ts";
import { withScratch } from "./numerics/scratch.ts";
import { mean, sum } from "./numerics/statistics.ts";
import { pathUmPerRad } from "./numerics/units.ts";
import type { AntennaResult, NoiseSplit, WindowSummary } from "./results/antenna-result.ts";
import type { AntennaReduction } from "./results/reduction.ts";
import type { ReductionOptions } from "./settings.ts";
import { resolveDish } from "./telescope/built-in.ts";
import { opticsOf } from "./telescope/optics.ts";
import { type Assessment, assess } from "./uncertainty/assess.ts";
import { splitNoise, summariseReferences } from "./uncertainty/noise-split.ts";
import { SOFTWARE_VERSION } from "./version.ts";

export interface UnusedWindow {
  window: number;
  frequencyGHz: number | null;
  status: "lost" | "excluded";
  reason: string;
}

export interface CombineInput {
  antenna: AntennaId;
  options: ReductionOptions;
  windows: WindowReduction[];
  unused: UnusedWindow[];
  /** What planning found about this antenna. */
  findings: Finding[];
}

const byWindow = (a: { window: number }, b: { window: number }): number => a.window - b.window;

/** The memo's §4.4 and §5 for one antenna. Throws InputError if no window is usable. */
export function combineWindows(input: CombineInput): AntennaReduction {
  return withScratch(() => combine(input));
}

function combine({ antenna, options, windows, unused, findings: planned }: CombineInput): AntennaReduction {
  const left = unused.toSorted(byWindow);
  if (!windows.length) throw new InputError(`Antenna ${antenna} has no usable window. ${whyAllUnused(left)}`);

  const optics = opticsOf(resolveDish(antenna, options.dish), options);
  const { dish } = optics;
  const fitted = fitAverage(optics, options, windows.toSorted(byWindow));
  const assessment = withScratch(() => assess(fitted));
  const views = viewWindows(fitted);
  const lost = left.filter(({ status }) => status === "lost");
  const checked = doubtAssumedDish([
    ...lost.map(({ window, reason }) => warning("window-lost", "window", { window, reason })),
    ...planned,
    ...withScratch(() => checkAntenna(fitted, assessment)),
  ]);
  const doubts = checked.filter(({ severity }) => severity === "doubt");
  const { average, region, focus, illumination, patches } = fitted;
  const { frequencyGHz, resolutionM } = average;
  const { secondaryOffsetMm, pointingArcmin, surfaceRmsUm, astigmatism } = focus;
  const { noise, noiseUm, uncertainty, zernikes } = assessment;
  const maps = withScratch(() => mapSet(region, { ...average, surfaceUm: focus.surfaceUm, noiseUm }, average.windows));
  const thermalShare = thermalShareOf(assessment);
  const pixelsThatAre = (wanted: string): Set<number> =>
    new Set(patches.flatMap(({ state, pixels }) => (state === wanted ? [...pixels] : [])));
  const panels = fitPanels({
    optics,
    maps,
    thermalShare,
    resolutionM,
    frequencyGHz,
    secondaryOffsetMm,
    ambiguous: pixelsThatAre("ambiguous"),
    smallSteps: pixelsThatAre("small"),
    findings: checked,
  });
  const findings = [
    ...doubts,
    ...checked.filter(({ severity }) => severity === "warning"),
    ...(panels?.findings.filter(({ code }) => code === "panel-phase-ambiguous" || code === "panels-dark") ?? []),
  ];

  const references = summariseReferences(average.windows, surfaceRmsUm.final, noise.thermalNoiseUm);
  const summaries = views.map(({ summary }) => summary);
  const split = (parts: { surfaceRmsUm: number | null }[]): NoiseSplit =>
    splitNoise(
      parts.flatMap((part) => part.surfaceRmsUm ?? []),
      surfaceRmsUm.final,
    );
  const elevationsDeg = windows.flatMap(({ scan }) => scan.elevationDeg ?? []);
  const result: AntennaResult = {
    antenna,
    dish,
    frequencyGHz,
    resolutionM,
    secondaryOffsetMm,
    pointingArcmin,
    surfaceRmsUm,
    astigmatism,
    illuminationM: illumination && { x: illumination.x, y: illumination.y, r0: illumination.r0 },
    uncertainty,
    quality: {
      trusted: focusDoubts(doubts).length === 0,
      doubts: messagesOf(focusDoubts(doubts)),
      surfaceTrusted: doubts.length === 0,
      ...noise,
      byReference: split(references),
      byWindow: split(summaries),
    },
    efficiency: efficiencyCurve(dish, secondaryOffsetMm, surfaceRmsUm.final, frequencyGHz),
    regions: withScratch(() =>
      findRegions({
        ...average,
        surfaceUm: maps.surfaceUm.values,
        noiseUm: maps.noiseUm.values,
        thermalShare,
      }),
    ),
    fitRegion: region.outline,
    diffractionRemoved: windows.some((window) => window.diffractionRemoved),
    selfCalibration: selfCalibrationOf(fitted),
    elevationDeg: elevationsDeg.length ? mean(elevationsDeg) : (options.elevationDeg ?? null),
    zernikes,
    windows: [...summaries, ...left.map(summariseUnused)].sort(byWindow),
    references,
    excludedReferences: references.filter(({ status }) => status === "excluded").map(({ reference }) => reference),
    lostWindows: lost.map(({ window }) => window),
    warnings: messagesOf(findings),
    findings,
    options,
    softwareVersion: SOFTWARE_VERSION,
  };
  refuseNonFinite(result);
  return { result, maps, windows: views.map(({ view }) => view), panels };
}

function thermalShareOf({ noise }: Assessment): number {
  return (noise.thermalNoiseUm / (noise.mapNoiseUm || 1)) ** 2;
}

function selfCalibrationOf({ average }: Fitted): AntennaResult["selfCalibration"] {
  if (!average.windows.some(({ source }) => source.selfCalibration.constraints)) return null;
  return {
    removedUm: sum(
      average.windows.map(
        ({ source, weight }) => weight * source.selfCalibration.removedRad * pathUmPerRad(source.frequencyGHz),
      ),
    ),
  };
}

/** Absurd data can leave a fit without a solution. That must end as an error, never as a number. */
function refuseNonFinite(result: AntennaResult): void {
  JSON.stringify(result, (key, value: unknown) => {
    if (typeof value !== "number" || Number.isFinite(value)) return value;
    throw new InputError(
      [`The data of antenna ${result.antenna} do not determine ${key}.`, ...result.warnings].join(" "),
    );
  });
}

function whyUnused({ window, status, reason }: UnusedWindow): string {
  return `Window ${window} is ${status}: ${reason.replace(/\.$/, "")}.`;
}

/** Causes that differ only in their numbers are told once. */
function whyAllUnused(unused: UnusedWindow[]): string {
  const cause = ({ reason }: UnusedWindow): string => reason.replace(/-?[\d.]+/g, "");
  return [...new Set(unused.map(cause))]
    .map((each) => {
      const [first, ...rest] = unused.filter((window) => cause(window) === each);
      if (rest.length < 2) return [first, ...rest].map(whyUnused).join(" ");
      return `${whyUnused(first)} Windows ${rest.map(({ window }) => window).join(", ")} are ${first.status} in the same way.`;
    })
    .join(" ");
}

function summariseUnused({ window, frequencyGHz, status, reason }: UnusedWindow): WindowSummary {
  return {
    window,
    frequencyGHz,
    status,
    reason,
    weight: 0,
    surfaceRmsUm: null,
    noiseUm: null,
    missingPoints: 0,
    scan: null,
  };
}
