import { addScaled, product, scaled } from "../numerics/arrays.ts";
import { parts, powers, timesI, timesReal } from "../numerics/complex.ts";
import { congruence, type Rows, transposed, zeros } from "../numerics/matrix.ts";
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
  covariance: Rows;
  variance: number;
}

export type ErrorTerms = Record<"phase" | "amplitude" | "visitNoise" | "jitter" | "other" | "compression", ErrorTerm[]>;

export function atmosphereCorrelation(lag: number, correlationTime: number): number {
  return lag === 0 ? 1 : Math.exp(-Math.exp(ATMOSPHERE_EXPONENT * Math.log(Math.abs(lag) / correlationTime)));
}

/** Errors of unknown origin get three equal parts: independent, and correlated for 3 and for 20 beams along the track. */
function mixedCorrelation(beams: number): number {
  return (+(beams < 0.01) + Math.exp(-beams / 3) + Math.exp(-beams / 20)) / 3;
}

export function errorTerms({ bright, visitTimes, beamTime, levels }: GainErrors): ErrorTerms {
  const { values, slopes, time } = bright;
  const calibrated = (correlation: (lag: number) => number, atSamples: number): Rows =>
    afterSpline(bright, visitTimes, correlation, atSamples);
  const atmosphere = calibrated((lag) => atmosphereCorrelation(lag, levels.correlationTime), 1);
  const visitNoise = calibrated((lag) => +(lag === 0), 0);
  const mixed = covarianceOf(time, time, (lag) => mixedCorrelation(Math.abs(lag) / beamTime));
  const power = powers(values);
  const terms = (patterns: Float64Array[], covariance: Rows, sigma: number): ErrorTerm[] =>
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
      covarianceOf(time, time, () => 1),
      levels.compression,
    ),
  };
}

function covarianceOf(a: Float64Array, b: Float64Array, correlation: (lag: number) => number): Rows {
  const rows = zeros(a.length, b.length);
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < b.length; j++) rows[i][j] = a === b && j < i ? rows[j][i] : correlation(a[i] - b[j]);
  }
  return rows;
}

/** The covariance of atSamples · x(t) less the spline through x at the visits. It is zero for the visits themselves. */
export function afterSpline(
  bright: Pick<BrightSamples, "time" | "visits">,
  visitTimes: Float64Array,
  correlation: (lag: number) => number,
  atSamples: number,
): Rows {
  const { time } = bright;
  const result = atSamples ? covarianceOf(time, time, correlation) : zeros(time.length, time.length);
  if (!visitTimes.length) return result;
  const { knots, weights } = splineAt(visitTimes, time);
  const used = [...new Set(knots)];
  const places = knots.map((knot) => used.indexOf(knot));
  const knotTimes = Float64Array.from(used, (knot) => visitTimes[knot]);
  const amongKnots = covarianceOf(knotTimes, knotTimes, correlation);
  // With S the spline and H = C(t, knots) - S · C(knots, knots) / 2, the covariance is C - S·Hᵀ - H·Sᵀ.
  const half = atSamples ? covarianceOf(time, knotTimes, correlation) : zeros(time.length, used.length);
  addSplineRows(half, amongKnots, places, weights, -0.5);
  const cross = zeros(time.length, time.length);
  addSplineRows(cross, transposed(half), places, weights, 1);
  subtractBothWays(result, cross);
  for (let j = 0; bright.visits >= 0 && j < time.length; j++) result[bright.visits][j] = result[j][bright.visits] = 0;
  return result;
}

/** target += factor · S · rows. */
function addSplineRows(target: Rows, rows: Rows, places: Int32Array, weights: Float64Array, factor: number): void {
  for (let at = 0; at < places.length; at++)
    addScaled(target[(at / SPLINE_TAPS) | 0], rows[places[at]], factor * weights[at]);
}

/** target -= rows + rowsᵀ. */
function subtractBothWays(target: Rows, rows: Rows): void {
  for (let i = 0; i < rows.length; i++) for (let j = 0; j < rows.length; j++) target[i][j] -= rows[i][j] + rows[j][i];
}

/** What each x does to the real parts of the constraints, and then to their imaginary parts. */
export function constraintResponse(constraints: Rows, pattern: Float64Array): Rows {
  return ([0, 1] as const).flatMap((part) => {
    const own = parts(pattern, part);
    return constraints.map((row) => product(row, own));
  });
}

/** The lower triangle of the constraints' covariance from these terms, for a variance of 1 in each. */
export function constraintCovariance(constraints: Rows, terms: Omit<ErrorTerm, "variance">[]): Rows {
  return addMatrices(
    terms.map(({ pattern, covariance }) => [congruence(constraintResponse(constraints, pattern), covariance), 1]),
    0,
  );
}

/** The lower triangle of the sum of the matrices times their factors, plus `diagonal`. */
export function addMatrices(matrices: [Rows, number][], diagonal: number): Rows {
  const size = matrices[0][0].length;
  const total = zeros(size, size);
  for (const [rows, factor] of matrices) {
    for (let i = 0; factor && i < size; i++) for (let j = 0; j <= i; j++) total[i][j] += factor * rows[i][j];
  }
  for (let i = 0; i < size; i++) total[i][i] += diagonal;
  return total;
}
