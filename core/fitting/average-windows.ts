import type { WindowReduction } from "../calibration/window-reduction.ts";
import { EXPLAINED_RATIO, NEGLIGIBLE_RAD, outlierLimit } from "../flagging/flags.ts";
import { gather, pixelsOnDish, regrid, thinned } from "../imaging/map-grid.ts";
import { absolute, addScaled, difference, filled, product, steps } from "../numerics/arrays.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { floats, floatsFrom } from "../numerics/scratch.ts";
import {
  inverseVarianceWeights,
  MAD,
  median,
  quadratureDifference,
  rms,
  robustSigma,
  sum,
} from "../numerics/statistics.ts";
import { pathUmPerRad } from "../numerics/units.ts";
import type { Optics } from "../telescope/optics.ts";

const SAMPLE_PIXELS = 300;
/** The resolutions in one receiver's band differ by up to this ratio. A coarser window was cut short, or is of another band. */
const BAND_RATIO = 1.3;

export interface WeightedWindow {
  source: WindowReduction;
  weight: number;
  /** On the common grid. */
  pathUm: Float32Array;
  amplitude: Float32Array;
  /** The path's error where the amplitude is 1: its noise, and its disagreement with the other windows. */
  pathNoiseUm: number;
  /** Its residual from the others over what noise explains, where that is significant. */
  residualRatio: number | null;
  /** It matches the others only if its phases are conjugated. */
  isOpposite: boolean;
}

export interface WindowAverage {
  windows: WeightedWindow[];
  axisM: number[];
  pathUm: Float32Array;
  amplitude: Float32Array;
  /** The thermal noise, and the error that the windows' disagreement leaves in their mean. */
  pathNoiseUm: number;
  disagreementUm: number;
  frequencyGHz: number;
  resolutionM: number;
}

/** §4.4. Each is weighted by its own errors and its disagreement with the others. */
export function averageWindows(optics: Optics, sources: WindowReduction[]): WindowAverage {
  const { axisM } = sources.reduce((a, b) => (b.axisM.length > a.axisM.length ? b : a));
  const maps = sources.map((source) => ({
    pathUm: regrid(source.pathUm, source.axisM, axisM),
    amplitude: regrid(source.amplitude, source.axisM, axisM),
  }));
  const tests = testWindows(optics, sources, maps, axisM);
  const noisesUm = sources.map((source, w) => Math.hypot(ownErrorUm(source), tests[w].excessUm, 1e-3));
  const weights = inverseVarianceWeights(noisesUm);
  const weighted = (value: (source: WindowReduction) => number): number =>
    sum(sources.map((source, w) => weights[w] * value(source)));
  const windows = sources.map((source, w) => ({
    source,
    weight: weights[w],
    ...maps[w],
    pathNoiseUm: noisesUm[w],
    residualRatio: tests[w].residualRatio,
    isOpposite: tests[w].isOpposite,
  }));
  return {
    windows,
    axisM,
    pathUm: meanMap(windows, "pathUm"),
    amplitude: meanMap(windows, "amplitude"),
    pathNoiseUm: Math.hypot(...sources.map(({ pathNoiseUm }, w) => weights[w] * Math.max(pathNoiseUm, 1e-3))),
    disagreementUm: Math.hypot(...tests.map(({ excessUm }, w) => weights[w] * excessUm)),
    frequencyGHz: weighted(({ frequencyGHz }) => frequencyGHz),
    resolutionM: weighted(({ scan }) => scan.resolutionM),
  };
}

/** The thermal noise, and what gaps and steps in gain add to it. */
function ownErrorUm({ pathNoiseUm, noise: { thermalPower, gaps, gainSteps } }: WindowReduction): number {
  const added = sum([gaps, gainSteps].map(({ variance, restPower }) => sum(variance) + restPower));
  return pathNoiseUm * Math.sqrt(1 + added / thermalPower);
}

export function meanMap(windows: WeightedWindow[], key: "pathUm" | "amplitude"): Float32Array {
  const total = floats(windows[0][key].length);
  for (const window of windows) addScaled(total, floatsFrom(window[key]), window.weight);
  return new Float32Array(total);
}

/** Tests each window's residual from the median of the windows that have the full resolution. */
function testWindows(
  optics: Optics,
  sources: WindowReduction[],
  maps: { pathUm: Float32Array; amplitude: Float32Array }[],
  axisM: number[],
): (Pick<WeightedWindow, "residualRatio" | "isOpposite"> & { excessUm: number })[] {
  const agrees = { excessUm: 0, residualRatio: null, isOpposite: false };
  if (sources.length === 1) return [agrees];
  const clear = pixelsOnDish(optics, axisM, 0.08 * optics.widthM);
  const sample = thinned(clear, SAMPLE_PIXELS);
  // Windows may point apart, as two polarisations do.
  const plane = new LinearModel([filled(sample.pixels.length, 1), sample.xM, sample.yM]);
  const centred = (values: Float64Array): Float64Array => {
    plane.remove(values);
    return values;
  };
  const paths = maps.map(({ pathUm }) => centred(gather(pathUm, sample)));
  const finestM = Math.min(...sources.map(({ scan }) => scan.resolutionM));
  const isFine = sources.map(({ scan }) => scan.resolutionM < BAND_RATIO * finestM);
  const fine = paths.filter((_, w) => isFine[w]);
  const consensus = medianOfEach(fine);
  const typicalNoiseUm = (fine.length === 2 ? rms : median)(
    sources.filter((_, w) => isFine[w]).map(({ pathNoiseUm }) => pathNoiseUm),
  );
  // Detail that one window resolves and another does not grows with the dish's roughness.
  const detailUm = (0.5 * median(absolute(steps(consensus))) * sample.pixels.length) / clear.pixels.length;
  // Unlike the RMS, a median takes no notice of the shadows.
  const residualUm = (w: number, path: Float64Array, from: Float64Array): number =>
    robustSigma(product(gather(maps[w].amplitude, sample), difference(path, from)));
  // A window is part of its own consensus, which hides 1/n of its variance.
  const residualsUm = paths.map(
    (path, w) => residualUm(w, path, consensus) / Math.sqrt(1 - +isFine[w] / Math.max(2, fine.length)),
  );
  const central = paths[residualsUm.indexOf(Math.min(...residualsUm))];
  const limit = 1 + Math.sqrt(outlierLimit(sources.length) / (MAD.efficiency * sample.pixels.length));

  return sources.map(({ pathNoiseUm, frequencyGHz }, w) => {
    const noiseUm = fine.length === 2 && isFine[w] ? typicalNoiseUm : Math.max(pathNoiseUm, typicalNoiseUm);
    const expectedUm = Math.hypot(noiseUm, NEGLIGIBLE_RAD * pathUmPerRad(frequencyGHz), detailUm);
    if (residualsUm[w] <= limit * expectedUm) return agrees;
    // Conjugating the beam turns the map by half a turn, and negates it.
    const conjugated = centred(gather(maps[w].pathUm.toReversed(), sample).map((um) => -um || 0));
    const leftUm = quadratureDifference(residualUm(w, conjugated, central), limit * Math.SQRT2 * expectedUm);
    return {
      excessUm: quadratureDifference(residualsUm[w], expectedUm),
      residualRatio: isFine[w] ? residualsUm[w] / expectedUm : null,
      isOpposite: paths[w] !== central && EXPLAINED_RATIO * leftUm < residualUm(w, paths[w], central),
    };
  });
}

function medianOfEach(rows: Float64Array[]): Float64Array {
  const medians = floats(rows[0].length);
  const column = floats(rows.length);
  for (let i = 0; i < medians.length; i++) {
    for (let row = 0; row < rows.length; row++) column[row] = rows[row][i];
    column.sort();
    // Between the middle two, or windows that split into equal groups would each match half of the pixels.
    medians[i] = (column[(rows.length - 1) >> 1] + column[rows.length >> 1]) / 2;
  }
  return medians;
}
