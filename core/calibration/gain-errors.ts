import {
  absolute,
  addScaled,
  concatenate,
  difference,
  exponentials,
  filled,
  logarithms,
  maskWithin,
  mesh,
  scaled,
  tabulate,
  weightedSum,
} from "../numerics/arrays.ts";
import { parts, powers, timesI, timesReal } from "../numerics/complex.ts";
import {
  addMatrices,
  congruence,
  type Matrix,
  scaledColumns,
  timesMatrix,
  transposed,
  zeros,
} from "../numerics/matrix.ts";
import { SPLINE_TAPS, splineAt } from "../numerics/spline.ts";
import { largest } from "../numerics/statistics.ts";
import type { BrightSamples } from "./bright-samples.ts";

/** The atmosphere's structure function rises as this power of the lag: between a random walk's 1 and turbulence's 5/3. */
const ATMOSPHERE_EXPONENT = 1.2;

/** The size of each kind of gain error, as one standard deviation. */
export interface GainLevels {
  /** The wandering of the gain before calibration, and its correlation time. */
  phaseRad: number;
  amplitude: number;
  correlationTime: number;
  /** The noise in a visit, which calibration passes on to the samples around it. */
  visitNoise: number;
  /** Pointing jitter along each axis, in beams. */
  jitter: number;
  /** Whatever else the field beyond the rim shows. Without visits this stands for the atmosphere. */
  other: number;
  /** The fraction by which the peak reads low. */
  compression: number;
}

/** The errors that calibration leaves in the bright samples. Plain data, so that it can be stored. */
export interface GainErrors {
  bright: BrightSamples;
  visitTimes: Float64Array;
  /** The time that the dish takes to cross one beam. */
  beamTime: number;
  levels: GainLevels;
}

/** Sample i is in error by pattern[i] · x[i], for a real Gaussian x of that covariance times `variance`. */
export interface ErrorTerm {
  pattern: Float64Array;
  covariance: Matrix;
  variance: number;
}

export type ErrorTerms = Record<"phase" | "amplitude" | "visitNoise" | "jitter" | "other" | "compression", ErrorTerm[]>;

/** The correlation at each lag. None of them is negative. */
type Correlation = (lags: Float64Array) => Float64Array;

/** exp(-(lag / correlationTime)^exponent). */
export function atmosphereCorrelation(correlationTime: number): Correlation {
  return (lags) => {
    const exponents = scaled(logarithms(scaled(lags, 1 / correlationTime)), ATMOSPHERE_EXPONENT);
    return exponentials(scaled(exponentials(exponents), -1));
  };
}

/** Errors of unknown origin get three equal parts: independent, and correlated for 3 and for 20 beams along the track. */
function mixedCorrelation(beams: Float64Array): Float64Array {
  const correlations = [maskWithin(beams, 0, 0.01), ...[3, 20].map((reach) => exponentials(scaled(beams, -1 / reach)))];
  return weightedSum(correlations, [1 / 3, 1 / 3, 1 / 3]);
}

export function errorTerms({ bright, visitTimes, beamTime, levels }: GainErrors): ErrorTerms {
  const { values, slopes, time } = bright;
  const calibrated = (correlation: Correlation, atSamples: number): Matrix =>
    afterSpline(bright, visitTimes, correlation, atSamples);
  const atmosphere = calibrated(atmosphereCorrelation(levels.correlationTime), 1);
  const visitNoise = calibrated((lags) => maskWithin(lags, 0, 0), 0);
  const mixed = covarianceOf(time, time, (lags) => mixedCorrelation(scaled(lags, 1 / beamTime)));
  const power = powers(values);
  const terms = (patterns: Float64Array[], covariance: Matrix, sigma: number): ErrorTerm[] =>
    patterns.map((pattern) => ({ pattern, covariance, variance: sigma ** 2 }));
  // The visits' own jitter averages out.
  const moving = time.map((_, i) => +(i !== bright.visits));
  return {
    phase: terms([timesI(values)], atmosphere, levels.phaseRad),
    amplitude: terms([values], atmosphere, levels.amplitude),
    visitNoise: terms([timesI(values), values], visitNoise, levels.visitNoise),
    jitter: terms(
      slopes.map((slope) => timesReal(slope, moving)),
      mixed,
      levels.jitter,
    ),
    other: terms([timesI(values), scaled(values, 0.5)], mixed, levels.other),
    compression: terms(
      [timesReal(values, scaled(power, -1 / largest(power)))],
      { ...mixed, values: filled(mixed.values.length, 1) },
      levels.compression,
    ),
  };
}

export function covarianceOf(a: Float64Array, b: Float64Array, correlation: Correlation): Matrix {
  const { x, y } = mesh(b, a);
  return { values: correlation(absolute(difference(y, x))), rows: a.length, columns: b.length };
}

/** The covariance of atSamples · x(t) less the spline through x at the visits. It is zero for the visits themselves. */
export function afterSpline(
  bright: Pick<BrightSamples, "time" | "visits">,
  visitTimes: Float64Array,
  correlation: Correlation,
  atSamples: number,
): Matrix {
  const { time, visits } = bright;
  const count = time.length;
  const direct = atSamples ? covarianceOf(time, time, correlation) : zeros(count, count);
  if (!visitTimes.length) return direct;
  const { spline, knotTimes } = splineMatrix(visitTimes, time);
  // With S the spline and H = C(t, knots) - S · C(knots, knots) / 2, the covariance is C - S·Hᵀ - H·Sᵀ.
  const half = atSamples ? covarianceOf(time, knotTimes, correlation) : zeros(count, knotTimes.length);
  addScaled(half.values, timesMatrix(spline, covarianceOf(knotTimes, knotTimes, correlation)).values, -0.5);
  const cross = timesMatrix(spline, transposed(half));
  addScaled(direct.values, cross.values, -1);
  addScaled(direct.values, transposed(cross).values, -1);
  for (let j = 0; visits >= 0 && j < count; j++)
    direct.values[visits * count + j] = direct.values[j * count + visits] = 0;
  return direct;
}

/** The spline as a matrix, with a column for each visit that it needs at these times. */
function splineMatrix(visitTimes: Float64Array, time: Float64Array): { spline: Matrix; knotTimes: Float64Array } {
  const { knots, weights } = splineAt(visitTimes, time);
  const used = [...new Set(knots)];
  const spline = zeros(time.length, used.length);
  for (let at = 0; at < knots.length; at++) {
    spline.values[Math.floor(at / SPLINE_TAPS) * used.length + used.indexOf(knots[at])] += weights[at];
  }
  return { spline, knotTimes: tabulate(used.length, (k) => visitTimes[used[k]]) };
}

/** What each x does to the real parts of the constraints, and then to their imaginary parts. */
export function constraintResponse(constraints: Matrix, pattern: Float64Array): Matrix {
  const [real, imaginary] = ([0, 1] as const).map((part) => scaledColumns(constraints, parts(pattern, part)).values);
  return { values: concatenate(real, imaginary), rows: 2 * constraints.rows, columns: constraints.columns };
}

/** The lower triangle of the constraints' covariance from these terms, for a variance of 1 in each. */
export function constraintCovariance(constraints: Matrix, terms: Omit<ErrorTerm, "variance">[]): Matrix {
  return addMatrices(
    terms.map(({ pattern, covariance }) => [congruence(constraintResponse(constraints, pattern), covariance), 1]),
  );
}
