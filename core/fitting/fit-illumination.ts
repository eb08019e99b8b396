import { levenbergMarquardt } from "ml-levenberg-marquardt";
import { difference, lengths, product, roots, scaled } from "../numerics/arrays.ts";
import { mean } from "../numerics/statistics.ts";
import { illuminationAt, USUAL_TAPER } from "../telescope/illumination.ts";
import type { Optics } from "../telescope/optics.ts";
import type { Points } from "../telescope/rays.ts";
import type { Blocks } from "./blocks.ts";

const MAX_ITERATIONS = 5;

/** Eq. 22, in metres. */
export interface Illumination {
  peak: number;
  x: number;
  y: number;
  r0: number;
}

function patternAt({ peak, x, y, r0 }: Illumination, { xM, yM }: Points): Float64Array {
  return scaled(illuminationAt(lengths(scaled(xM, 1, -x), scaled(yM, 1, -y)), Math.abs(r0)), peak);
}

/** From the blocks' mean amplitudes. Null if it does not settle on a pattern that is centred on the dish. */
export function fitIllumination(optics: Optics, blocks: Blocks, amplitude: Float64Array): Illumination | null {
  const radiusM = optics.widthM / 2;
  // The parameters are in units of the radius, and the library's x is a block's index.
  const toIllumination = ([peak, x, y, r0]: number[]): Illumination => ({
    peak,
    x: x * radiusM,
    y: y * radiusM,
    r0: Math.abs(r0) * radiusM,
  });
  const weights = roots(blocks.counts);
  const { parameterValues } = levenbergMarquardt(
    { x: amplitude.map((_, i) => i), y: product(amplitude, weights) },
    (parameters) => {
      const pattern = product(patternAt(toIllumination(parameters), blocks), weights);
      return (i) => pattern[i];
    },
    {
      initialValues: [1.5 * mean(amplitude), 0, 0, USUAL_TAPER],
      damping: 1e-3,
      gradientDifference: 1e-4,
      maxIterations: MAX_ITERATIONS,
    },
  );
  const found = toIllumination(parameterValues);
  return Math.hypot(found.x, found.y) < radiusM && found.r0 < 10 * radiusM ? found : null;
}

/** The pattern's derivatives with respect to its peak, x, y and r0. */
export function illuminationTerms(illumination: Illumination, points: Points): Float64Array[] {
  const step = 0.01 * illumination.r0;
  return (["peak", "x", "y", "r0"] as const).map((key) => {
    const at = (change: number): Float64Array =>
      patternAt({ ...illumination, [key]: illumination[key] + change }, points);
    return scaled(difference(at(step), at(-step)), 0.5 / step);
  });
}
