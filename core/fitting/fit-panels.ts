import { type Finding, messagesOf } from "../findings/finding.ts";
import type { PixelSet } from "../imaging/map-grid.ts";
import { limitResolution } from "../numerics/smoothing.ts";
import { rms } from "../numerics/statistics.ts";
import { pathUmPerRad } from "../numerics/units.ts";
import type { PanelReport } from "../results/panel-report.ts";
import { surfacePerNormal } from "../telescope/aberrations.ts";
import { panelOutlines } from "../telescope/panels.ts";
import type { Dish, PanelLayout } from "../telescope/schema.ts";
import { describePanel, type FittedPanel, panelFindings } from "./describe-panels.ts";
import { type Patch, panelPixels } from "./panel-pixels.ts";
import { choosePanelModel, termValues } from "./panel-terms.ts";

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
/** The map blurs each panel into its neighbours. Each round fits what the blurred model leaves (Van Cittert). */
const ROUNDS = 5;
/** Within this many resolution elements of a wrapped panel's edge the field nearly cancels, and its phase is no height. */
const EDGE_ELEMENTS = 0.75;

/** Fits each panel with the shapes that its screws can undo, and gives the moves that would level it. */
export function fitPanels(layout: PanelLayout, input: PanelInput): PanelReport {
  const { dish, region, resolutionM, surfaceUm } = input;
  const { axisM, pixels } = region;
  const pixelM = axisM[1] - axisM[0];
  const outlines = panelOutlines(layout);
  const { panelAt, patches } = panelPixels(layout, axisM);
  const inRegion = outlines.map((): number[] => []);
  for (let i = 0; i < pixels.length; i++) inRegion[panelAt[pixels[i]]]?.push(i);

  const ambiguous = inRegion.map(
    (indices) => indices.filter((i) => input.ambiguous[i]).length > MIN_AMBIGUOUS_FRACTION * indices.length,
  );
  const reach = Math.round((EDGE_ELEMENTS * resolutionM) / pixelM);
  const steps = ambiguous.includes(true)
    ? [-reach, 0, reach].flatMap((row) => [-reach, 0, reach].map((column) => row * axisM.length + column))
    : [];
  const fitted = outlines.map((outline, k): FittedPanel => {
    const clearOfEdge = (i: number): boolean =>
      steps.every((step) => (ambiguous[panelAt[pixels[i] + step]] ?? false) === ambiguous[k]);
    const indices = inRegion[k].filter((i) => (ambiguous[k] || !input.ambiguous[i]) && clearOfEdge(i));
    const elements = indices.length * (pixelM / resolutionM) ** 2;
    const panel = { outline, indices, elements, ambiguous: ambiguous[k], fit: null };
    if (elements < MIN_ELEMENTS) return panel;
    const measured = indices.map((i) => ({ xM: region.xM[i], yM: region.yM[i] }));
    const chosen = choosePanelModel(outline, { measured, whole: patches[k] }, { resolutionM, pixelM });
    return { ...panel, fit: { ...chosen, coefficients: chosen.terms.map(() => 0) } };
  });

  // A wrapped panel rings into its neighbours as sin φ, which whole turns do not change. It is fitted only for that.
  const umPerRad = pathUmPerRad(input.frequencyGHz) / 2;
  const wrapped = inRegion.flatMap((indices, k) => (ambiguous[k] ? indices : []));
  const linearUm = surfaceUm.slice();
  for (const i of wrapped) linearUm[i] = umPerRad * Math.sin(surfaceUm[i] / umPerRad);
  const leftUm = solveHeights(fitted, patches, { dish, region, resolutionM, surfaceUm: linearUm });
  for (const i of wrapped) leftUm[i] = surfaceUm[i];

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

/** Sets each panel's coefficients, and gives what they leave of the surface. */
function solveHeights(
  fitted: FittedPanel[],
  patches: Patch[][],
  { dish, region, resolutionM, surfaceUm }: Pick<PanelInput, "dish" | "region" | "resolutionM" | "surfaceUm">,
): Float64Array {
  const { axisM, pixels, xM, yM } = region;
  const perNormal = (x: number, y: number): number => surfacePerNormal(dish, Math.sqrt(x * x + y * y));
  const normalAt = xM.map((x, i) => perNormal(x, yM[i]));
  const shapes = fitted.map(({ outline, fit }, k) => {
    const weights = patches[k].map((patch) => patch.area * perNormal(patch.xM, patch.yM));
    return termValues(outline, fit?.terms ?? [], patches[k]).map((values) =>
      values.map((value, i) => value * weights[i]),
    );
  });
  // A scan shows a surface s that is lit over A as blur(A s) / blur(A).
  const blurredLit = limitResolution(litFraction(dish, axisM), axisM, resolutionM);

  let leftUm = surfaceUm;
  for (let round = 0; round < ROUNDS; round++) {
    const modelUm = new Float32Array(axisM.length ** 2);
    for (const [k, { indices, fit }] of fitted.entries()) {
      if (!fit) continue;
      const steps = fit.model.solve(new Float64Array(indices.map((i) => leftUm[i] / normalAt[i])));
      for (const [j, step] of steps.entries()) {
        fit.coefficients[j] += step;
        addPatches(modelUm, patches[k], shapes[k][j], fit.coefficients[j]);
      }
    }
    const seenUm = limitResolution(modelUm, axisM, resolutionM);
    leftUm = surfaceUm.map((um, i) => um - seenUm[pixels[i]] / Math.max(0.5, blurredLit[pixels[i]]));
  }
  return leftUm;
}

function addPatches(map: Float32Array, patches: Patch[], values: Float64Array, factor: number): void {
  for (let i = 0; i < values.length; i++) map[patches[i].pixel] += factor * values[i];
}

/** How much of each pixel lies between the central blockage and the rim. */
function litFraction({ diameterM, secondaryDiameterM }: Dish, axisM: number[]): Float32Array {
  return new Float32Array(axisM.length ** 2).map((_, pixel) => {
    const radiusM = Math.sqrt(axisM[pixel % axisM.length] ** 2 + axisM[Math.floor(pixel / axisM.length)] ** 2);
    const insideM = Math.min(diameterM / 2 - radiusM, radiusM - secondaryDiameterM / 2);
    return Math.min(1, Math.max(0, 0.5 + insideM / (axisM[1] - axisM[0])));
  });
}
