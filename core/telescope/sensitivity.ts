import { filled, product, scaled, tabulate } from "../numerics/arrays.ts";
import { dot, sum } from "../numerics/statistics.ts";
import { axialPaths, lateralPathsPerM } from "./aberrations.ts";
import { illuminationAt, USUAL_TAPER } from "./illumination.ts";
import type { Dish } from "./schema.ts";

const RINGS = 100;

/** Rings of equal area over the whole disc, with weights that add up to 1: plain, or by the illumination. */
function discRings(dish: Dish, weighted: boolean): { radiiM: Float64Array; weights: Float64Array } {
  const radiusM = dish.diameterM / 2;
  const radiiM = tabulate(RINGS, (ring) => radiusM * Math.sqrt((ring + 0.5) / RINGS));
  const weights = weighted ? illuminationAt(radiiM, USUAL_TAPER * radiusM) : filled(RINGS, 1);
  return { radiiM, weights: scaled(weights, 1 / sum(weights)) };
}

/** The wavefront's tilt for a unit lateral offset: the beam deviation factor of Eq. 23, over the focal length. */
export function beamDeviationPerM(dish: Dish, weighted: boolean): number {
  const { radiiM, weights } = discRings(dish, weighted);
  const moments = product(weights, product(radiiM, radiiM));
  return dot(moments, lateralPathsPerM(dish, radiiM)) / sum(moments);
}

/** Table 10: the surface RMS that is as harmful as 1 mm of offset along each axis. */
export function sensitivityUmPerMm(dish: Dish, weighted: boolean): { x: number; y: number; z: number } {
  const { radiiM, weights } = discRings(dish, weighted);
  const halfRmsUmPerMm = (paths: Float64Array): number => 500 * Math.sqrt(dot(weights, product(paths, paths)));
  const coma = product(radiiM, scaled(lateralPathsPerM(dish, radiiM), 1, -beamDeviationPerM(dish, weighted)));
  // Round a ring, cos φ has an RMS of 1/√2.
  const lateral = halfRmsUmPerMm(coma) / Math.SQRT2;
  const axial = axialPaths(dish, radiiM);
  return { x: lateral, y: lateral, z: halfRmsUmPerMm(scaled(axial, 1, -dot(weights, axial))) };
}
