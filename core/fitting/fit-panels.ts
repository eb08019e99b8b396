import type { Finding } from "../findings/finding.ts";
import { gather, type PixelSet } from "../imaging/map-grid.ts";
import { addScaled, tabulate } from "../numerics/arrays.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { limitResolution } from "../numerics/smoothing.ts";
import { mean, rms } from "../numerics/statistics.ts";
import type { Panel, PanelReport } from "../results/panel-report.ts";
import { surfacePerNormal } from "../telescope/aberrations.ts";
import { type PanelOutline, panelIndexAt, panelOutlines } from "../telescope/panels.ts";
import type { Dish, PanelLayout } from "../telescope/schema.ts";

const LEAST_ELEMENTS = { plane: 4, mean: 0.5 };
/** The variance at a screw over that of the mean: 7 for a whole panel's corner, 31 if half of the panel is masked. */
const MOST_LEVERAGE = 35;
/** The map blurs each panel into its neighbours. Fitting what the blurred model leaves, again, undoes most of that. */
const ROUNDS = 3;
const WARP_ELEMENTS = 9;
const UNTRUSTED = "Leave: the data are too poor to trust";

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

interface PanelFit {
  outline: PanelOutline;
  /** Places in the fit region. */
  places: number[];
  elements: number;
  /** Null where the panel is masked. */
  model: LinearModel | null;
  /** Height along the normal: at the dish's axis, and slopes in x and y. */
  plane: number[];
}

/** Fits each panel as a rigid plane, and gives the screw moves that would level it. */
export function fitPanels(layout: PanelLayout, fitted: PanelInput): PanelReport {
  const { dish, region, resolutionM, surfaceUm } = fitted;
  const trusted = fitted.findings.every(({ severity }) => severity !== "doubt");
  const { axisM } = region;
  const xM = tabulate(axisM.length ** 2, (p) => axisM[p % axisM.length]);
  const yM = tabulate(axisM.length ** 2, (p) => axisM[Math.floor(p / axisM.length)]);
  const panelAt = xM.map((x, p) => panelIndexAt(layout, x, yM[p]));
  const perNormal = xM.map((x, p) => surfacePerNormal(dish, Math.hypot(x, yM[p])));
  const pixelsPerElement = (resolutionM / (axisM[1] - axisM[0])) ** 2;

  const outlines = panelOutlines(layout);
  const placesOf = outlines.map((): number[] => []);
  for (const [place, pixel] of region.pixels.entries()) placesOf[panelAt[pixel]]?.push(place);
  const fits = outlines.map((outline, i) => startFit(outline, placesOf[i], fitted, pixelsPerElement));

  const normalAt = gather(perNormal, region);
  let leftUm = surfaceUm;
  for (let round = 0; round < ROUNDS; round++) {
    for (const { places, model, plane } of fits) {
      const step = model?.solve(tabulate(places.length, (i) => leftUm[places[i]] / normalAt[places[i]])) ?? [];
      for (const [j, change] of step.entries()) plane[j] += change;
    }
    const modelUm = new Float32Array(
      panelAt.map((i, p) => (i < 0 ? 0 : heightUm(fits[i], xM[p], yM[p]) * perNormal[p])),
    );
    leftUm = surfaceUm.slice();
    addScaled(leftUm, gather(limitResolution(modelUm, axisM, resolutionM), region), -1);
  }
  fitted.removeFocus(leftUm);

  const panels = fits.map((fit) => describePanel(fit, fitted, leftUm));
  // The list of screws goes to the dish without the result's warnings.
  if (!trusted) for (const screw of panels.flatMap(({ screws }) => screws)) screw.words = UNTRUSTED;
  return {
    rmsBeforeUm: rms(surfaceUm),
    rmsAfterUm: rms(leftUm),
    panels,
    warnings: panelWarnings(layout, panels, trusted),
    findings: [],
  };
}

function heightUm({ plane: [level, slopeX, slopeY] }: PanelFit, xM: number, yM: number): number {
  return level + slopeX * xM + slopeY * yM;
}

/** The variance of the fit at a point, over the variance of the panel's mean. */
function leverage(model: LinearModel, at: { xM: number; yM: number }): number {
  return model.terms[0].length * model.varianceOf([1, at.xM, at.yM]);
}

function startFit(outline: PanelOutline, places: number[], { region }: PanelInput, pixelsPerElement: number): PanelFit {
  const elements = places.length / pixelsPerElement;
  const fit = { outline, places, elements, plane: [0, 0, 0] };
  if (elements < LEAST_ELEMENTS.mean) return { ...fit, model: null };
  const level = tabulate(places.length, () => 1);
  if (elements >= LEAST_ELEMENTS.plane) {
    const model = new LinearModel([level, ...[region.xM, region.yM].map((atM) => level.map((_, i) => atM[places[i]]))]);
    if (outline.screws.every((screw) => leverage(model, screw) <= MOST_LEVERAGE)) return { ...fit, model };
  }
  return { ...fit, model: new LinearModel([level]) };
}

function describePanel(
  fit: PanelFit,
  { dish, region, noiseUm, thermalShare }: PanelInput,
  leftUm: Float64Array,
): Panel {
  const { outline, places, model, elements: resolutionElements } = fit;
  if (!model) return { ...outline, fit: "none", resolutionElements, meanErrorUm: null, screws: [] };
  const overPanelUm = (values: Float64Array): number =>
    rms(places.map((place) => values[place])) / surfacePerNormal(dish, outline.outerRadiusM);
  const localNoiseUm = overPanelUm(noiseUm);
  // A warped panel has no one plane. A warp spans the panel, so it counts as only a few independent values.
  const warpUm2 = Math.max(0, overPanelUm(leftUm) ** 2 - localNoiseUm ** 2) / WARP_ELEMENTS;
  const screws = outline.screws.map((screw) => {
    const moveUm = -heightUm(fit, screw.xM, screw.yM);
    const noiseUm2 =
      localNoiseUm ** 2 * ((thermalShare * leverage(model, screw)) / resolutionElements + 1 - thermalShare);
    const uncertaintyUm = Math.sqrt(noiseUm2 + warpUm2 * leverage(model, screw));
    return { ...screw, moveUm, uncertaintyUm, words: moveInWords(moveUm, uncertaintyUm) };
  });
  const meanErrorUm = mean(places.map((place) => heightUm(fit, region.xM[place], region.yM[place])));
  return { ...outline, fit: model.terms.length > 1 ? "plane" : "mean", resolutionElements, meanErrorUm, screws };
}

function moveInWords(moveUm: number, uncertaintyUm: number): string {
  const size = Math.abs(moveUm).toFixed(0);
  if (size === "0") return "Leave";
  const move = moveUm > 0 ? `Raise ${size} µm, toward the secondary` : `Lower ${size} µm, away from the secondary`;
  return Math.abs(moveUm) < 2 * uncertaintyUm ? `${move} (within the noise)` : move;
}

function panelWarnings(layout: PanelLayout, panels: Panel[], trusted: boolean): string[] {
  const count = (kind: Panel["fit"]): number => panels.filter(({ fit }) => fit === kind).length;
  return [
    !trusted && "The data are too poor to trust. Turn no screw on this result.",
    "The moves level the panels about the fitted focus, so make the focus correction as well.",
    !layout.screwInsetM && "The layout does not say where the screws are, so the moves are for the panels' corners.",
    count("mean") > 0 &&
      `${count("mean")} of ${panels.length} panels are too little resolved for a tilt, and get a mean only.`,
    count("none") > 0 && `${count("none")} of ${panels.length} panels are masked or unresolved, and get no moves.`,
  ].filter((warning) => typeof warning === "string");
}
