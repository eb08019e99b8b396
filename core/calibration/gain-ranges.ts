import { EXPLAINED_RATIO, outlierLimit } from "../flagging/flags.ts";
import type { BeamSamples } from "../imaging/beam-samples.ts";
import {
  addScaled,
  concatenate,
  countWithin,
  difference,
  filled,
  indicesWithin,
  weightedSum,
} from "../numerics/arrays.ts";
import { fromPolar, magnitudes, parts, timesFactorAt, timesI } from "../numerics/complex.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { type Matrix, solveLower, timesVector, toRows, transposed } from "../numerics/matrix.ts";
import { floats, floatsFrom } from "../numerics/scratch.ts";
import { dot } from "../numerics/statistics.ts";
import type { BrightSamples, BrightSelection } from "./bright-samples.ts";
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

/** An integration's amplitude, and what it adds to the value of the bright sample that it is averaged into. */
interface Member {
  size: number;
  bright: number;
  part: number[];
}

/** The step in gain with amplitude that explains the field beyond the rim, if it does so far better than `first` did. */
export function findGainRange(
  samples: BeamSamples,
  selection: BrightSelection,
  constraints: RimConstraints,
  first: RimFit,
  fitWith: (bright: BrightSamples, constraints: RimConstraints) => RimFit,
): GainRange | undefined {
  const recorded = selection.bright;
  const members = membersOf(samples, selection);
  let [fit, range]: [RimFit, GainRange?] = [first];
  // The first estimate is rough, because other errors were sized to explain the step. The second has their true sizes.
  for (let round = 0; round < 2; round++) {
    range = bestRange(members, constraints.matrix, { ...first, lower: fit.lower });
    if (!range) return undefined;
    const above = floats(recorded.values.length);
    for (const { size, bright, part } of members)
      if (size > range.amplitude) for (const k of [0, 1]) above[2 * bright + k] += part[k];
    const values = weightedSum([recorded.values, above, timesI(above)], [1, range.factor[0] - 1, range.factor[1]]);
    fit = fitWith({ ...recorded, values }, withValues(constraints, recorded.values, values));
  }
  if (!range) return undefined;
  const [real, imaginary] = range.factor;
  // Any factor under 1 shrinks those samples' errors with them. The Jacobian takes that gain in likelihood back.
  const count = Math.min(countWithin(magnitudes(recorded.values), range.amplitude), constraints.matrix.rows);
  const evidence = fit.logLikelihood - first.logLikelihood + count * Math.log(real ** 2 + imaginary ** 2);
  const stepVariance = (1 - real) ** 2 + imaginary ** 2;
  return evidence > outlierLimit(members.length) && stepVariance > EXPLAINED_RATIO * fit.misfit ? range : undefined;
}

export function withoutGainRange(samples: BeamSamples, { amplitude, factor }: GainRange): BeamSamples {
  return {
    ...samples,
    values: timesFactorAt(samples.values, indicesWithin(magnitudes(samples.values), amplitude), factor),
  };
}

/** Brightest first. A moving dish can cross the step within one bright sample, so each integration is judged alone. */
function membersOf({ values, weights }: BeamSamples, selection: BrightSelection): Member[] {
  const sizes = magnitudes(values);
  return [...indicesWithin(floatsFrom(selection.index), 0)]
    .map((i) => {
      const bright = selection.index[i];
      const part = [0, 1].map((k) => (values[2 * i + k] * weights[i]) / selection.weights[bright]);
      return { size: sizes[i], bright, part };
    })
    .sort((a, b) => b.size - a.size);
}

/** Generalised least squares for each number of the brightest integrations. */
function bestRange(members: Member[], matrix: Matrix, { bright, measured, lower }: RimFit): GainRange | undefined {
  const whitened = solveLower(lower, measured);
  // What a change of 1, and of i, in each bright sample does to the whitened constraints.
  const one = fromPolar(filled(bright.u.length, 1), filled(bright.u.length, 0));
  const [byReal, byImaginary] = [one, timesI(one)].map((change) =>
    toRows(transposed(constraintResponse(matrix, change))).map((row) => solveLower(lower, row)),
  );
  const fit = (terms: Float64Array[]): { factor: GainRange["factor"]; explained: number } => {
    const [real, imaginary] = new LinearModel(terms).solve(whitened);
    return {
      factor: [1 - real, -imaginary],
      explained: real * dot(terms[0], whitened) + imaginary * dot(terms[1], whitened),
    };
  };
  // One bad sample must not explain as much. A step with under half the χ² that it needs is not worth another fit.
  const alone = byReal.map((own, j) => (j === bright.visits ? 0 : fit([own, byImaginary[j]]).explained));
  let most = Math.max(...alone, outlierLimit(members.length));
  let best: GainRange | undefined;
  const totals = [0, 1].map(() => floats(measured.length));
  const lastVisit = members.findLastIndex((member) => member.bright === bright.visits);
  for (const [rank, { size, bright: j, part }] of members.slice(0, -1).entries()) {
    for (const [k, factors] of [part, [-part[1], part[0]]].entries())
      addScaled(totals[k], weightedSum([byReal[j], byImaginary[j]], factors), 1);
    if (rank < lastVisit) continue;
    const { factor, explained } = fit(totals);
    if (explained > most) [most, best] = [explained, { amplitude: (size + members[rank + 1].size) / 2, factor }];
  }
  return best;
}
