import { apertureSolver } from "../imaging/aperture-solver.ts";
import type { BeamSamples, Directions } from "../imaging/beam-samples.ts";
import type { FieldExtent } from "../imaging/beam-to-map.ts";
import { irregularCoverage } from "../imaging/coverage.ts";
import {
  addScaled,
  difference,
  indicesWithin,
  lengths,
  maskWithin,
  product,
  scaled,
  steps,
  take,
} from "../numerics/arrays.ts";
import { parts, powers, takeComplex, timesConjugate, timesReal } from "../numerics/complex.ts";
import { dot, largest, sum } from "../numerics/statistics.ts";
import type { Integrations } from "./integrations.ts";

/** In beams. A longer step is a jump that was not recorded, unless it is one of a steady series. */
const MAX_STEP = 1.6;
/** The lag shows in the bright middle of the beam, so only that is solved. */
const PATCH_RADIUS = 9;
const MAX_ITERATIONS = 6;
const MIN_SIGMAS = 4;
/** In beams. */
const MIN_SHIFT = 0.004;
const NEAR_ENOUGH = 0.1;

interface LagStep {
  change: number;
  sigma: number;
  /** The power of the residuals before the change, over the signal's. */
  misfit: number;
}

/** The scan with each integration put where the dish was `lag` earlier, along the track that it was then following. */
export function withLag(scan: Integrations, lag: number): Integrations {
  if (lag === 0) return scan;
  const { time } = scan;
  const joined = joinedSteps(scan);
  const [u, v] = [scan.u.slice(), scan.v.slice()];
  for (let i = 0; i < time.length; i++) {
    // The step from k to k + 1 that holds the wanted time, or else the nearest one on the same track.
    let k = joined[i] ? i : i - 1;
    if (!joined[k]) continue;
    while (time[k] > time[i] - lag && joined[k - 1]) k--;
    while (time[k + 1] < time[i] - lag && joined[k + 1]) k++;
    const along = (time[i] - lag - time[k]) / (time[k + 1] - time[k]);
    u[i] = scan.u[k] + along * (scan.u[k + 1] - scan.u[k]);
    v[i] = scan.v[k] + along * (scan.v[k + 1] - scan.v[k]);
  }
  return { ...scan, u, v };
}

/** 1 where the dish went straight from an integration to the next. */
function joinedSteps({ u, v }: Directions): Uint8Array {
  const [du, dv] = [steps(u), steps(v)];
  const moves = lengths(du, dv);
  const isLike = (a: number, b: number): boolean => Math.hypot(du[a] - du[b], dv[a] - dv[b]) < 0.5 * moves[a];
  const joined = new Uint8Array(u.length);
  for (let k = 0; k < moves.length; k++) {
    const isSteady = (): boolean => [-2, -1, 0].some((first) => [0, 1, 2].every((j) => isLike(k, k + first + j)));
    joined[k] = +(moves[k] <= MAX_STEP || isSteady());
  }
  return joined;
}

/**
 * The time by which the data lag the positions: the value that leaves the least residual. It is 0 where the data show
 * none, and where the dish always crosses the beam the same way, since a lag is then no different from mispointing.
 */
export function solveLag(
  scan: Integrations,
  samplesOf: (scan: Integrations) => BeamSamples,
  extent: FieldExtent,
): number {
  if (!reverses(scan)) return 0;
  const recorded = samplesOf(scan);
  const moving = velocities(scan, 0);
  const speeds = lengths(moving.u, moving.v);
  // The main beam's own power, with the floor of noise and sidelobes squared away.
  const brightness = product(product(powers(recorded.values), powers(recorded.values)), speeds);
  const usualSpeed = dot(brightness, speeds) / sum(brightness);

  const stepAt = (lag: number): LagStep =>
    gaussNewtonStep(samplesOf(withLag(scan, lag)), velocities(scan, lag), extent);

  const guess = peakShift(scan, moving, brightness);
  const unlagged = gaussNewtonStep(recorded, moving, extent);
  // Gauss-Newton from no lag does well enough unless the peak is far out of place.
  const guessed = Math.abs(guess) * usualSpeed > NEAR_ENOUGH ? stepAt(guess) : unlagged;
  let [lag, step] = guessed.misfit < unlagged.misfit ? [guess, guessed] : [0, unlagged];
  const isShown = (size: number, sigmas: number): boolean =>
    Math.abs(size) > Math.max(sigmas * step.sigma, MIN_SHIFT / usualSpeed);
  for (let iteration = 0; iteration < MAX_ITERATIONS && isShown(step.change, 2); iteration++) {
    const next = stepAt(lag + step.change);
    if (!(next.misfit < step.misfit)) break;
    [lag, step] = [lag + step.change, next];
  }
  return lag && isShown(lag + step.change, MIN_SIGMAS) ? lag + step.change : 0;
}

/** Whether the dish crosses the beam in more than one direction, going by the track alone. */
function reverses(scan: Integrations): boolean {
  const near = maskWithin(lengths(scan.u, scan.v), 0, 4);
  const bothNear = product(near.subarray(1), near);
  const [du, dv] = [steps(scan.u), steps(scan.v)];
  return Math.hypot(dot(du, bothNear), dot(dv, bothNear)) < 0.8 * dot(lengths(du, dv), bothNear);
}

function velocities(scan: Integrations, lag: number): Directions {
  const half = 0.05 * scan.interval;
  const [earlier, later] = [withLag(scan, lag + half), withLag(scan, lag - half)];
  return {
    u: scaled(difference(later.u, earlier.u), 0.5 / half),
    v: scaled(difference(later.v, earlier.v), 0.5 / half),
  };
}

/** A first value, good for a lag of any size: the peak is recorded further along the track by velocity times lag. */
function peakShift({ u, v }: Directions, velocity: Directions, weights: Float64Array): number {
  const centred = (values: Float64Array): Float64Array => scaled(values, 1, -dot(values, weights) / sum(weights));
  const [alongU, alongV] = [product(centred(velocity.u), weights), product(centred(velocity.v), weights)];
  return (dot(alongU, u) + dot(alongV, v)) / (dot(alongU, velocity.u) + dot(alongV, velocity.v));
}

function gaussNewtonStep(all: BeamSamples, velocity: Directions, extent: FieldExtent): LagStep {
  const near = indicesWithin(lengths(all.u, all.v), 0, PATCH_RADIUS);
  const samples = {
    u: take(all.u, near),
    v: take(all.v, near),
    values: takeComplex(all.values, near),
    weights: take(all.weights, near),
  };
  const noiseVariance = 1e-6 * largest(powers(samples.values)) * (sum(samples.weights) / near.length);
  const solver = apertureSolver({
    samples,
    places: null,
    coverage: irregularCoverage(samples),
    noiseVariance,
    extent,
  });
  const unexplained = (values: Float64Array, field = solver.solve(values)): Float64Array =>
    difference(values, solver.sampling.forward(field));

  const field = solver.solve(samples.values);
  const [alongU, alongV] = solver.slopes(field);
  // d(beam)/d(lag) = -velocity · ∇beam, less the part that another field could mimic
  const derivative = timesReal(alongU, scaled(take(velocity.u, near), -1));
  addScaled(derivative, timesReal(alongV, take(velocity.v, near)), -1);
  const left = unexplained(derivative);
  const information = dot(parts(timesConjugate(left, derivative), 0), solver.shares);
  const residual = unexplained(samples.values, field);
  const scores = product(parts(timesConjugate(residual, left), 0), solver.shares);
  return {
    change: sum(scores) / information,
    sigma: Math.sqrt(clusteredVariance(scores, samples)) / information,
    misfit: dot(powers(residual), solver.shares) / dot(powers(samples.values), solver.shares),
  };
}

/** The variance of the scores' sum. Gain errors are correlated, so each few beams of track count as one value. */
function clusteredVariance(scores: Float64Array, { u, v }: Directions): number {
  let [variance, cluster, start] = [0, 0, 0];
  for (let i = 0; i < scores.length; i++) {
    if (Math.hypot(u[i] - u[start], v[i] - v[start]) > 2) [variance, cluster, start] = [variance + cluster ** 2, 0, i];
    cluster += scores[i];
  }
  return variance + cluster ** 2;
}
