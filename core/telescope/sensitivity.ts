import { filled, indicesWithin, product, roots, scaled, tabulate, take } from "../numerics/arrays.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { withScratch } from "../numerics/scratch.ts";
import { dot, sum } from "../numerics/statistics.ts";
import type { Optics } from "./optics.ts";
import { PLANE_TERMS } from "./path-terms.ts";
import type { Points } from "./rays.ts";

const RINGS = 48;
const SPOKES = 16;

type ByAxis<T> = Record<"x" | "y" | "z", T>;

/** What the secondary's offsets do over the whole aperture, whatever the mask. */
export interface Sensitivity {
  /** The wavefront's slopes for a unit of each offset. Laterally it is Eq. 23's beam deviation factor over f. */
  slopePerM: ByAxis<{ x: number; y: number }>;
  /** Q, such that offsets d are as harmful as a surface RMS of √(d · Q d). Its diagonal is the square of Table 10. */
  squareUm2PerMm2: ByAxis<ByAxis<number>>;
}

/** Points of equal area over the aperture, and the roots of their weights, which add up to 1. */
export function apertureSample(optics: Optics, weighted: boolean): { points: Points; rootWeights: Float64Array } {
  const along = (part: (angleRad: number) => number): Float64Array =>
    tabulate(RINGS * SPOKES, (i) => {
      const ring = Math.floor(i / SPOKES);
      // Each ring is turned from the last, by steps that keep the symmetry in x and in y.
      return optics.reachM * Math.sqrt((ring + 0.5) / RINGS) * part((2 * Math.PI * (i + (ring % 2) / 2)) / SPOKES);
    });
  const disc = { xM: along(Math.cos), yM: along(Math.sin) };
  const inside = indicesWithin(optics.rimClearanceM(disc), 0);
  const points = { xM: take(disc.xM, inside), yM: take(disc.yM, inside) };
  const weights = weighted ? optics.illumination(points) : filled(inside.length, 1);
  return { points, rootWeights: roots(scaled(weights, 1 / sum(weights))) };
}

const known = new WeakMap<Optics, Sensitivity>();

/** Weighted by the illumination. */
export function sensitivityOf(optics: Optics): Sensitivity {
  const sensitivity = known.get(optics) ?? integrateSensitivity(optics, true);
  known.set(optics, sensitivity);
  return sensitivity;
}

export function integrateSensitivity(optics: Optics, weighted: boolean): Sensitivity {
  return withScratch(() => {
    const { points, rootWeights } = apertureSample(optics, weighted);
    const terms = optics.pathTerms(points);
    const plane = new LinearModel(PLANE_TERMS.map((name) => product(terms[name], rootWeights)));
    const [x, y, z] = [terms.offsetX, terms.offsetY, terms.offsetZ].map((term) => {
      // Half the path error, in µm for each mm.
      const leftUm = scaled(product(term, rootWeights), 500);
      const [, slopeX, slopeY] = plane.remove(leftUm);
      return { leftUm, slope: { x: slopeX / 500, y: slopeY / 500 } };
    });
    const row = ({ leftUm }: typeof x): ByAxis<number> => ({
      x: dot(leftUm, x.leftUm),
      y: dot(leftUm, y.leftUm),
      z: dot(leftUm, z.leftUm),
    });
    return { slopePerM: { x: x.slope, y: y.slope, z: z.slope }, squareUm2PerMm2: { x: row(x), y: row(y), z: row(z) } };
  });
}
