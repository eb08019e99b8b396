import { type Finding, warning } from "../findings/finding.ts";
import { weightedSum } from "../numerics/arrays.ts";
import { chiSquareTail } from "../numerics/chi-square.ts";
import { mean, rms } from "../numerics/statistics.ts";
import { toWavelengthM } from "../numerics/units.ts";
import type { LeftBecause, Panel, Screw } from "../results/panel-report.ts";
import { MIN_MOVE_UM } from "../results/work-sheet.ts";
import type { Optics } from "../telescope/optics.ts";
import { panelTitle } from "../telescope/panels.ts";
import type { PanelLayout } from "../telescope/schema.ts";
import type { FittedPanel } from "./panel-heights.ts";
import { termValues } from "./panel-terms.ts";

interface Measurement {
  optics: Optics;
  /** At the region's pixels: the noise, what the panels' fits leave, and how much blur changes those fits. */
  noiseUm: Float64Array;
  leftUm: Float64Array;
  blurUm: Float64Array;
  /** The RMS of the panels' mean heights, without those that are far out. */
  typicalUm: number;
  thermalShare: number;
}

// These make χ² average about 1 on simulated dishes of 72 to 264 panels, with 2 to 30 resolution elements on each.
/** Of the error that is not thermal, this much of the variance lifts a panel whole, and the rest is in so many parts. */
const ATMOSPHERE = { commonFraction: 0.7, elements: 6 };
/** The correction for blur is wrong by this fraction, over the panel's elements. */
const BLUR_ERROR = 0.65;

/** The variance of a panel's mean height: the part that its tilts and flex share by their leverage, and the rest. */
function variancesUm2(
  { outline, indices, elements }: FittedPanel,
  measurement: Measurement,
): [shared: number, common: number] {
  const { optics, thermalShare } = measurement;
  const [noise, left, blur] = [measurement.noiseUm, measurement.leftUm, measurement.blurUm].map(
    (values) => (rms(indices.map((i) => values[i])) / optics.surfacePerNormal(...outline.centreM)) ** 2,
  );
  // Undoing the blur amplifies the noise along the panel's edge.
  const thermal = thermalShare * noise * (1 + 1 / Math.sqrt(elements));
  const atmosphere = (1 - thermalShare) * noise;
  const residual = Math.max(0, left - noise);
  return [
    (thermal + residual) / elements + atmosphere / ATMOSPHERE.elements + blur * (BLUR_ERROR / elements) ** 2,
    ATMOSPHERE.commonFraction * atmosphere,
  ];
}

/** The panel's moves, and the chance that a level panel would show as much error. */
export function describePanel(fitted: FittedPanel, measurement: Measurement): { panel: Panel; chance: number } {
  const { outline, fit, unfit, elements } = fitted;
  const { optics, typicalUm } = measurement;
  const { name, siteName, sector } = outline;
  const named = { name, ...(siteName && { siteName }), ...sector, onWorkSheet: false, resolutionElements: elements };
  if (!fit || unfit) {
    const mark = unfit === "ambiguous" && ({ ambiguous: true } as const);
    return {
      panel: { ...named, leftBecause: unfit, fit: "none", terms: [], ...mark, meanErrorUm: null, screws: [] },
      chance: 1,
    };
  }
  const { terms, model, coefficients, leverage, beyondData } = fit;
  const [meanUm2, commonUm2] = variancesUm2(fitted, measurement);
  // Each tilt that is not fitted is still there. At a screw it is taken to have half the variance of the panels' heights.
  const unfittedUm2 = (Math.max(0, 3 - terms.length) * Math.max(0, typicalUm ** 2 - meanUm2 - commonUm2)) / 2;
  const atScrewsUm = weightedSum(termValues(outline, terms, outline.screws), coefficients);
  const screws = outline.screws.map((screw, i): Screw => {
    const move = {
      moveUm: -atScrewsUm[i],
      uncertaintyUm: Math.sqrt(leverage[i] * meanUm2 + commonUm2 + unfittedUm2),
      ...(beyondData[i] && ({ beyondData: true } as const)),
    };
    return { ...screw, ...move, words: moveInWords(move, optics) };
  });
  // χ² of all the terms: the mean height has one degree of freedom, and the shape about it has the rest.
  const heightsUm = weightedSum(model.terms, coefficients);
  const meanErrorUm = mean(heightsUm);
  const chiSquare = meanErrorUm ** 2 / (meanUm2 + commonUm2) + (rms(heightsUm) ** 2 - meanErrorUm ** 2) / meanUm2;
  return {
    panel: { ...named, fit: terms.length > 1 ? "plane" : "mean", terms, meanErrorUm, screws },
    chance: chiSquareTail(chiSquare, terms.length),
  };
}

function moveInWords(move: Pick<Screw, "moveUm" | "beyondData">, { dish }: Optics): string {
  if (Math.abs(move.moveUm) < MIN_MOVE_UM / 2) return "Leave";
  const size = Math.abs(move.moveUm).toFixed(0);
  const part = dish.optics === "prime-focus" ? "feed" : "secondary";
  const words = move.moveUm > 0 ? `Raise ${size} µm, toward the ${part}` : `Lower ${size} µm, away from the ${part}`;
  return move.beyondData ? `${words} (in masked area: it moves with the measured part of the panel)` : words;
}

/** The rings that are wholly among `some`, and the names of the rest of them. */
function byRing(some: Panel[], all: Panel[]): { rings: number[]; panels: Panel[] } {
  const inPart = new Set(
    all.filter((panel) => panel.screws.length > 0 && !some.includes(panel)).map(({ ring }) => ring),
  );
  return {
    rings: [...new Set(some.flatMap(({ ring }) => ring || []))].filter((ring) => !inPart.has(ring)),
    panels: some.filter(({ ring }) => !ring || inPart.has(ring)),
  };
}

export function panelFindings(layout: PanelLayout, panels: Panel[], frequencyGHz: number): Finding[] {
  const total = panels.length;
  const count = (test: (panel: Panel) => unknown): number => panels.filter(test).length;
  const names = (some: Panel[]) => ({ panels: some.map(({ name }) => name), titles: some.map(panelTitle) });
  const left = (why: LeftBecause): Panel[] => panels.filter(({ leftBecause }) => leftBecause === why);
  const [dark, ambiguous, masked] = [left("dark"), left("ambiguous"), left("unresolved")];
  const beyond = panels.filter(({ screws }) => screws.some((screw) => screw.beyondData));
  const screws = beyond.flatMap((panel) => panel.screws.filter((screw) => screw.beyondData)).length;
  const rings = [...new Set(beyond.flatMap(({ ring }) => ring || []))];
  const meanOnly = count(({ fit }) => fit === "mean");
  const fewerTerms = count(
    (panel) => panel.fit === "plane" && Number(panel.terms?.length) < panel.screws.length && !beyond.includes(panel),
  );
  // Three screws cannot flex a panel.
  const flexed = panels.filter(({ screws, terms = [] }) => {
    const flexTerms = terms.filter((term) => term === "twist" || term === "curvature");
    return flexTerms.length < screws.length - 3;
  });
  const { rings: flexedRings, panels: otherFlexed } = byRing(flexed, panels);
  const halfWaveUm = (1e6 * toWavelengthM(frequencyGHz)) / 2;
  return [
    dark.length > 0 && warning("panels-dark", "panel", names(dark)),
    ambiguous.length > 0 && warning("panel-phase-ambiguous", "panel", { ...names(ambiguous), halfWaveUm }),
    warning("panels-need-focus", "panel", {}),
    !layout.list && !layout.screwInsetM && warning("screws-at-corners", "panel", {}),
    screws > 0 && warning("screws-beyond-data", "panel", { screws, panels: beyond.length, rings }),
    meanOnly > 0 && warning("panels-mean-only", "panel", { count: meanOnly, total }),
    fewerTerms > 0 && warning("panels-fewer-terms", "panel", { count: fewerTerms, total }),
    flexed.length > 0 &&
      warning("panels-keep-flex", "panel", { count: flexed.length, total, rings: flexedRings, ...names(otherFlexed) }),
    masked.length > 0 && warning("panels-masked", "panel", { count: masked.length, total, ...names(masked) }),
  ].filter((finding) => finding !== false);
}
