import type { WindowReduction } from "../calibration/window-reduction.ts";
import { gather, pixelsOnDish, regrid, thinned } from "../imaging/map-grid.ts";
import { absolute, addScaled, difference, product, scaled, steps } from "../numerics/arrays.ts";
import { floats, floatsFrom } from "../numerics/scratch.ts";
import { inverseVarianceWeights, mean, median, rms, sum } from "../numerics/statistics.ts";
import { pathUmPerRad } from "../numerics/units.ts";
import type { Optics } from "../telescope/optics.ts";

/** Windows differ a little in resolution, so even without noise their phases differ by up to this. */
const LIKENESS_RAD = 0.02;
const SAMPLE_PIXELS = 300;

export interface WeightedWindow {
  source: WindowReduction;
  weight: number;
  /** On the common grid. */
  pathUm: Float32Array;
  amplitude: Float32Array;
  /** The path's noise where the amplitude is 1. */
  pathNoiseUm: number;
  /** How far it lies from the other windows, over what thermal noise explains. About 1 when all is well. */
  differenceRatio: number;
}

export interface WindowAverage {
  windows: WeightedWindow[];
  axisM: number[];
  pathUm: Float32Array;
  amplitude: Float32Array;
  pathNoiseUm: number;
  frequencyGHz: number;
  resolutionM: number;
}

/** §4.4. Each is weighted by its thermal noise, or by its distance from the others where that is much larger. */
export function averageWindows(optics: Optics, sources: WindowReduction[]): WindowAverage {
  const { axisM } = sources.reduce((a, b) => (b.axisM.length > a.axisM.length ? b : a));
  const maps = sources.map((source) => ({
    pathUm: regrid(source.pathUm, source.axisM, axisM),
    amplitude: regrid(source.amplitude, source.axisM, axisM),
  }));
  const ratios = differenceRatios(optics, sources, maps, axisM);
  const noisesUm = sources.map(({ pathNoiseUm, frequencyGHz }, w) =>
    ratios[w] > 2
      ? ratios[w] * Math.hypot(pathNoiseUm, LIKENESS_RAD * pathUmPerRad(frequencyGHz))
      : Math.max(pathNoiseUm, 1e-3),
  );
  const weights = inverseVarianceWeights(noisesUm);
  const weighted = (value: (source: WindowReduction) => number): number =>
    sum(sources.map((source, w) => weights[w] * value(source)));
  const windows = sources.map((source, w) => ({
    source,
    weight: weights[w],
    ...maps[w],
    pathNoiseUm: noisesUm[w],
    differenceRatio: ratios[w],
  }));
  return {
    windows,
    axisM,
    pathUm: meanMap(windows, "pathUm"),
    amplitude: meanMap(windows, "amplitude"),
    pathNoiseUm: rms(noisesUm.map((noiseUm, w) => noiseUm * weights[w])) * Math.sqrt(sources.length),
    frequencyGHz: weighted(({ frequencyGHz }) => frequencyGHz),
    resolutionM: weighted(({ scan }) => scan.resolutionM),
  };
}

export function meanMap(windows: WeightedWindow[], key: "pathUm" | "amplitude"): Float32Array {
  const total = floats(windows[0][key].length);
  for (const window of windows) addScaled(total, floatsFrom(window[key]), window.weight);
  return new Float32Array(total);
}

function differenceRatios(
  optics: Optics,
  sources: WindowReduction[],
  maps: { pathUm: Float32Array; amplitude: Float32Array }[],
  axisM: number[],
): number[] {
  if (sources.length === 1) return [1];
  const ring = pixelsOnDish(optics, axisM, 0.08 * optics.widthM, optics.blockageM + 0.05 * optics.widthM);
  const sample = thinned(ring, SAMPLE_PIXELS);
  const paths = maps.map(({ pathUm }) => gather(pathUm, sample)).map((values) => scaled(values, 1, -mean(values)));
  const pair = sources.length === 2;
  const consensus = medianOfEach(paths);
  const typicalNoiseUm = (pair ? rms : median)(sources.map(({ pathNoiseUm }) => pathNoiseUm));
  // Detail that one window resolves and another does not grows with the dish's roughness.
  const detailUm = (0.5 * median(absolute(steps(consensus))) * sample.pixels.length) / ring.pixels.length;
  return sources.map(({ pathNoiseUm, frequencyGHz }, w) => {
    const misses = product(gather(maps[w].amplitude, sample), absolute(difference(paths[w], consensus)));
    const noiseUm = pair ? typicalNoiseUm / Math.SQRT2 : Math.max(pathNoiseUm, typicalNoiseUm);
    // The median of a normal variable's size is 0.674 σ. Unlike the RMS, it takes no notice of the shadows.
    return median(misses) / 0.674 / Math.hypot(noiseUm, LIKENESS_RAD * pathUmPerRad(frequencyGHz), detailUm);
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
