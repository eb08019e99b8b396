import { NEGLIGIBLE_RAD, outlierLimit } from "../flagging/flags.ts";
import type { Image } from "../imaging/image-beam.ts";
import type { Visits } from "../imaging/visits.ts";
import {
  absolute,
  addScaled,
  clamped,
  filled,
  lengths,
  logarithms,
  mesh,
  product,
  quotient,
  scaled,
  steps,
  tabulate,
  take,
  takeOrZero,
  truncated,
  weightedSum,
} from "../numerics/arrays.ts";
import { powers, rotated, timesI } from "../numerics/complex.ts";
import {
  addMatrices,
  cholesky,
  combineRows,
  diagonal,
  type Matrix,
  solveCholesky,
  solveLower,
  timesVector,
  toRows,
} from "../numerics/matrix.ts";
import { dot, mean, median, sum } from "../numerics/statistics.ts";
import { type BrightSamples, type BrightSelection, selectBrightSamples } from "./bright-samples.ts";
import type { Calibration } from "./calibrate.ts";
import {
  afterSpline,
  atmosphereCorrelation,
  constraintCovariance,
  constraintResponse,
  covarianceOf,
  errorTerms,
  type GainErrors,
  type GainLevels,
} from "./gain-errors.ts";
import { findGainRange, type GainRange, type RimFit, withValues } from "./gain-ranges.ts";
import { type RimConstraints, rimConstraints } from "./rim-constraints.ts";

// The visits tell how large the atmosphere's phase errors are, and the field beyond the rim tells what they were. The
// other kinds of error are sized by their marginal likelihood. They are never removed, so a wrong dish stays in view.

/** The correlation times that are tried, in units of the time between visits. */
const CORRELATION_TIMES = [0.02, 0.1, 0.5];
/** The gain error that is assumed when choosing the bright samples: at least this, and this without visits. */
const ASSUMED_GAIN_ERROR = { min: 0.03, unknown: 0.1 };
/** Below this, exp(iφ) is near enough to 1 + iφ for one step to do. */
const LINEAR_PHASE_RAD = 0.12;
/** The RMS of a beam's gradient over its own RMS: 2π times the RMS radius of the lit aperture. */
export const SLOPE_PER_BEAM = 2;
const MAX_COMPRESSION = 0.3;
/** The rise in log likelihood that a further kind of error must bring. */
const MIN_EVIDENCE = 1;
/** The prior on such a level: this much likelier to be nothing than any one step, and seldom far above this. */
const ODDS_OF_NONE = 2;
const RARE_LEVEL = 0.05;
/** Beyond this, errors of unknown origin show that the model does not hold, and no phase is removed. */
const MAX_OTHER_ERROR = 0.15;
const MAX_OVER_RESIDUALS = 3;
/** What cubicStencils gives for evenly spaced visits. */
const EVEN_STENCIL = Float64Array.from([1, -4, 6, -4, 1], (weight) => weight / Math.sqrt(70));

export interface SelfCalibration {
  errors: GainErrors;
  /** The rows of RimConstraints, where the phases were removed. */
  constraints: Float64Array[] | null;
  /** What is to be taken out of each integration's phase. */
  phasesRad: Float64Array;
  /** Its RMS over the bright samples. */
  removedRad: number;
  /** The fraction by which the peak reads low, with its standard deviation. */
  compression: { fraction: number; sigma: number; isClear: boolean };
  /** The variance of all gain errors after calibration, and of the part that the visits show. */
  gainVariance: number;
  atmosphereVariance: number;
  /** The beam's power outside the bright samples. */
  faintPower: number;
  /** A step in the gain with amplitude. The rest takes no account of it, so remove it and solve again. */
  gainRange?: GainRange;
}

/** The gain's variance after calibration, roughly. */
export function expectedGainVariance({ visitVariances }: Calibration): number {
  if (!visitVariances) return ASSUMED_GAIN_ERROR.unknown ** 2;
  return Math.max(ASSUMED_GAIN_ERROR.min ** 2, 1.8 * (visitVariances.phaseRad2 + visitVariances.amplitude));
}

export function selfCalibrate(
  image: Image,
  calibration: Calibration,
  time: Float64Array,
  isWanted: boolean,
): SelfCalibration {
  const gainError = Math.sqrt(expectedGainVariance(calibration));
  const selection = selectBrightSamples(image, time, calibration.visits.members, gainError);
  const constraints = rimConstraints(image, selection, gainError);
  const recorded = selection.bright;
  const candidates = levelsFromVisits(calibration, image.noiseVariance);
  const base = { visitTimes: calibration.visits.times, beamTime: beamTime(recorded) };

  const fitWith = (samples: BrightSamples, rim: RimConstraints): LevelFit =>
    solvePhases({ ...base, bright: samples }, rim, candidates);
  const fit = fitWith(recorded, constraints);
  const gainRange =
    fit.misfit > NEGLIGIBLE_RAD ** 2 ? findGainRange(image.samples, selection, constraints, fit, fitWith) : undefined;

  const levels = withinResiduals(fit.levels, selection, image.redundancy);
  const atmosphereVariance =
    fractionLeft(base.visitTimes, levels.correlationTime) * (levels.phaseRad ** 2 + levels.amplitude ** 2);
  const isApplied = isWanted && levels.phaseRad > 0 && levels.other < MAX_OTHER_ERROR && constraints.matrix.rows > 0;
  const removedRad = isApplied ? fit.phasesRad : filled(recorded.u.length, 0);
  const weights = product(powers(recorded.values), recorded.share).map((own, i) =>
    i === recorded.visits ? 0 : Math.sqrt(own),
  );
  return {
    errors: { ...base, bright: { ...recorded, values: rotated(recorded.values, scaled(removedRad, -1)) }, levels },
    constraints: isApplied ? toRows(constraints.matrix) : null,
    phasesRad: takeOrZero(removedRad, selection.index),
    removedRad: Math.sqrt(dot(weights, product(removedRad, removedRad)) / (sum(weights) || 1)),
    compression: fit.compression,
    gainVariance: atmosphereVariance + unexplainedVariance(levels),
    atmosphereVariance,
    faintPower: selection.faintPower,
    gainRange,
  };
}

/** Gauss-Newton. Until it is near, the second-order error φ²/2 is allowed for as one of unknown origin. */
function solvePhases(
  model: Omit<GainErrors, "levels">,
  constraints: RimConstraints,
  candidates: GainLevels[],
): LevelFit {
  const stepFrom = (phasesRad: Float64Array, tried: GainLevels[], search: boolean): LevelFit => {
    // The constraints are taken as a linear function of the whole phase, about these phases.
    const values = rotated(model.bright.values, scaled(phasesRad, -1));
    const { matrix, measured } = withValues(constraints, model.bright.values, values);
    addScaled(measured, timesVector(constraintResponse(matrix, timesI(values)), phasesRad), 1);
    return fitLevels({ ...model, bright: { ...model.bright, values } }, matrix, measured, tried, search);
  };
  let phasesRad = filled(model.bright.u.length, 0);
  const usual = candidates[candidates.length >> 1];
  for (let slack = usual.phaseRad ** 2; slack > LINEAR_PHASE_RAD ** 2; slack /= 4)
    phasesRad = stepFrom(phasesRad, [{ ...usual, other: slack, jitter: slack / 4 }], false).phasesRad;
  return stepFrom(phasesRad, candidates, true);
}

/** The atmosphere's variance after the spline, over that before it, averaged over the time between two visits. */
function fractionLeft(visitTimes: Float64Array, correlationTime: number): number {
  if (!visitTimes.length) return 1;
  const k = (visitTimes.length >> 1) - 1;
  const time = tabulate(6, (i) => visitTimes[k] + ((i + 0.5) / 6) * (visitTimes[k + 1] - visitTimes[k]));
  const covariance = afterSpline({ time, visits: -1 }, visitTimes, atmosphereCorrelation(correlationTime), 1);
  return mean(diagonal(covariance));
}

function unexplainedVariance({ other, jitter }: Pick<GainLevels, "other" | "jitter">): number {
  return 1.25 * other ** 2 + (SLOPE_PER_BEAM * jitter) ** 2;
}

/** A real field beyond the rim is smooth, and is likeliest as the edge of far larger errors. The residuals bound those. */
function withinResiduals(levels: GainLevels, { bright, residual }: BrightSelection, redundancy: number): GainLevels {
  const residualVariance = dot(powers(residual), bright.share) / dot(powers(bright.values), bright.share) / redundancy;
  const scale = Math.min(1, Math.sqrt((MAX_OVER_RESIDUALS * residualVariance) / unexplainedVariance(levels)) || 0);
  return { ...levels, other: scale * levels.other, jitter: scale * levels.jitter };
}

function beamTime({ u, v, time }: BrightSamples): number {
  return median(quotient(absolute(steps(time)), clamped(lengths(steps(u), steps(v)), 0.1))) || 1;
}

/** For each correlation time that is tried, the levels that would give the visits their scatter. */
function levelsFromVisits({ visits, visitVariances, visitWeight }: Calibration, noiseVariance: number): GainLevels[] {
  const visitNoise = visitWeight ? Math.sqrt(noiseVariance / visitWeight) : 0;
  const none = { phaseRad: 0, amplitude: 0, correlationTime: 1, visitNoise, jitter: 0, other: 0, compression: 0 };
  if (!visitVariances) return [none];
  const spacing = median(steps(visits.times));
  return CORRELATION_TIMES.map((fraction) => {
    const correlationTime = fraction * spacing;
    const perVariance = stencilVariance(visits, spacing, correlationTime);
    const sigma = (variance: number): number => Math.sqrt(Math.max(0, variance - visitNoise ** 2) / perVariance);
    return {
      ...none,
      correlationTime,
      phaseRad: sigma(visitVariances.phaseRad2),
      amplitude: sigma(visitVariances.amplitude),
    };
  });
}

/** The variance of a visit's distance from the cubic through its neighbours, for an atmosphere of variance 1. */
function stencilVariance({ duration }: Visits, spacing: number, correlationTime: number): number {
  // A stay on the source averages the atmosphere.
  const moments = mesh(Float64Array.of(0, 1, 2, 3), Float64Array.of(0, 1, 2, 3, 4));
  const times = weightedSum([moments.x, moments.y], [duration / 3, spacing]);
  const weights = scaled(take(EVEN_STENCIL, truncated(moments.y)), 1 / 4);
  return dot(weights, timesVector(covarianceOf(times, times, atmosphereCorrelation(correlationTime)), weights));
}

interface LevelFit extends Pick<SelfCalibration, "phasesRad" | "compression">, RimFit {
  levels: GainLevels;
}

/** Picks the likeliest of the candidates and, with `search`, the likeliest levels of jitter and other errors. */
function fitLevels(
  model: Omit<GainErrors, "levels">,
  matrix: Matrix,
  measured: Float64Array,
  candidates: GainLevels[],
  search: boolean,
): LevelFit {
  const { bright, visitTimes } = model;
  const terms = errorTerms({ ...model, levels: candidates[candidates.length >> 1] });
  const seen = (kind: keyof typeof terms): Matrix => constraintCovariance(matrix, terms[kind]);
  const [jitter, other, start] = [seen("jitter"), seen("other"), candidates[0]];
  const fixed = addMatrices(
    [
      [seen("visitNoise"), start.visitNoise ** 2],
      [seen("compression"), MAX_COMPRESSION ** 2],
    ],
    1,
  );
  const amplitude = seen("amplitude");
  const atmospheres = candidates.map((levels, k) => {
    const covariance =
      k === candidates.length >> 1
        ? terms.phase[0].covariance
        : afterSpline(bright, visitTimes, atmosphereCorrelation(levels.correlationTime), 1);
    const phase = constraintCovariance(matrix, [{ ...terms.phase[0], covariance }]);
    return {
      levels,
      covariance,
      total: addMatrices([
        [fixed, 1],
        [phase, levels.phaseRad ** 2],
        [amplitude, candidates[candidates.length >> 1].amplitude ** 2],
      ]),
    };
  });
  const evaluate = (atmosphere: (typeof atmospheres)[number], jitterSigma: number, otherSigma: number) => {
    const lower = cholesky(
      addMatrices([
        [atmosphere.total, 1],
        [jitter, jitterSigma ** 2],
        [other, otherSigma ** 2],
      ]),
    );
    const whitened = solveLower(lower, measured);
    const logLikelihood = -dot(whitened, whitened) / 2 - sum(logarithms(diagonal(lower)));
    return { atmosphere, jitter: jitterSigma, other: otherSigma, lower, logLikelihood };
  };
  type Trial = ReturnType<typeof evaluate>;
  const likelier = (a: Trial, b: Trial): Trial => (b.logLikelihood > a.logLikelihood ? b : a);

  let best = evaluate(atmospheres[atmospheres.length >> 1], start.jitter, start.other);
  let hiddenJitter = 0;
  if (search && matrix.rows) {
    const from = best;
    const alone = [
      lineSearch(from, jitter, (sigma) => evaluate(from.atmosphere, sigma, 0)),
      lineSearch(from, other, (sigma) => evaluate(from.atmosphere, 0, sigma)),
    ];
    // Without visits the atmosphere is there for certain, and jitter is tried on top of it.
    best = visitTimes.length && candidates.length > 1 ? likelier(alone[0], alone[1]) : alone[1];
    const found = best;
    // Jitter that is too small to be shown for certain still moves the pointing.
    if (!found.jitter && !found.other) hiddenJitter = alone[0].likelySigma;
    if (found.jitter) best = lineSearch(found, other, (sigma) => evaluate(found.atmosphere, found.jitter, sigma));
    else if (found.other) best = lineSearch(found, jitter, (sigma) => evaluate(found.atmosphere, sigma, found.other));
    const { jitter: jitterSigma, other: otherSigma, atmosphere: tried } = best;
    best = atmospheres
      .filter((each) => each !== tried)
      .map((each) => evaluate(each, jitterSigma, otherSigma))
      .reduce(likelier, best);
  }

  const solved = solveCholesky(best.lower, measured);
  const responseTo = (pattern: Float64Array): Matrix => constraintResponse(matrix, pattern);
  const { levels, covariance } = best.atmosphere;
  const count = bright.u.length;
  const phasesRad = scaled(
    timesVector(covariance, combineRows(responseTo(terms.phase[0].pattern), solved)),
    levels.phaseRad ** 2,
  );

  // The estimate under the wide prior, with that prior's pull taken out again.
  const toCompression = timesVector(responseTo(terms.compression[0].pattern), filled(count, 1));
  const whitened = solveLower(best.lower, toCompression);
  const information = Math.max(1e-12, dot(whitened, whitened));
  const fraction = dot(toCompression, solved) / information;
  const sigma = Math.sqrt(Math.max(0, 1 / information - MAX_COMPRESSION ** 2));
  const size = fraction ** 2 > 2 * outlierLimit(1) * sigma ** 2 ? Math.abs(fraction) : 0;
  // The receiver is blamed only if that also holds for levels that rest on so few constraints, and over what it leaves.
  const isClear = size ** 2 > 2 * outlierLimit(1, matrix.rows) * Math.max(sigma, best.other) ** 2;
  const compression = { fraction, sigma, isClear };
  return {
    levels: {
      ...levels,
      jitter: best.jitter || hiddenJitter,
      other: best.other,
      compression: size,
    },
    misfit: unexplainedVariance(best) + size ** 2,
    phasesRad,
    compression,
    bright,
    measured,
    lower: best.lower,
    logLikelihood: best.logLikelihood,
  };
}

/**
 * Raises a level by steps, from where it is just seen above the noise, while the likelihood holds up. Gives the best
 * trial, and the level's RMS over all of them weighted by their likelihoods.
 */
function lineSearch<Trial extends { logLikelihood: number }>(
  from: Trial,
  covariance: Matrix,
  at: (sigma: number) => Trial,
): Trial & { likelySigma: number } {
  let best = from;
  const tried = [{ sigma: 0, logLikelihood: from.logLikelihood + Math.log(ODDS_OF_NONE) }];
  for (let sigma = Math.max(0.003, Math.sqrt(0.1 / mean(diagonal(covariance)))); sigma < 1; sigma *= 1.8) {
    const trial = at(sigma);
    tried.push({ sigma, logLikelihood: trial.logLikelihood - sigma / RARE_LEVEL });
    if (trial.logLikelihood > Math.max(best.logLikelihood, from.logLikelihood + MIN_EVIDENCE)) best = trial;
    else if (trial.logLikelihood < best.logLikelihood - 1) break;
  }
  const top = Math.max(...tried.map(({ logLikelihood }) => logLikelihood));
  const weights = tried.map(({ logLikelihood }) => Math.exp(logLikelihood - top));
  return { ...best, likelySigma: Math.sqrt(sum(tried.map(({ sigma }, k) => weights[k] * sigma ** 2)) / sum(weights)) };
}
