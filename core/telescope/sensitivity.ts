import { product, scaled } from "../numerics/arrays.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { rememberLast } from "../numerics/remember.ts";
import { withScratch } from "../numerics/scratch.ts";
import { dot } from "../numerics/statistics.ts";
import { type ByAxis, perAxis, type Transform } from "../numerics/three-vectors.ts";
import { apertureSample } from "./aperture-sample.ts";
import type { Optics } from "./optics.ts";
import { PLANE_TERMS } from "./path-terms.ts";

/** What the secondary's offsets do over the whole aperture, whatever the mask. */
export interface Sensitivity {
  /** The wavefront's slopes for a unit of each offset. Laterally it is Eq. 23's beam deviation factor over f. */
  slopePerM: ByAxis<{ x: number; y: number }>;
  /** Q, such that offsets d are as harmful as a surface RMS of √(d · Q d). Its diagonal is the square of Table 10. */
  squareUm2PerMm2: Transform;
}

/** Weighted by the illumination. */
export const sensitivityOf = rememberLast((optics: Optics): Sensitivity => integrateSensitivity(optics, true));

export function integrateSensitivity(optics: Optics, weighted: boolean): Sensitivity {
  return withScratch(() => {
    const { points, rootWeights } = apertureSample(optics, weighted);
    const terms = optics.pathTerms(points);
    const plane = new LinearModel(PLANE_TERMS.map((name) => product(terms[name], rootWeights)));
    // Half the path error, in µm for each mm.
    const offsets = { x: terms.offsetX, y: terms.offsetY, z: terms.offsetZ };
    const leftUm = perAxis((axis) => scaled(product(offsets[axis], rootWeights), 500));
    const slopePerM = perAxis((axis) => {
      const [, x, y] = plane.remove(leftUm[axis]);
      return { x: x / 500, y: y / 500 };
    });
    return { slopePerM, squareUm2PerMm2: perAxis((a) => perAxis((b) => dot(leftUm[a], leftUm[b]))) };
  });
}
