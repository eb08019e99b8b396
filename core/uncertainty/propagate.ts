import { constraintCovariance, constraintResponse, type ErrorTerm, errorTerms } from "../calibration/gain-errors.ts";
import type { WindowReduction } from "../calibration/window-reduction.ts";
import type { Fitted } from "../fitting/fit-average.ts";
import { CELL, cellsThatAre } from "../imaging/coverage.ts";
import { gather } from "../imaging/map-grid.ts";
import {
  addScaled,
  concatenate,
  difference,
  filled,
  lengths,
  mesh,
  product,
  reciprocal,
  scaled,
  take,
} from "../numerics/arrays.ts";
import { fromPolar, parts, phasesRad, takeComplex } from "../numerics/complex.ts";
import { gridTransform, placesOn } from "../numerics/grid-transform.ts";
import {
  addMatrices,
  cholesky,
  combineRows,
  fromRows,
  type Matrix,
  solveCholesky,
  timesVector,
} from "../numerics/matrix.ts";
import { dot } from "../numerics/statistics.ts";
import { pathUmPerRad } from "../numerics/units.ts";

// Every fitted quantity is a weighted sum over the map, and to first order the map is linear in the samples' errors.
// So a quantity has a sensitivity a to each sample, and its variance is aᵀ C a. No random draws are needed.

/** A quantity's derivatives with respect to the real and imaginary parts of each bright sample, then of each listed place. */
type Sensitivity = [real: Float64Array, imaginary: Float64Array];

/** A variance, by where it comes from. All but the first are systematic: they break the model, or leave it undetermined. */
export type Variances = Record<"random" | "gaps" | "gain-steps" | "beyond-rim" | "nonlinear", number>;

export interface Propagator {
  /** Of the sum of these weights times the blocks' path errors in µm, from the bright samples and the listed places. */
  localVariances(weights: Float64Array): Variances;
  /** Of the same, or of their amplitudes, from all errors. */
  variances(weights: Float64Array, of: "path" | "amplitude"): Variances;
  /** Of the path in µm, from errors that are independent from one resolution element to the next, thermal noise aside. */
  whiteUm2: Variances;
}

export function eachSource(variance: (source: keyof Variances) => number): Variances {
  const sources = ["random", "gaps", "gain-steps", "beyond-rim", "nonlinear"] as const;
  return Object.fromEntries(sources.map((source) => [source, variance(source)])) as Variances;
}

export function propagator({ optics, average, typical, region, blocks }: Fitted): Propagator {
  const { beam, level, noise } = typical;
  const { bright } = typical.selfCalibration.errors;
  const umPerRad = pathUmPerRad(typical.frequencyGHz);
  const amplitude = blocks.average(gather(average.amplitude, region));
  const umPerField = scaled(reciprocal(amplitude), umPerRad);

  // An error e at (u, v) adds e · exp(-2πi (ux + vy)) to the field. Against the field's own phase, the real part of
  // that is an error in amplitude, and the imaginary part one in phase.
  const fieldRad = phasesRad(takeComplex(gridTransform(beam.values, beam.grid, blocks.grid, -1), blocks.cells));
  const places = mesh(placesOn(blocks.grid.x), placesOn(blocks.grid.y));
  const [x, y] = [take(places.x, blocks.cells), take(places.y, blocks.cells)];
  const { gaps, gainSteps } = noise;
  const [u, v] = (["u", "v"] as const).map((axis) =>
    [bright, gaps, gainSteps].map((own) => own[axis]).reduce(concatenate),
  );
  const waves = Array.from(u, (_, i) => {
    const anglesRad = scaled(fieldRad, -1);
    addScaled(anglesRad, x, -2 * Math.PI * u[i]);
    addScaled(anglesRad, y, -2 * Math.PI * v[i]);
    return fromPolar(filled(x.length, (bright.share[i] ?? 1) / level), anglesRad);
  });
  const [cosines, sines] = ([0, 1] as const).map((part) =>
    fromRows(
      waves.map((wave) => parts(wave, part)),
      x.length,
    ),
  );
  const sensitivity = (weights: Float64Array, of: "path" | "amplitude"): Sensitivity => {
    if (of === "amplitude") return [timesVector(cosines, weights), scaled(timesVector(sines, weights), -1)];
    const perField = product(weights, umPerField);
    return [timesVector(sines, perField), timesVector(cosines, perField)];
  };

  // The windows' noise is independent, so it averages down. The atmosphere is common to them, and does not.
  const ownFraction = (average.pathNoiseUm / Math.max(1e-3, typical.pathNoiseUm)) ** 2;
  const brightVariance = brightVarianceOf(typical, ownFraction);
  const localVariances = ([real, imaginary]: Sensitivity): Variances => {
    const count = bright.u.length;
    const sizes = lengths(real.subarray(count), imaginary.subarray(count));
    const squares = product(sizes, sizes);
    return {
      ...brightVariance([real.subarray(0, count), imaginary.subarray(0, count)]),
      gaps: dot(gaps.variance, squares) / 2,
      "gain-steps": dot(gainSteps.variance, squares.subarray(gaps.u.length)) / 2,
    };
  };

  // White noise has that variance in each resolution element, and so more or less in a block by the ratio of their areas.
  const { x: alongU, y: alongV } = beam.grid;
  const elementM2 =
    optics.widthM ** 2 / ((beam.cells.length - cellsThatAre(beam, CELL.outside).length) * alongU.step * alongV.step);
  const perBlock = scaled(
    reciprocal(blocks.counts),
    elementM2 / (region.axisM[1] - region.axisM[0]) ** 2 / (2 * level ** 2),
  );
  const whitePowers: Variances = {
    random: noise.sharedPower,
    gaps: gaps.restPower,
    "gain-steps": gainSteps.restPower,
    "beyond-rim": noise.unexplainedPower,
    nonlinear: 0,
  };
  return {
    localVariances: (weights) => localVariances(sensitivity(weights, "path")),
    variances(weights, of) {
      const perField = of === "path" ? product(weights, umPerField) : weights;
      const [local, perPower] = [localVariances(sensitivity(weights, of)), dot(product(perField, perField), perBlock)];
      local.random += perPower * ownFraction * noise.centralThermalPower;
      return eachSource((source) => local[source] + perPower * whitePowers[source]);
    },
    whiteUm2: eachSource((source) => ((umPerRad / level) ** 2 * whitePowers[source]) / 2),
  };
}

/**
 * The variance from the bright samples' gain errors. Self-calibration subtracts hᵀ · (U e + noise) from the quantity,
 * where U are the constraints, which leaves the sensitivity a - Uᵀh to the errors e, and h to the noise.
 */
function brightVarianceOf(
  { selfCalibration: { errors, constraints: rows } }: WindowReduction,
  ownFraction: number,
): (sensitivity: Sensitivity) => Omit<Variances, "gaps" | "gain-steps"> {
  const { visitNoise, ...shared } = errorTerms(errors);
  const present = (terms: ErrorTerm[]): ErrorTerm[] => terms.filter(({ variance }) => variance > 0);
  const [own, common] = [present(visitNoise), present(Object.values(shared).flat())];
  const split = new Map([...own, ...common].map((term) => [term, [parts(term.pattern, 0), parts(term.pattern, 1)]]));
  const project = (term: ErrorTerm, [real, imaginary]: Sensitivity): Float64Array => {
    const [alongReal, alongImaginary] = split.get(term) ?? [];
    const projected = product(real, alongReal);
    addScaled(projected, product(imaginary, alongImaginary), 1);
    return projected;
  };
  const varianceFrom = (terms: ErrorTerm[], sensitivity: Sensitivity): number =>
    terms.reduce((total, term) => {
      const projected = project(term, sensitivity);
      return total + term.variance * dot(projected, timesVector(term.covariance, projected));
    }, 0);
  const random = present([...shared.phase, ...shared.amplitude, ...shared.jitter]);
  const variances = (sensitivity: Sensitivity, noise = 0): Omit<Variances, "gaps" | "gain-steps"> => ({
    random: varianceFrom(random, sensitivity) + ownFraction * (varianceFrom(own, sensitivity) + noise),
    "beyond-rim": varianceFrom(present(shared.other), sensitivity),
    nonlinear: varianceFrom(present(shared.compression), sensitivity),
  });
  if (!rows) return variances;

  const constraints = fromRows(rows);
  const [phase] = shared.phase;
  const lower = cholesky(
    addMatrices(
      [...own, ...common].map((term): [Matrix, number] => [constraintCovariance(constraints, [term]), term.variance]),
      1,
    ),
  );
  const response = constraintResponse(constraints, phase.pattern);
  return (sensitivity) => {
    const h = solveCholesky(
      lower,
      timesVector(response, scaled(timesVector(phase.covariance, project(phase, sensitivity)), phase.variance)),
    );
    const [real, imaginary] = sensitivity.map((part, k) =>
      difference(part, combineRows(constraints, h.subarray(k * constraints.rows))),
    );
    return variances([real, imaginary], dot(h, h));
  };
}
