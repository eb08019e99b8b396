import { type Finding, messagesOf } from "../findings/finding.ts";
import { gather, type PixelSet, pixelsBetween, unmasked } from "../imaging/map-grid.ts";
import { weightedSum } from "../numerics/arrays.ts";
import { depthIn } from "../numerics/polygon.ts";
import { floatsFrom } from "../numerics/scratch.ts";
import { mean, median, quantile, rms, robustSigma } from "../numerics/statistics.ts";
import { pathUmPerRad } from "../numerics/units.ts";
import type { PanelReport } from "../results/panel-report.ts";
import type { ApertureMap } from "../results/reduction.ts";
import { perAxis, type Xyz } from "../results/vectors.ts";
import { chooseWork, emptyWorkSheet, LEFT_WORDS } from "../results/work-sheet.ts";
import type { Optics } from "../telescope/optics.ts";
import { type PanelOutline, panelOutlines } from "../telescope/panels.ts";
import { describePanel, panelFindings } from "./describe-panels.ts";
import { alignmentOf, focusModel } from "./fit-focus.ts";
import { type FittedPanel, solveHeights } from "./panel-heights.ts";
import { panelPixels } from "./panel-pixels.ts";
import { choosePanelModel } from "./panel-terms.ts";
import { SAFE_RAD } from "./resolve-wraps.ts";
import { removeRobustFocus } from "./robust-focus.ts";

/** Any map of a surface, with its noise. */
export interface PanelInput {
  optics: Optics;
  /** Square, and on the same axes. Without the amplitude no panel is found to be dark. */
  maps: { surfaceUm: ApertureMap; noiseUm: ApertureMap; amplitude?: ApertureMap };
  /** The fraction of the noise's variance that is independent from one resolution element to the next. */
  thermalShare: number;
  resolutionM: number;
  frequencyGHz: number;
  /** The offset that was taken out of the surface. */
  secondaryOffsetMm: Xyz;
  /** The map's pixels whose phase may be a whole turn out. */
  ambiguous?: Set<number>;
  /** Those on a step that nothing confirms, and that is ambiguous only if it proves higher once the blur is undone. */
  smallSteps?: Set<number>;
  /** The result's. Any doubt among them empties the work sheet. */
  findings: Finding[];
}

const MIN_ELEMENTS = 0.5;
/** A sound neighbour has ambiguous pixels only along the edge that they share. */
const MIN_AMBIGUOUS_FRACTION = 0.25;

/** Fits each panel with the shapes that its screws can undo, and says which to adjust. Null if the dish has no panels. */
export function fitPanels(input: PanelInput): PanelReport | null {
  const { optics, maps } = input;
  const layout = optics.dish.panels;
  if (!layout) return null;
  const region = unmasked(maps.surfaceUm.values, pixelsBetween(maps.surfaceUm.xM, 0, Infinity));
  const [mappedUm, noiseUm] = [maps.surfaceUm, maps.noiseUm].map(({ values }) => gather(values, region));
  const focus = focusModel(optics, region);
  const surfaceUm = floatsFrom(mappedUm);
  const shiftMm = alignmentOf(
    optics,
    removeRobustFocus(focus, surfaceUm).map((um) => 2 * um),
  ).secondaryOffsetMm;

  const fitted = modelPanels(panelOutlines(layout), region, input);
  const { leftUm, blurUm, offTurn, afterLevelling } = solveHeights(fitted, { ...input, region, surfaceUm });
  for (const panel of fitted) if (mayHaveWrapped(panel, region, offTurn, input)) panel.unfit ??= "ambiguous";
  const typicalUm = robustSigma(floatsFrom(fitted.flatMap(({ fit }) => fit?.coefficients[0] ?? [])));
  const described = fitted.map((panel) => describePanel(panel, { ...input, noiseUm, leftUm, blurUm, typicalUm }));
  const panels = chooseWork(
    described.map(({ panel }) => panel),
    (_, k) => described[k].chance,
  );

  const work = fitted.filter((_, k) => panels[k].onWorkSheet);
  const afterUm = afterLevelling(work);
  focus.remove(afterUm);
  const rmsBeforeUm = rms(mappedUm);
  // The noise that the fit took up counts twice: the moves put it into the dish, and the next scan has its own.
  const expectedUm = Math.sqrt(rms(afterUm) ** 2 + 2 * fittedNoiseUm2(work, noiseUm, input.thermalShare));
  const findings = [...panelFindings(layout, panels, input.frequencyGHz), ...input.findings];
  const report = {
    rmsBeforeUm,
    rmsAfterUm: work.length ? Math.min(rmsBeforeUm, expectedUm) : rmsBeforeUm,
    secondaryOffsetMm: perAxis((axis) => input.secondaryOffsetMm[axis] + shiftMm[axis]),
    panels,
    warnings: messagesOf(findings),
    findings,
  };
  const doubts = input.findings.filter(({ severity }) => severity === "doubt");
  return doubts.length ? emptyWorkSheet(report, doubts, LEFT_WORDS.doubt) : report;
}

/** Each panel's pixels, and the terms that they bear. */
function modelPanels(outlines: PanelOutline[], region: PixelSet, { maps, resolutionM }: PanelInput): FittedPanel[] {
  const { axisM, pixels } = region;
  const pixelM = axisM[1] - axisM[0];
  const { panelAt, patches } = panelPixels(outlines, axisM);
  const inRegion = outlines.map((): number[] => []);
  for (let i = 0; i < pixels.length; i++) inRegion[panelAt[pixels[i]]]?.push(i);
  const dark = maps.amplitude ? findDark(outlines, inRegion, gather(maps.amplitude.values, region)) : [];
  return outlines.map((outline, k): FittedPanel => {
    const indices = inRegion[k];
    const elements = indices.length * (pixelM / resolutionM) ** 2;
    const panel = { outline, patches: patches[k], indices, elements, fit: null };
    if (dark[k]) return { ...panel, unfit: "dark" };
    if (elements < MIN_ELEMENTS) return { ...panel, unfit: "unresolved" };
    const measured = indices.map((i) => ({ xM: region.xM[i], yM: region.yM[i] }));
    const chosen = choosePanelModel(outline, { measured, whole: patches[k] }, { resolutionM, pixelM });
    return { ...panel, fit: { ...chosen, coefficients: chosen.terms.map(() => 0) } };
  });
}

/** Whether the panel may be a whole turn out, or is only partly unwrapped. Its blurred edge may be on either turn. */
function mayHaveWrapped(
  { outline, indices, fit }: FittedPanel,
  region: PixelSet,
  offTurn: Uint8Array,
  { optics, ambiguous, smallSteps, resolutionM, frequencyGHz }: PanelInput,
): boolean {
  const isMuch = (some: number[], test: (i: number) => unknown): boolean =>
    some.filter(test).length > MIN_AMBIGUOUS_FRACTION * some.length;
  if (isMuch(indices, (i) => ambiguous?.has(region.pixels[i]))) return true;
  if (fit && isMuch(indices, (i) => smallSteps?.has(region.pixels[i]))) {
    const heightUm = mean(weightedSum(fit.model.terms, fit.coefficients)) * optics.surfacePerNormal(...outline.centreM);
    if (2 * Math.abs(heightUm) > SAFE_RAD * pathUmPerRad(frequencyGHz)) return true;
  }
  if (!indices.some((i) => offTurn[i])) return false;
  const inner = indices.filter((i) => depthIn(outline.outlineM, region.xM[i], region.yM[i]) > resolutionM / 2);
  return isMuch(inner.length ? inner : indices, (i) => offTurn[i]);
}

/** Blur lights the edge of a hole half as brightly as what lies around it, here the brighter of the eight nearest panels. */
function findDark(outlines: PanelOutline[], indices: number[][], amplitude: Float64Array): boolean[] {
  const levels = indices.map((own) => median(own.map((i) => amplitude[i])));
  const brightest = Math.max(...levels);
  return outlines.map(({ centreM: [x, y] }, k) => {
    if (!indices[k].length || levels[k] > brightest / 2) return false;
    const distancesM = outlines.map(({ centreM }) => Math.hypot(centreM[0] - x, centreM[1] - y));
    const nearest = [...outlines.keys()].sort((a, b) => distancesM[a] - distancesM[b]).slice(1, 9);
    const around = nearest.map((other) => levels[other]);
    return levels[k] < quantile(around, 0.75) / 2;
  });
}

/** The part of the map's noise variance that the panels' terms take up: an element's worth for each, and the atmosphere. */
function fittedNoiseUm2(fitted: FittedPanel[], noiseUm: Float64Array, thermalShare: number): number {
  let sumUm2 = 0;
  for (const { indices, elements, fit } of fitted) {
    const fraction = thermalShare * Math.min(1, (fit?.terms.length ?? 0) / elements) + 1 - thermalShare;
    for (const i of indices) sumUm2 += fraction * noiseUm[i] ** 2;
  }
  return sumUm2 / noiseUm.length;
}
