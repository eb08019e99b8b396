import { beamCovariance } from "../imaging/beam-covariance.ts";
import { CELL, cellDirections, cellsThatAre, elementsAcross } from "../imaging/coverage.ts";
import type { GridPlaces } from "../imaging/find-grid.ts";
import type { Image } from "../imaging/image-beam.ts";
import {
  clamped,
  concatenate,
  filled,
  indicesWithin,
  lengths,
  product,
  reciprocalOrZero,
  scaled,
  take,
} from "../numerics/arrays.ts";
import { fromPolar, groupMeans, parts, powers, takeComplex, timesReal } from "../numerics/complex.ts";
import {
  cholesky,
  fromRows,
  lowRankFactor,
  type Matrix,
  solveForEachUnit,
  solveLower,
  timesMatrix,
  timesVector,
  toRows,
  transposed,
  zeros,
} from "../numerics/matrix.ts";
import { floatsFrom } from "../numerics/scratch.ts";
import { groupSums, largest, median, quantile } from "../numerics/statistics.ts";
import type { BrightSelection } from "./bright-samples.ts";

// The true field is zero beyond the rim, so what the data put there is error. Its power over the noise is a quadratic
// form Q in the samples' errors, and only the block of Q that joins the bright samples is needed.

/** The weight on the field outside rises over this many resolution elements, so the rim's ringing counts for little. */
const RISE_ELEMENTS = 2;
/** Off a grid, the faint samples around the bright ones are averaged in squares of this side, in beams. */
const SQUARE_SIDE = 0.7;
const MAX_SQUARES = 360;
/** Relative to the peak. The model of the field is no more exact than this. */
const MIN_NOISE = 2e-4;
/** The residuals' size that a field inside the rim is free to explain, relative to the peak. It far exceeds theirs. */
const FIELD_PRIOR = 0.3;

/** Combinations of the bright samples' complex errors e that have been measured: measured = matrix · e + noise of 1. */
export interface RimConstraints {
  matrix: Matrix;
  measured: Float64Array;
}

/** Q among the bright samples, and Q times all residuals, as (real, imaginary). */
interface QuadraticForm {
  matrix: Matrix;
  gradient: [Float64Array, Float64Array];
}

export function rimConstraints(image: Image, selection: BrightSelection, gainError: number): RimConstraints {
  const { places, coverage } = image.solver;
  const { bright, cutPower } = selection;
  // The gain errors of the faint samples count as noise.
  const floor = MIN_NOISE ** 2 + 0.2 * gainError ** 2 * cutPower;
  const varianceOf = (weights: Float64Array): Float64Array =>
    scaled(reciprocalOrZero(weights), image.noiseVariance, floor);
  const { u, v } = cellDirections(coverage.grid);
  const reach = largest(lengths(bright.u, bright.v)) + 3;
  const hasGapNear = cellsThatAre(coverage, CELL.missing).some((cell) => Math.hypot(u[cell], v[cell]) < reach);
  const form =
    places && !hasGapNear
      ? formOnGrid(image, places, selection, varianceOf)
      : formAnywhere(image, selection, varianceOf);

  const { factor, pivots } = lowRankFactor(form.matrix, scaled(powers(bright.values), 4 * gainError ** 2));
  // factorᵀ · measured = gradient, which is triangular at the pivots.
  const columns = toRows(transposed(factor));
  const triangle = fromRows(pivots.map((pivot) => columns[pivot]));
  const [real, imaginary] = form.gradient.map((part) => solveLower(triangle, take(part, Int32Array.from(pivots))));
  return { matrix: factor, measured: concatenate(real, imaginary) };
}

/** On a grid, Q is a convolution with the transform of the weight outside the rim. */
function formOnGrid(
  { solver, residual, samples }: Image,
  { grid, cell }: GridPlaces,
  selection: BrightSelection,
  varianceOf: (weights: Float64Array) => Float64Array,
): QuadraticForm {
  const { sampling, shares } = solver;
  const perRadius = elementsAcross(solver.coverage) / RISE_ELEMENTS;
  const rise = clamped(scaled(solver.beyondSupport, perRadius), 0, 1);
  const outside = product(product(rise, rise), scaled(rise, -2, 3));
  const kernel = sampling.forwardToCells(fromPolar(outside, filled(outside.length, 0)));
  const leak = sampling.forwardToCells(timesReal(sampling.adjoint(timesReal(residual, shares)), outside));
  const cellResidual = sampling.toCells(timesReal(residual, shares));

  const { share } = selection.bright;
  const cellOf = new Int32Array(share.length);
  for (const i of indicesWithin(floatsFrom(selection.index), 0)) cellOf[selection.index[i]] = cell[i];
  const [cellVariance] = varianceOf(
    Float64Array.of(median(take(groupSums(samples.weights, cell, grid.x.count * grid.y.count), cellOf))),
  );
  const [columns, rows] = [grid.x.count, grid.y.count];
  const matrix = zeros(share.length, share.length);
  for (let i = 0; i < share.length; i++) {
    for (let j = 0; j < share.length; j++) {
      const column = (cellOf[i] % columns) - (cellOf[j] % columns) + (columns >> 1);
      const row = ((cellOf[i] / columns) | 0) - ((cellOf[j] / columns) | 0) + (rows >> 1);
      const across =
        column >= 0 && column < columns && row >= 0 && row < rows ? kernel[2 * (row * columns + column)] : 0;
      // Repeats of one cell must also agree with each other.
      const within = cellOf[i] === cellOf[j] ? (i === j ? 1 : 0) - share[j] : 0;
      matrix.values[i * share.length + j] = (share[i] * (share[j] * across + within)) / cellVariance;
    }
  }
  const gradient = (part: number): Float64Array =>
    share.map(
      (own, i) =>
        (own * (leak[2 * cellOf[i] + part] + selection.residual[2 * i + part] - cellResidual[2 * cellOf[i] + part])) /
        cellVariance,
    );
  return { matrix, gradient: [gradient(0), gradient(1)] };
}

/**
 * Anywhere, Q = (K + N)⁻¹, where K is the beam's covariance for any field inside the rim and N the noise's. With the
 * bright samples last, the last block of the Cholesky factor of K + N gives their block of Q.
 */
function formAnywhere(
  image: Image,
  selection: BrightSelection,
  varianceOf: (weights: Float64Array) => Float64Array,
): QuadraticForm {
  const { bright } = selection;
  const around = faintSquares(image, selection.index);
  const [u, v] = [concatenate(around.u, bright.u), concatenate(around.v, bright.v)];
  const variance = varianceOf(concatenate(around.weights, selection.weights));
  const lower = cholesky(beamCovariance({ u, v }, image.solver.supportRadius, scaled(variance, FIELD_PRIOR ** -2)));

  const [first, count] = [around.u.length, bright.u.length];
  const block = fromRows(
    toRows(lower)
      .slice(first)
      .map((row) => scaled(row.subarray(first), FIELD_PRIOR)),
  );
  const inverseTransposed = solveForEachUnit(count, (unit) => solveLower(block, unit));
  const residual = concatenate(around.residual, selection.residual);
  const gradient = (part: 0 | 1): Float64Array =>
    timesVector(inverseTransposed, scaled(solveLower(lower, parts(residual, part)).subarray(first), 1 / FIELD_PRIOR));
  return {
    matrix: timesMatrix(inverseTransposed, transposed(inverseTransposed)),
    gradient: [gradient(0), gradient(1)],
  };
}

function faintSquares(
  { samples, residual }: Image,
  brightIndex: Int32Array,
): { u: Float64Array; v: Float64Array; residual: Float64Array; weights: Float64Array } {
  const { u, v, weights } = samples;
  const numbers = new Map<number, number>();
  const square = brightIndex.map((bright, i) => {
    if (bright >= 0 || weights[i] === 0 || u[i] ** 2 + v[i] ** 2 > MAX_SQUARES) return -1;
    const key = 1024 * Math.round(u[i] / SQUARE_SIDE) + Math.round(v[i] / SQUARE_SIDE);
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key) ?? -1;
  });
  const totals = groupSums(weights, square, numbers.size);
  const [meanU, meanV] = [u, v].map((at) =>
    product(groupSums(product(at, weights), square, numbers.size), reciprocalOrZero(totals)),
  );
  const radii = lengths(meanU, meanV);
  const nearest = indicesWithin(radii, 0, quantile(radii, Math.min(1, MAX_SQUARES / radii.length)));
  const means = groupMeans(residual, weights, square, totals);
  return {
    u: take(meanU, nearest),
    v: take(meanV, nearest),
    residual: takeComplex(means, nearest),
    weights: take(totals, nearest),
  };
}
