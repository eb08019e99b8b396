import { doubt, type Finding, warning } from "../findings/finding.ts";
import { mean, rms } from "../numerics/statistics.ts";
import { toWavelengthM } from "../numerics/units.ts";
import type { Panel, Screw } from "../results/panel-report.ts";
import { surfacePerNormal } from "../telescope/aberrations.ts";
import type { PanelOutline } from "../telescope/panels.ts";
import type { Dish, PanelLayout } from "../telescope/schema.ts";
import { leverages, type PanelModel, termValues } from "./panel-terms.ts";

export interface FittedPanel {
  outline: PanelOutline;
  /** Of its pixels in the fit region. */
  indices: number[];
  elements: number;
  ambiguous: boolean;
  /** Null where the panel is masked. The coefficients give its height along the normal, in µm. */
  fit: (PanelModel & { coefficients: number[] }) | null;
}

interface Measurement {
  dish: Dish;
  noiseUm: Float64Array;
  thermalShare: number;
  frequencyGHz: number;
  findings: Finding[];
}

/** What the terms leave of a panel spans it, so it counts as only a few independent values. */
const RESIDUAL_ELEMENTS = 9;

const isTrusted = (findings: Finding[]): boolean => findings.every(({ severity }) => severity !== "doubt");

export function describePanel(panel: FittedPanel, measurement: Measurement, leftUm: Float64Array): Panel {
  const { outline, indices, fit, elements: resolutionElements } = panel;
  const named = { name: outline.name, ...(outline.siteName && { siteName: outline.siteName }), ...outline.sector };
  const { dish, noiseUm, thermalShare } = measurement;
  if (!fit || panel.ambiguous) {
    const mark = panel.ambiguous && ({ ambiguous: true } as const);
    return { ...named, fit: "none", terms: [], ...mark, resolutionElements, meanErrorUm: null, screws: [] };
  }
  const { terms, model, coefficients, beyondData } = fit;
  const heightUm = (values: number[]): number => values.reduce((sum, value, j) => sum + value * coefficients[j], 0);
  const overPanelUm = (values: Float64Array): number =>
    rms(indices.map((i) => values[i])) / surfacePerNormal(dish, Math.hypot(...outline.centreM));
  const noiseUm2 = overPanelUm(noiseUm) ** 2;
  const residualUm2 = Math.max(0, overPanelUm(leftUm) ** 2 - noiseUm2);
  // σ² = leverage · (thermal² / elements + residual² / 9) + atmosphere², which does not average down over a panel.
  const meanUm2 = (thermalShare * noiseUm2) / resolutionElements + residualUm2 / RESIDUAL_ELEMENTS;
  const leverage = leverages(outline, terms, model);
  const atScrews = termValues(outline, terms, outline.screws);
  const screws = outline.screws.map((screw, i): Screw => {
    const move = {
      moveUm: -heightUm(atScrews.map((values) => values[i])),
      uncertaintyUm: Math.sqrt(leverage[i] * meanUm2 + (1 - thermalShare) * noiseUm2),
      ...(beyondData[i] && ({ beyondData: true } as const)),
    };
    return { ...screw, ...move, words: moveInWords(move, measurement) };
  });
  const meanErrorUm = heightUm(model.terms.map((values) => mean(values)));
  return { ...named, fit: terms.length > 1 ? "plane" : "mean", terms, resolutionElements, meanErrorUm, screws };
}

function moveInWords(
  { moveUm, uncertaintyUm, beyondData }: Pick<Screw, "moveUm" | "uncertaintyUm" | "beyondData">,
  { dish, findings }: Measurement,
): string {
  // A screw's row may go to the dish without any warnings.
  if (!isTrusted(findings)) return "Leave: the data are too poor to trust";
  const size = Math.abs(moveUm).toFixed(0);
  if (size === "0") return "Leave";
  const part = dish.optics === "prime-focus" ? "feed" : "secondary";
  return [
    moveUm > 0 ? `Raise ${size} µm, toward the ${part}` : `Lower ${size} µm, away from the ${part}`,
    Math.abs(moveUm) < 2 * uncertaintyUm ? " (within the noise)" : "",
    beyondData ? " (in masked area: it moves with the measured part of the panel)" : "",
  ].join("");
}

/** The rings that are wholly among `some`, and the names of the rest of them. */
function byRing(some: Panel[], all: Panel[]): { rings: number[]; panels: string[] } {
  const inPart = new Set(
    all.filter((panel) => panel.screws.length > 0 && !some.includes(panel)).map(({ ring }) => ring),
  );
  return {
    rings: [...new Set(some.flatMap(({ ring }) => ring ?? []))].filter((ring) => !inPart.has(ring)),
    panels: some.filter(({ ring }) => !ring || inPart.has(ring)).map(({ name }) => name),
  };
}

export function panelFindings(
  layout: PanelLayout,
  panels: Panel[],
  { findings, frequencyGHz }: Measurement,
): Finding[] {
  const total = panels.length;
  const count = (test: (panel: Panel) => unknown): number => panels.filter(test).length;
  const ambiguous = panels.filter((panel) => panel.ambiguous).map(({ name }) => name);
  const beyond = panels.filter(({ screws }) => screws.some((screw) => screw.beyondData));
  const screws = beyond.flatMap((panel) => panel.screws.filter((screw) => screw.beyondData)).length;
  const rings = [...new Set(beyond.flatMap(({ ring }) => ring ?? []))];
  const meanOnly = count(({ fit }) => fit === "mean");
  const fewerTerms = count(
    (panel) => panel.fit === "plane" && Number(panel.terms?.length) < panel.screws.length && !beyond.includes(panel),
  );
  const masked = count((panel) => panel.fit === "none" && !panel.ambiguous);
  // Three screws cannot flex a panel.
  const flexed = panels.filter(({ screws, terms = [] }) => {
    const flexTerms = terms.filter((term) => term === "twist" || term === "curvature");
    return flexTerms.length < screws.length - 3;
  });
  const halfWaveUm = (1e6 * toWavelengthM(frequencyGHz)) / 2;
  return [
    !isTrusted(findings) && doubt("panels-untrusted", "panel", {}),
    ambiguous.length > 0 && warning("panel-phase-ambiguous", "panel", { panels: ambiguous, halfWaveUm }),
    warning("panels-need-focus", "panel", {}),
    !layout.list && !layout.screwInsetM && warning("screws-at-corners", "panel", {}),
    screws > 0 && warning("screws-beyond-data", "panel", { screws, panels: beyond.length, rings }),
    meanOnly > 0 && warning("panels-mean-only", "panel", { count: meanOnly, total }),
    fewerTerms > 0 && warning("panels-fewer-terms", "panel", { count: fewerTerms, total }),
    flexed.length > 0 &&
      warning("panels-keep-flex", "panel", { count: flexed.length, total, ...byRing(flexed, panels) }),
    masked > 0 && warning("panels-masked", "panel", { count: masked, total }),
  ].filter((finding) => finding !== false);
}
