import { efficiencyCurve } from "./advice/efficiency.ts";
import type { AntennaId } from "./antenna-id.ts";
import { doubt, type Finding, messagesOf } from "./findings/finding.ts";
import { averageWindows } from "./fitting/average-windows.ts";
import { findRegions } from "./fitting/find-regions.ts";
import { fitFocus, focusModel } from "./fitting/fit-focus.ts";
import { fitIllumination } from "./fitting/fit-illumination.ts";
import { fitPanels } from "./fitting/fit-panels.ts";
import { chooseRegion } from "./fitting/fit-region.ts";
import { mapSet } from "./fitting/map-sets.ts";
import { viewWindows } from "./fitting/window-views.ts";
import { gather } from "./imaging/map-grid.ts";
import { InputError } from "./input-error.ts";
import { checkAntenna } from "./quality/antenna-checks.ts";
import { assess } from "./quality/assess.ts";
import { splitNoise } from "./quality/noise-split.ts";
import type { AntennaResult, WindowSummary } from "./results/antenna-result.ts";
import type { AntennaReduction } from "./results/reduction.ts";
import type { WindowReduction } from "./results/window-reduction.ts";
import type { ReductionOptions } from "./settings.ts";
import { resolveDish } from "./telescope/built-in.ts";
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
  warnings?: string[];
  /** What planning found about this antenna and its run. */
  findings?: Finding[];
}

/** The memo's §4.4 and §5 for one antenna. Throws InputError if no window is usable. */
export function combineWindows({
  antenna,
  options,
  windows,
  unused,
  findings: planned = [],
  warnings = messagesOf(planned),
}: CombineInput): AntennaReduction {
  const byWindow = (a: { window: number }, b: { window: number }): number => a.window - b.window;
  const left = unused.toSorted(byWindow);
  if (!windows.length) throw new InputError(`Antenna ${antenna} has no usable window. ${whyAllUnused(left)}`);

  const dish = resolveDish(antenna, options.dish);
  const average = averageWindows(dish, windows.toSorted(byWindow));
  const { frequencyGHz, resolutionM } = average;
  const region = chooseRegion(dish, options.fitRegion, average, resolutionM);
  const model = focusModel(dish, region);
  const focus = fitFocus(dish, region, model, gather(average.pathUm, region));
  const illumination = fitIllumination(dish, average.amplitude, region);

  const fitted = { dish, options, average, region, model, focus, illumination };
  const assessment = assess(fitted);
  const views = viewWindows(fitted);
  const windowFocus = views.map((each) => each.focus);
  const findings = checkAntenna(fitted, assessment, windowFocus);
  const maps = mapSet(region, { ...average, surfaceUm: focus.surfaceUm, noiseUm: assessment.noiseUm }, average.windows);

  const { secondaryOffsetMm, pointingArcmin, surfaceRmsUm, astigmatism } = focus;
  const { noise, references, uncertainty } = assessment;
  const summaries = views.map(({ summary }) => summary);
  const split = (parts: { surfaceRmsUm: number | null }[]): AntennaResult["quality"]["byWindow"] =>
    splitNoise(
      parts.flatMap((part) => part.surfaceRmsUm ?? []),
      surfaceRmsUm.final,
    );
  const lost = left.filter(({ status }) => status === "lost");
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
      trusted: findings.doubts.length === 0,
      doubts: findings.doubts,
      ...noise,
      byReference: split(references),
      byWindow: split(summaries),
    },
    efficiency: efficiencyCurve(dish, secondaryOffsetMm, surfaceRmsUm.final, frequencyGHz),
    regions: findRegions({
      ...average,
      surfaceUm: maps.surfaceUm.values,
      noiseUm: maps.noiseUm.values,
      thermalShare: (noise.thermalNoiseUm / (noise.mapNoiseUm || 1)) ** 2,
    }),
    fitRegion: region.outline,
    selfCalibration: null,
    elevationDeg: null,
    zernikes: [],
    findings: planned,
    diffractionRemoved: windows.some((window) => window.diffractionRemoved),
    windows: [...summaries, ...left.map(summariseUnused)].sort(byWindow),
    references,
    excludedReferences: references.filter(({ status }) => status === "excluded").map(({ reference }) => reference),
    lostWindows: lost.map(({ window }) => window),
    warnings: [...findings.doubts, ...lost.map(whyUnused), ...warnings, ...findings.warnings],
    options,
    softwareVersion: SOFTWARE_VERSION,
  };
  refuseNonFinite(result);
  const panels = dish.panels
    ? fitPanels(dish.panels, {
        dish,
        region,
        surfaceUm: focus.surfaceUm,
        noiseUm: assessment.noiseUm,
        thermalShare: (noise.thermalNoiseUm / (noise.mapNoiseUm || 1)) ** 2,
        resolutionM,
        frequencyGHz,
        removeFocus: (values) => void model.remove(values),
        ambiguous: new Uint8Array(region.pixels.length),
        findings: findings.doubts.map((text) => doubt("uncoded", "antenna", { text })),
      })
    : null;
  return { result, maps, windows: views.map(({ view }) => view), panels };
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
