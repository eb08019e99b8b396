import { EXPLAINED_RATIO, outlierLimit } from "../flagging/flags.ts";
import type { BeamSamples } from "../imaging/beam-samples.ts";
import { addScaled, concatenate, difference, indicesWithin } from "../numerics/arrays.ts";
import { magnitudes, parts, timesFactorAt, timesI } from "../numerics/complex.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { type Matrix, solveLower, timesVector, toRows, transposed } from "../numerics/matrix.ts";
import { floats } from "../numerics/scratch.ts";
import { dot } from "../numerics/statistics.ts";
import type { BrightSamples } from "./bright-samples.ts";
import { constraintResponse } from "./gain-errors.ts";
import type { RimConstraints } from "./rim-constraints.ts";

/** A receiver that switches range has another gain above some amplitude. `factor` puts those samples right. */
export interface GainRange {
  amplitude: number;
  factor: [number, number];
}

/** How well the usual errors explain the field beyond the rim. `lower` is the Cholesky factor of its covariance. */
export interface RimFit {
  bright: BrightSamples;
  measured: Float64Array;
  lower: Matrix;
  logLikelihood: number;
  /** The variance of the gain errors that the visits do not account for. */
  misfit: number;
}

/** The constraints as they would have been measured, had the bright samples had these values. */
export function withValues({ matrix, measured }: RimConstraints, from: Float64Array, to: Float64Array): RimConstraints {
  const change = difference(to, from);
  const now = concatenate(timesVector(matrix, parts(change, 0)), timesVector(matrix, parts(change, 1)));
  addScaled(now, measured, 1);
  return { matrix, measured: now };
}

/** The step in gain with amplitude that explains the field beyond the rim, if it does so far better than `first` did. */
export function findGainRange(
  recorded: BrightSamples,
  constraints: RimConstraints,
  first: RimFit,
  fitWith: (bright: BrightSamples, constraints: RimConstraints) => RimFit,
): GainRange | undefined {
  const sizes = magnitudes(recorded.values);
  let [fit, range]: [RimFit, GainRange?] = [first];
  // The first estimate is rough, because other errors were sized to explain the step. The second has their true sizes.
  for (let round = 0; round < 2; round++) {
    range = bestRange(sizes, constraints.matrix, { ...first, lower: fit.lower });
    if (!range) return undefined;
    const values = timesFactorAt(recorded.values, indicesWithin(sizes, range.amplitude), range.factor);
    fit = fitWith({ ...recorded, values }, withValues(constraints, recorded.values, values));
  }
  const isSignificant = fit.logLikelihood - first.logLikelihood > outlierLimit(sizes.length);
  return isSignificant && first.misfit > EXPLAINED_RATIO * fit.misfit ? range : undefined;
}

export function withoutGainRange(samples: BeamSamples, { amplitude, factor }: GainRange): BeamSamples {
  return {
    ...samples,
    values: timesFactorAt(samples.values, indicesWithin(magnitudes(samples.values), amplitude), factor),
  };
}

/** Generalised least squares for each number of the brightest samples. */
function bestRange(sizes: Float64Array, matrix: Matrix, { bright, measured, lower }: RimFit): GainRange | undefined {
  const whitened = solveLower(lower, measured);
  const responses = [bright.values, timesI(bright.values)].map((own) =>
    toRows(transposed(constraintResponse(matrix, own))),
  );
  const totals = responses.map(() => floats(measured.length));
  const order = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]);
  const fit = (terms: Float64Array[]): { factor: GainRange["factor"]; explained: number } => {
    const [real, imaginary] = new LinearModel(terms).solve(whitened);
    return {
      factor: [1 - real, -imaginary],
      explained: real * dot(terms[0], whitened) + imaginary * dot(terms[1], whitened),
    };
  };
  let best: GainRange | undefined;
  for (let rank = 0, most = 0; rank < order.length - 1; rank++) {
    const own = responses.map((rows) => solveLower(lower, rows[order[rank]]));
    for (const [k, total] of totals.entries()) addScaled(total, own[k], 1);
    const [range, alone] = [fit(totals), order[rank] === bright.visits ? 0 : fit(own).explained];
    if (Math.max(range.explained, alone) <= most) continue;
    most = Math.max(range.explained, alone);
    // One bad sample must not explain as much.
    const amplitude = (sizes[order[rank]] + sizes[order[rank + 1]]) / 2;
    best = range.explained > alone ? { amplitude, factor: range.factor } : undefined;
  }
  return best;
}
