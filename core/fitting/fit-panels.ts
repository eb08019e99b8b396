import { type Finding, messagesOf } from "../findings/finding.ts";
import type { PixelSet } from "../imaging/map-grid.ts";
import { rms } from "../numerics/statistics.ts";
import type { PanelReport } from "../results/panel-report.ts";
import { panelOutlines } from "../telescope/panels.ts";
import type { Dish, PanelLayout } from "../telescope/schema.ts";
import { describePanel, type FittedPanel, panelFindings } from "./describe-panels.ts";
import { solveHeights } from "./panel-heights.ts";
import { panelPixels } from "./panel-pixels.ts";
import { choosePanelModel } from "./panel-terms.ts";

export interface PanelInput {
  dish: Dish;
  region: PixelSet;
  /** At the region's pixels, as are `noiseUm` and `ambiguous`. */
  surfaceUm: Float64Array;
  noiseUm: Float64Array;
  /** The fraction of the noise's variance that is independent from one resolution element to the next. */
  thermalShare: number;
  resolutionM: number;
  frequencyGHz: number;
  /** Takes the best-fitting pointing and focus out of values at the region's pixels, in place. */
  removeFocus(values: Float64Array): void;
  /** 1 where the phase may be a whole turn out. */
  ambiguous: Uint8Array;
  /** The result's. */
  findings: Finding[];
}

const MIN_ELEMENTS = 0.5;
/** A sound neighbour has ambiguous pixels only along the edge that they share. */
const MIN_AMBIGUOUS_FRACTION = 0.25;

/** Fits each panel with the shapes that its screws can undo, and gives the moves that would level it. */
export function fitPanels(layout: PanelLayout, input: PanelInput): PanelReport {
  const { region, resolutionM, surfaceUm } = input;
  const { axisM, pixels } = region;
  const pixelM = axisM[1] - axisM[0];
  const outlines = panelOutlines(layout);
  const { panelAt, patches } = panelPixels(outlines, axisM);
  const inRegion = outlines.map((): number[] => []);
  for (let i = 0; i < pixels.length; i++) inRegion[panelAt[pixels[i]]]?.push(i);

  const ambiguous = inRegion.map(
    (indices) => indices.filter((i) => input.ambiguous[i]).length > MIN_AMBIGUOUS_FRACTION * indices.length,
  );
  const fitted = outlines.map((outline, k): FittedPanel => {
    const indices = inRegion[k];
    const elements = indices.length * (pixelM / resolutionM) ** 2;
    const panel = { outline, indices, elements, ambiguous: ambiguous[k], fit: null };
    if (elements < MIN_ELEMENTS) return panel;
    const measured = indices.map((i) => ({ xM: region.xM[i], yM: region.yM[i] }));
    const chosen = choosePanelModel(outline, { measured, whole: patches[k] }, { resolutionM, pixelM });
    return { ...panel, fit: { ...chosen, coefficients: chosen.terms.map(() => 0) } };
  });

  const leftUm = solveHeights(fitted, patches, input);
  for (const { indices } of fitted.filter((panel) => panel.ambiguous))
    for (const i of indices) leftUm[i] = surfaceUm[i];

  const panels = fitted.map((panel) => describePanel(panel, input, leftUm));
  input.removeFocus(leftUm);
  const findings = [...panelFindings(layout, panels, input), ...input.findings];
  // The noise that the fit took up counts twice: the moves put it into the dish, and the next scan has its own.
  const rmsAfterUm = Math.sqrt(rms(leftUm) ** 2 + 2 * fittedNoiseUm2(fitted, input));
  return { rmsBeforeUm: rms(surfaceUm), rmsAfterUm, panels, warnings: messagesOf(findings), findings };
}

/** The part of the map's noise variance that the panels' terms take up: an element's worth for each, and the atmosphere. */
function fittedNoiseUm2(fitted: FittedPanel[], { noiseUm, thermalShare }: PanelInput): number {
  let sumUm2 = 0;
  for (const { indices, elements, fit, ambiguous } of fitted) {
    if (!fit || ambiguous) continue;
    const fraction = thermalShare * Math.min(1, fit.terms.length / elements) + 1 - thermalShare;
    for (const i of indices) sumUm2 += fraction * noiseUm[i] ** 2;
  }
  return sumUm2 / noiseUm.length;
}
