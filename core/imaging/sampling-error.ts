import { difference, lengths, maskWithin, mesh, product, scaled } from "../numerics/arrays.ts";
import { fromPolar, powers, timesReal } from "../numerics/complex.ts";
import { sum } from "../numerics/statistics.ts";
import { illuminationAt, USUAL_TAPER } from "../telescope/illumination.ts";
import type { ApertureSolver } from "./aperture-solver.ts";
import { CELL } from "./coverage.ts";

/**
 * What gaps and sparse sampling lose: a made-up dish is observed without noise at the scan's own samples, and solved
 * for. Gives the power of its error in each cell, as a fraction of its beam's total power.
 */
export function samplingErrors({ sampling, coverage, isComplete, solve, beam }: ApertureSolver): Float64Array {
  if (isComplete) return new Float64Array(coverage.cells.length);
  const { x, y } = mesh(sampling.x, sampling.y);
  const radii = lengths(x, y);
  const lit = product(maskWithin(radii, 0.04, 0.49), illuminationAt(radii, USUAL_TAPER / 2));
  // A little mispointed and out of focus, and wavy, so that no null of a perfect dish's beam hides a gap.
  const phaseRad = scaled(product(radii, radii), 3).map(
    (own, i) => own + 0.5 * (x[i] + y[i]) + 0.2 * Math.sin(19 * x[i] * y[i] + 13 * y[i]),
  );
  const field = fromPolar(lit, phaseRad);
  const truth = timesReal(sampling.forwardToCells(field), maskWithin(new Float64Array(coverage.cells), CELL.measured));
  const values = sampling.forward(field);
  return scaled(powers(difference(beam(values, solve(values)), truth)), 1 / sum(powers(truth)));
}
