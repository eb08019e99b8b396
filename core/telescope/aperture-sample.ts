import { filled, indicesWithin, roots, scaled, tabulate, take } from "../numerics/arrays.ts";
import { sum } from "../numerics/statistics.ts";
import type { Points } from "./rays.ts";

const RINGS = 48;
const SPOKES = 16;

export interface Aperture {
  /** From the aperture's centre to the furthest point of the rim. */
  reachM: number;
  /** The distance from the rim: positive on the dish, and negative beyond it. */
  rimClearanceM(points: Points): Float64Array;
  /** The field of a usual feed, as if there were no rim or shadow. */
  illumination(points: Points): Float64Array;
}

/** Points of equal area over the aperture, and the roots of their weights, which add up to 1. */
export function apertureSample(aperture: Aperture, weighted: boolean): { points: Points; rootWeights: Float64Array } {
  const along = (part: (angleRad: number) => number): Float64Array =>
    tabulate(RINGS * SPOKES, (i) => {
      const ring = Math.floor(i / SPOKES);
      // Each ring is turned from the last, by steps that keep the symmetry in x and in y.
      return aperture.reachM * Math.sqrt((ring + 0.5) / RINGS) * part((2 * Math.PI * (i + (ring % 2) / 2)) / SPOKES);
    });
  const disc = { xM: along(Math.cos), yM: along(Math.sin) };
  const inside = indicesWithin(aperture.rimClearanceM(disc), 0);
  const points = { xM: take(disc.xM, inside), yM: take(disc.yM, inside) };
  const weights = weighted ? aperture.illumination(points) : filled(inside.length, 1);
  return { points, rootWeights: roots(scaled(weights, 1 / sum(weights))) };
}
