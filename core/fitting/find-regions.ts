import { absolute, filled, indicesWithin, product, put, quotient, take } from "../numerics/arrays.ts";
import { floatsFrom } from "../numerics/scratch.ts";
import { blur } from "../numerics/smoothing.ts";
import { robustSigma } from "../numerics/statistics.ts";
import { pathUmPerRad } from "../numerics/units.ts";
import type { SurfaceRegion } from "../results/antenna-result.ts";

/** A map has about a thousand independent places, so noise alone passes this in under one map of a hundred. */
const MIN_SIGNIFICANCE = 5;
/** A region also has to stand out from the dish's general roughness, and from what is left of the edges' ringing. */
const MIN_ROUGHNESSES = 2.5;
const MIN_PHASE_RAD = 0.06;
const BLUR_ELEMENTS = 0.6;
const MAX_REGIONS = 30;

export interface NoisySurface {
  axisM: number[];
  surfaceUm: Float32Array;
  noiseUm: Float32Array;
  /** The thermal part of the noise's variance. Smoothing lowers that part, but not the atmosphere's. */
  thermalShare: number;
  resolutionM: number;
  frequencyGHz: number;
}

/** §5.4.4: the places that are significantly high or low, the largest error first. */
export function findRegions(surface: NoisySurface): SurfaceRegion[] {
  const { axisM, surfaceUm, noiseUm, thermalShare, resolutionM } = surface;
  const side = axisM.length;
  const pixelM = axisM[1] - axisM[0];
  const pixels = indicesWithin(floatsFrom(surfaceUm), Number.NEGATIVE_INFINITY);
  const onMap = (values: Float64Array): Float64Array => put(filled(surfaceUm.length, 0), pixels, values);
  const smooth = (values: Float64Array): Float64Array =>
    blur(onMap(values), side, (BLUR_ELEMENTS * resolutionM) / pixelM);
  const cover = smooth(filled(pixels.length, 1));
  const totalUm = smooth(take(surfaceUm, pixels));
  const smoothUm = onMap(take(quotient(totalUm, cover), pixels));
  // A weak pixel's own noise figure is as noisy as the pixel, so the variance is smoothed as the map is.
  const varianceUm2 = quotient(smooth(product(take(noiseUm, pixels), take(noiseUm, pixels))), cover);
  const significance = (p: number): number => {
    const elements = Math.max(1, 4 * Math.PI * BLUR_ELEMENTS ** 2 * cover[p] ** 2);
    return (
      Math.abs(smoothUm[p]) / Math.max(0.01, Math.sqrt(varianceUm2[p] * (thermalShare / elements + 1 - thermalShare)))
    );
  };

  const roughnessUm = robustSigma(take(smoothUm, pixels));
  const ringingUm = (MIN_PHASE_RAD * pathUmPerRad(surface.frequencyGHz)) / 2;
  // Ringing is strongest at the mask's edge, where the sum that is not normalised is smallest.
  const peaks = [...indicesWithin(absolute(smoothUm), MIN_ROUGHNESSES * roughnessUm)]
    .filter((p) => Math.abs(totalUm[p]) > ringingUm && significance(p) >= MIN_SIGNIFICANCE)
    .sort((a, b) => Math.abs(smoothUm[b]) - Math.abs(smoothUm[a]));

  const taken = new Uint8Array(cover.length);
  const regions: SurfaceRegion[] = [];
  for (const peak of peaks) {
    if (taken[peak]) continue;
    const { patch, isShoulder } = floodToHalfHeight(smoothUm, side, peak, taken);
    if (isShoulder) continue;
    let [xM, yM, total, topUm, topCount] = [0, 0, 0, 0, 0];
    for (const p of patch) {
      const weight = smoothUm[p] / smoothUm[peak] - 0.499;
      xM += weight * axisM[p % side];
      yM += weight * axisM[Math.floor(p / side)];
      total += weight;
      // Smoothing lowers a peak, so its height is read from the map itself.
      if (weight > 0.45) [topUm, topCount] = [topUm + surfaceUm[p], topCount + 1];
    }
    regions.push({
      direction: smoothUm[peak] > 0 ? "high" : "low",
      xM: xM / total,
      yM: yM / total,
      sizeM: 2 * pixelM * Math.sqrt(patch.length / Math.PI),
      heightUm: topUm / topCount,
      significance: significance(peak),
    });
  }
  const harm = ({ heightUm, sizeM }: SurfaceRegion): number => Math.abs(heightUm) * sizeM;
  return regions.sort((a, b) => harm(b) - harm(a)).slice(0, MAX_REGIONS);
}

/** The pixels joined to a peak above half its height. It is a shoulder if they run into a higher peak's region. */
function floodToHalfHeight(
  mapUm: Float64Array,
  side: number,
  peak: number,
  taken: Uint8Array,
): { patch: number[]; isShoulder: boolean } {
  const own = new Set([peak]);
  let isShoulder = false;
  for (const p of own) {
    for (const next of [p - 1, p + 1, p - side, p + side]) {
      if (!(mapUm[next] / mapUm[peak] >= 0.5)) continue;
      if (!taken[next]) own.add(next);
      else if (mapUm[p] / mapUm[peak] > 0.75) isShoulder = true;
    }
  }
  for (const p of own) taken[p] = 1;
  return { patch: [...own], isShoulder };
}
