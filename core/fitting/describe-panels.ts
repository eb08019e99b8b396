import { type Finding, warning } from "../findings/finding.ts";
import { weightedSum } from "../numerics/arrays.ts";
import { chiSquareTail } from "../numerics/chi-square.ts";
import { mean, rms } from "../numerics/statistics.ts";
import { toWavelengthM } from "../numerics/units.ts";
import type { LeftBecause, Panel, Screw } from "../results/panel-report.ts";
import { isMade } from "../results/work-sheet.ts";
import type { Optics } from "../telescope/optics.ts";
import { panelTitle } from "../telescope/panels.ts";
import type { PanelLayout } from "../telescope/schema.ts";
import type { FittedPanel } from "./panel-heights.ts";
import { leverages, termValues } from "./panel-terms.ts";

interface Measurement {
  optics: Optics;
  /** At the region's pixels: the noise, and what the panels' fits leave. */
  noiseUm: Float64Array;
  leftUm: Float64Array;
  thermalShare: number;
}

/** What the terms leave of a panel spans it, so it counts as only a few independent values. */
const RESIDUAL_ELEMENTS = 9;

/** The panel's moves, and the chance that a level panel would show as much error. */
export function describePanel(fitted: FittedPanel, measurement: Measurement): { panel: Panel; chance: number } {
  const { outline, indices, fit, unfit, elements } = fitted;
  const { optics, noiseUm, leftUm, thermalShare } = measurement;
  const { name, siteName, sector } = outline;
  const named = { name, ...(siteName && { siteName }), ...sector, onWorkSheet: false, resolutionElements: elements };
  if (!fit || unfit) {
    const mark = unfit === "ambiguous" && ({ ambiguous: true } as const);
    return {
      panel: { ...named, leftBecause: unfit, fit: "none", terms: [], ...mark, meanErrorUm: null, screws: [] },
      chance: 1,
    };
  }
  const { terms, model, coefficients, beyondData } = fit;
  const overPanelUm2 = (values: Float64Array): number =>
    (rms(indices.map((i) => values[i])) / optics.surfacePerNormal(...outline.centreM)) ** 2;
  const noiseUm2 = overPanelUm2(noiseUm);
  const residualUm2 = Math.max(0, overPanelUm2(leftUm) - noiseUm2);
  // σ² = leverage · (thermal² / elements + residual² / 9) + atmosphere², which does not average down over a panel.
  const meanUm2 = (thermalShare * noiseUm2) / elements + residualUm2 / RESIDUAL_ELEMENTS;
  const commonUm2 = (1 - thermalShare) * noiseUm2;
  const leverage = leverages(outline, terms, model);
  const atScrewsUm = weightedSum(termValues(outline, terms, outline.screws), coefficients);
  const screws = outline.screws.map((screw, i): Screw => {
    const move = {
      moveUm: -atScrewsUm[i],
      uncertaintyUm: Math.sqrt(leverage[i] * meanUm2 + commonUm2),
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

function moveInWords(move: Pick<Screw, "moveUm" | "uncertaintyUm" | "beyondData">, { dish }: Optics): string {
  if (!isMade(move)) return "Leave";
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
    rings: [...new Set(some.flatMap(({ ring }) => ring ?? []))].filter((ring) => !inPart.has(ring)),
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
  const rings = [...new Set(beyond.flatMap(({ ring }) => ring ?? []))];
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
