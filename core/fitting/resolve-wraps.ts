import { gather, type PixelSet, scatter } from "../imaging/map-grid.ts";
import {
  absolute,
  addScaled,
  difference,
  filled,
  indicesWithin,
  product,
  take,
  takeIntegers,
} from "../numerics/arrays.ts";
import { fromPolar, meanPhaseRad } from "../numerics/complex.ts";
import type { LinearModel } from "../numerics/least-squares.ts";
import { polygonFinder } from "../numerics/polygon.ts";
import {
  dot,
  groupMedians,
  inverseVarianceWeights,
  largest,
  mean,
  median,
  rms,
  robustSigma,
  sum,
} from "../numerics/statistics.ts";
import { pathUmPerRad, wrapRad } from "../numerics/units.ts";
import { panelOutlines } from "../telescope/panels.ts";
import type { PanelLayout } from "../telescope/schema.ts";
import type { WeightedWindow, WindowAverage } from "./average-windows.ts";

// A panel's edge is a step, so past a quarter wave one phase cannot tell high from low. A wrong number of turns n makes
// the path differ between windows by n times the difference of their wavelengths.

/** A patch is looked at from this phase up. The other reading, a turn away, is then only four times as large. */
const MIN_PHASE_RAD = 1.2;
/**
 * A panel a tenth of a wave out gets its move, since the other reading is four times as large, and too unlikely. This is
 * a ninth of a wave, which leaves room for the noise.
 */
export const SAFE_RAD = (4 * Math.PI) / 9;
/** Below this phase, a patch within the dish's general roughness is far likelier to be what it seems. */
const PLAIN = { phaseRad: 2.4, roughnesses: 5 };
const MIN_SIGMAS = 4;
/** The windows' resolutions differ a little, and so does how much of a patch each sees. */
const LIKENESS_RAD = 0.05;
const MIN_CHI2_GAP = MIN_SIGMAS ** 2;
const TURNS = [0, -1, 1, -2, 2];

/** A part of the map whose phase is large enough to have wrapped. */
export interface Patch {
  /** `confirmed` as it stood, or `unwrapped` by the windows' frequencies. A `small` one seems under SAFE_RAD, as far as blur lets that be told. */
  state: "confirmed" | "unwrapped" | "small" | "ambiguous";
  /** The map's pixels, the blurred edge included. */
  pixels: Int32Array;
  xM: number;
  yM: number;
  heightUm: number;
  areaFraction: number;
}

/** The patches, and the windows with the right number of turns in those that their frequencies resolve. */
export function resolveWraps(
  average: WindowAverage,
  region: PixelSet,
  model: LinearModel,
  layout?: PanelLayout,
): { patches: Patch[]; windows: WeightedWindow[] } {
  const { windows, axisM } = average;
  const umPerRad = windows.map(({ source }) => pathUmPerRad(source.frequencyGHz));
  const residualsUm = windows.map(({ pathUm }) => {
    const values = gather(pathUm, region);
    model.remove(values);
    return values;
  });
  const amplitude = gather(average.amplitude, region);
  const suspects = findSuspects(windows, residualsUm, umPerRad, amplitude);
  if (!suspects.length) return { patches: [], windows };

  const elementPixels = average.resolutionM / (axisM[1] - axisM[0]);
  const roughnessUm = robustSigma(residualsUm[0]);
  const placeOf = scatter(Float64Array.from(region.pixels.keys()), region);
  const paths = windows.map(({ pathUm }) => pathUm.slice());
  const panelHeightUm = layout && panelHeights(layout, region, residualsUm[0]);
  const taken = new Set<number>();
  const patches = connectedParts(takeIntegers(region.pixels, suspects), axisM.length).flatMap((part): Patch[] => {
    if (part.length < 0.5 * elementPixels ** 2 || taken.has(part[0])) return [];
    const places = Int32Array.from(part, (pixel) => placeOf[pixel]);
    // The edge is dim, and blurred with what lies beside it.
    const middle = places.filter((place) => amplitude[place] >= median(take(amplitude, places)));
    const phasesRad = residualsUm.map((own, w) =>
      meanPhaseRad(
        fromPolar(
          take(amplitude, middle),
          take(own, middle).map((um) => um / umPerRad[w]),
        ),
      ),
    );
    // A small phase is a suspect only because the windows differ, as one peak of noise makes them over an element.
    const isFaint = residualsUm.every((own, w) => largest(absolute(take(own, places))) < MIN_PHASE_RAD * umPerRad[w]);
    if (isFaint && part.length < elementPixels ** 2) return [];
    const sigmasUm = windows.map(({ pathNoiseUm }, w) =>
      Math.hypot(
        pathNoiseUm / mean(take(amplitude, middle)) / Math.max(1, Math.sqrt(middle.length) / elementPixels),
        LIKENESS_RAD * umPerRad[w],
      ),
    );
    const { pathUm, isResolved, hintsAtTurn } = fitTurns(phasesRad, umPerRad, sigmasUm);
    // Where the phase is only just large enough to be looked at, the part is only the top of the step.
    const height = (pixel: number): number => residualsUm[0][placeOf[pixel]] / umPerRad[0] / phasesRad[0];
    const step = isFaint ? part : downToHalfHeight(part, axisM.length, height);
    const edged = widen(part, axisM.length, Math.ceil(elementPixels / 2));
    const pixels = Int32Array.from(new Set([...step, ...edged])).filter((pixel) => placeOf[pixel] >= 0);
    for (const pixel of step) taken.add(pixel);
    const areaFraction = part.length / region.pixels.length;
    const patch = {
      pixels,
      xM: mean(take(region.xM, places)),
      yM: mean(take(region.yM, places)),
      heightUm: pathUm / 2,
      areaFraction,
    };

    if (!isResolved) {
      if (isFaint && hintsAtTurn) return [{ ...patch, state: "ambiguous" }];
      if (Math.abs(pathUm) < Math.min(PLAIN.phaseRad * umPerRad[0], PLAIN.roughnesses * roughnessUm)) return [];
      const steepest = steepestStep(pixels, placeOf, residualsUm[0], axisM.length) / umPerRad[0];
      // A smooth rise is followed all the way up, and cannot have lost a turn.
      if (steepest * elementPixels <= MIN_PHASE_RAD) return [];
      // A panel is in one piece, so a high corner has lost no turn unless the rest of the panel has.
      const isSmall = Math.min(Math.abs(pathUm), panelHeightUm?.(middle) ?? Infinity) < SAFE_RAD * umPerRad[0];
      return [{ ...patch, state: isSmall && !hintsAtTurn ? "small" : "ambiguous" }];
    }
    for (const [w, own] of residualsUm.entries()) {
      // Each pixel takes the turn that is nearest to halfway up the step.
      for (const pixel of pixels)
        paths[w][pixel] =
          windows[w].pathUm[pixel] +
          pathUm / 2 +
          umPerRad[w] * wrapRad((own[placeOf[pixel]] - pathUm / 2) / umPerRad[w]) -
          own[placeOf[pixel]];
    }
    return [{ ...patch, state: umPerRad.some((own) => Math.abs(pathUm) > Math.PI * own) ? "unwrapped" : "confirmed" }];
  });
  return { patches, windows: windows.map((window, w) => ({ ...window, pathUm: paths[w] })) };
}

/** For some places in the region, the median size of the path over the panel that is furthest out among theirs. */
function panelHeights(layout: PanelLayout, { xM, yM }: PixelSet, pathUm: Float64Array): (places: Int32Array) => number {
  const outlines = panelOutlines(layout);
  const find = polygonFinder(outlines.map(({ outlineM }) => outlineM));
  const panelAt = Int32Array.from(xM, (x, i) => find(x, yM[i]));
  const sizesUm = groupMedians(absolute(pathUm), panelAt, outlines.length);
  return (places) =>
    places.reduce((max, place) => Math.max(max, sizesUm[panelAt[place]] ?? Math.abs(pathUm[place])), 0);
}

/** Places in the region where a window's phase is large, or where the windows differ as a lost turn would make them. */
function findSuspects(
  windows: WeightedWindow[],
  residualsUm: Float64Array[],
  umPerRad: number[],
  amplitude: Float64Array,
): Int32Array {
  const weights = windows.map(({ weight }) => weight);
  const heaviest = weights.indexOf(Math.max(...weights));
  const isLarge = (valuesUm: Float64Array, minUm: number, noiseUm: number): Int32Array =>
    indicesWithin(absolute(valuesUm), minUm).filter(
      (place) => Math.abs(valuesUm[place]) * amplitude[place] > MIN_SIGMAS * noiseUm,
    );
  const large = isLarge(residualsUm[heaviest], MIN_PHASE_RAD * umPerRad[heaviest], windows[heaviest].pathNoiseUm);

  // The slope of path against wavelength is the number of turns that were lost.
  const meanUmPerRad = sum(weights.map((weight, w) => weight * umPerRad[w]));
  const spreadsUm = umPerRad.map((own) => 2 * Math.PI * (own - meanUmPerRad));
  const spreadUm2 = sum(weights.map((weight, w) => weight * spreadsUm[w] ** 2));
  if (windows.length * spreadUm2 < MIN_CHI2_GAP * (LIKENESS_RAD * meanUmPerRad) ** 2) return large;
  const turns = filled(amplitude.length, 0);
  for (const [w, own] of residualsUm.entries()) addScaled(turns, own, (weights[w] * spreadsUm[w]) / spreadUm2);
  const noise = Math.max(
    rms(product(turns, amplitude)),
    Math.hypot(...windows.map(({ pathNoiseUm }, w) => (pathNoiseUm * weights[w] * spreadsUm[w]) / spreadUm2)),
  );
  return Int32Array.from(new Set([...large, ...isLarge(turns, 0.5, noise)])).sort();
}

/** The path that fits every window's phase best, and whether it does so clearly. If not, it is the smallest, and 2σ for another is a hint. */
function fitTurns(
  phasesRad: number[],
  umPerRad: number[],
  sigmasUm: number[],
): { pathUm: number; isResolved: boolean; hintsAtTurn: boolean } {
  const weights = Float64Array.from(inverseVarianceWeights(sigmasUm));
  const first = weights.indexOf(largest(weights));
  const fits = TURNS.map((turns) => {
    const guessUm = (phasesRad[first] + 2 * Math.PI * turns) * umPerRad[first];
    const pathsUm = weights.map((_, w) => guessUm + umPerRad[w] * wrapRad(phasesRad[w] - guessUm / umPerRad[w]));
    const pathUm = dot(pathsUm, weights);
    const misses = difference(pathsUm, filled(weights.length, pathUm)).map((missUm, w) => missUm / sigmasUm[w]);
    return { pathUm, chi2: dot(misses, misses) };
  });
  const [best, second] = fits.toSorted((a, b) => a.chi2 - b.chi2);
  const isResolved = second.chi2 - best.chi2 > MIN_CHI2_GAP && best.chi2 < 9 + 2 * weights.length;
  return {
    pathUm: (isResolved ? best : fits[0]).pathUm,
    isResolved,
    hintsAtTurn: fits[0].chi2 - best.chi2 > MIN_CHI2_GAP / 4,
  };
}

function connectedParts(pixels: Int32Array, side: number): number[][] {
  const left = new Set(pixels);
  const parts: number[][] = [];
  for (const start of left) {
    const part = [start];
    left.delete(start);
    for (const pixel of part)
      for (const next of [pixel - 1, pixel + 1, pixel - side, pixel + side]) if (left.delete(next)) part.push(next);
    parts.push(part);
  }
  return parts;
}

/** The part, and the pixels joined to it whose `height` is over a half. */
function downToHalfHeight(part: number[], side: number, height: (pixel: number) => number): number[] {
  const pixels = new Set(part);
  for (const pixel of pixels)
    for (const next of [pixel - 1, pixel + 1, pixel - side, pixel + side]) if (height(next) > 0.5) pixels.add(next);
  return [...pixels];
}

function widen(part: number[], side: number, steps: number): Int32Array {
  const pixels = new Set(part);
  for (let step = 0; step < steps; step++) {
    for (const pixel of [...pixels])
      for (const next of [pixel - 1, pixel + 1, pixel - side, pixel + side]) pixels.add(next);
  }
  return Int32Array.from(pixels);
}

function steepestStep(pixels: Int32Array, placeOf: Float32Array, values: Float64Array, side: number): number {
  const step = (pixel: number, next: number): number => Math.abs(values[placeOf[pixel]] - values[placeOf[next]]) || 0;
  return pixels.reduce((max, pixel) => Math.max(max, step(pixel, pixel + 1), step(pixel, pixel + side)), 0);
}
