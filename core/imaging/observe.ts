import {
  addScaled,
  difference,
  filled,
  lengths,
  maskWithin,
  mesh,
  product,
  scaled,
  tabulate,
} from "../numerics/arrays.ts";
import { addWeighted, fromPolar, powers, rotated, timesReal } from "../numerics/complex.ts";
import { type Axis, type Grid, gridTransform, squareGrid } from "../numerics/grid-transform.ts";
import { seededRandom } from "../numerics/random.ts";
import { floats, floatsFrom } from "../numerics/scratch.ts";
import { mean, sum } from "../numerics/statistics.ts";
import { illuminationAt, USUAL_TAPER } from "../telescope/illumination.ts";
import { type ApertureSolver, noisePower } from "./aperture-solver.ts";
import { powerProfile, profileAt, ringsOf } from "./beam-samples.ts";
import { CELL, cellDirections, IRREGULAR_STEP } from "./coverage.ts";
import type { Image } from "./image-beam.ts";
import { irregularSampling } from "./irregular-sampling.ts";

// A known dish, observed without noise at a scan's own samples, shows what the scan and the solve do to a beam.

/** A beam is interpolated from a grid that fades out over this many cells beyond the scan. */
const FADE_CELLS = 8;
/** The main beam and the first sidelobe, which the ideal dish has too. */
export const MAIN_BEAM_RINGS = 3;

function inScan({ coverage }: ApertureSolver, beam: Float64Array): Float64Array {
  return timesReal(beam, maskWithin(floatsFrom(coverage.cells), CELL.measured));
}

/** The beam that this scan would give for a dish whose true beam on any grid is `beamOn`. */
export function observe(
  { solver, samples }: Pick<Image, "solver" | "samples">,
  beamOn: (grid: Grid) => Float64Array,
): Float64Array {
  const { grid } = solver.coverage;
  if (solver.isComplete) return inScan(solver, beamOn(grid));
  const reach = Math.max(...[grid.x, grid.y].map(({ count, step, centre }) => (count * step) / 2 + Math.abs(centre)));
  const count = 2 * (Math.ceil(reach / IRREGULAR_STEP) + FADE_CELLS) + 1;
  const wide = squareGrid(count, IRREGULAR_STEP);
  const fade = tabulate(
    count,
    (i) => Math.sin((Math.PI / 2) * Math.min(1, (Math.min(i, count - 1 - i) + 0.5) / FADE_CELLS)) ** 2,
  );
  const { x, y } = mesh(fade, fade);
  const field = gridTransform(
    timesReal(beamOn(wide), product(x, y)),
    wide,
    squareGrid(count, 1 / (count * IRREGULAR_STEP)),
    -1,
  );
  const values = irregularSampling(wide, samples).forward(field);
  const scale = Math.sqrt(
    sum(product(powers(samples.values), solver.shares)) / sum(product(powers(values), solver.shares)),
  );
  // The solve stops at a fraction of the data's noise, so the model is brought to the data's strength.
  const scaledValues = scaled(values, scale);
  return solver.beam(scaledValues, solver.solve(scaledValues));
}

/**
 * What gaps and sparse sampling lose of a dish's difference from the ideal one, which is all that they can spoil. Gives
 * the power of the error in each cell, as a fraction of the beam's total power.
 */
export function samplingErrors({ solver, samples, noiseVariance }: Image): Float64Array {
  const { sampling, coverage, isComplete } = solver;
  if (isComplete) return floats(coverage.cells.length);
  const { x, y } = mesh(sampling.x, sampling.y);
  const radii = lengths(x, y);
  const support = maskWithin(solver.beyondSupport, Number.NEGATIVE_INFINITY, 0);
  const lit = [support, maskWithin(radii, 0.04, 0.49), illuminationAt(radii, USUAL_TAPER / 2)].reduce(product);
  const ideal = fromPolar(lit, filled(lit.length, 0));
  // An off-centre feed, and waves of 0.2 rad on the surface.
  const tilted = lit.map((own, i) => own * (1 + 0.4 * (x[i] - y[i])));
  const wavesRad = x.map(
    (own, i) => 0.2 * (Math.sin(7 * own + 11 * y[i] + 1) + Math.sin(40 * own * y[i] + 13 * own - 19 * y[i] + 2)),
  );
  const field = fromPolar(tilted, wavesRad);
  addScaled(field, ideal, -1);

  const signal = sum(product(powers(samples.values), solver.shares));
  const scaledField = scaled(field, Math.sqrt(signal / sum(powers(sampling.forwardToCells(ideal)))));
  // Further out the beam is all detail that the ideal dish lacks, so each gap is given the sidelobes' own power.
  const noise = noisePower(solver.shares, samples.weights, noiseVariance) / sum(solver.shares);
  const sizes = powerProfile(samples.values, ringsOf(samples)).map((power, ring) =>
    ring < MAIN_BEAM_RINGS ? 0 : Math.sqrt(Math.max(0, power - noise)),
  );
  const { uniform } = seededRandom(50);
  const sidelobes = fromPolar(
    product(profileAt(sizes, cellDirections(coverage.grid)), maskWithin(floatsFrom(coverage.cells), CELL.missing)),
    tabulate(coverage.cells.length, () => 2 * Math.PI * uniform()),
  );
  const axisOf = (at: Float64Array): Axis => ({ count: at.length, step: at[1] - at[0], centre: mean(at) });
  const detail = gridTransform(sidelobes, coverage.grid, { x: axisOf(sampling.x), y: axisOf(sampling.y) }, -1);
  addWeighted(scaledField, detail, support, 1);
  const values = sampling.forward(scaledField);
  const errors = difference(
    solver.beam(values, solver.solve(values)),
    inScan(solver, sampling.forwardToCells(scaledField)),
  );
  return scaled(powers(errors), 1 / signal);
}

/** A gap is filled from its neighbours, and magnifies their gain errors. Gives the power in each cell for errors of 1. */
export function gapGainErrors({ solver, samples }: Image): Float64Array {
  const { cells } = solver.coverage;
  if (!cells.includes(CELL.missing)) return floats(cells.length);
  const { uniform } = seededRandom(50);
  const errors = rotated(
    samples.values,
    tabulate(samples.u.length, () => 2 * Math.PI * uniform()),
  );
  return product(powers(solver.beam(errors, solver.solveRoughly(errors))), maskWithin(floatsFrom(cells), CELL.missing));
}
