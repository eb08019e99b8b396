import { difference, filled, indicesWithin, lengths, product, quotient, scaled, take } from "../numerics/arrays.ts";
import { floatsFrom, integersFrom } from "../numerics/scratch.ts";
import { mean, median, rms } from "../numerics/statistics.ts";
import type { Directions } from "./beam-samples.ts";

/** In beams: how near the boresight a track must come to be a visit, and how much of it is then used. */
const SEARCH_RADIUS = 0.45;
const RADIUS = { min: 0.12, max: 0.3 };
/** Rows that cross the peak are visits too, but all at one time they say nothing about drift. */
const MIN_TIME_FRACTION = 0.25;

/** Fewer visits than this say too little about how the gain wanders. */
export const MIN_VISITS = 8;

/** The times when the dish was on the source, whether it stayed or passed through: the memo's central pointings. */
export interface Visits {
  /** The integrations that belong to one, and which one each belongs to. */
  members: Int32Array;
  visit: Int32Array;
  times: Float64Array;
  /** The usual time from a visit's first integration to its last. */
  duration: number;
  /** Each member's distance from where the visits usually are, in beams. */
  distances: Float64Array;
}

export function findVisits({ u, v, time }: Directions & { time: Float64Array }): Visits {
  const distancesFrom = (at: { u: number; v: number }): Float64Array =>
    lengths(scaled(u, 1, -at.u), scaled(v, 1, -at.v));
  const passes = runsOf(indicesWithin(lengths(u, v), 0, SEARCH_RADIUS));
  const nearest = (distances: Float64Array): Int32Array =>
    integersFrom(passes.map((pass) => pass.reduce((a, b) => (distances[b] < distances[a] ? b : a))));
  // A dish that stays off the boresight may still cross it on the way there.
  const middles = integersFrom(passes.map((pass) => pass[pass.length >> 1]));
  const closest = nearest(distancesFrom({ u: median(take(u, middles)), v: median(take(v, middles)) }));
  const distances = distancesFrom({ u: median(take(u, closest)), v: median(take(v, closest)) });
  const radius = Math.min(RADIUS.max, Math.max(RADIUS.min, 2.5 * median(take(distances, nearest(distances)))));

  const groups = mergeCloseInTime(runsOf(indicesWithin(distances, 0, radius)), time);
  const times = floatsFrom(groups.map((group) => mean(group.map((i) => time[i]))));
  if (!(times[times.length - 1] - times[0] > MIN_TIME_FRACTION * (time[time.length - 1] - time[0]))) return NO_VISITS;
  const members = integersFrom(groups.flat());
  return {
    members,
    visit: integersFrom(groups.flatMap((group, k) => group.map(() => k))),
    times,
    duration: median(groups.map((group) => time[group[group.length - 1]] - time[group[0]])),
    distances: take(distances, members),
  };
}

export const NO_VISITS: Visits = {
  members: new Int32Array(),
  visit: new Int32Array(),
  times: new Float64Array(),
  duration: 0,
  distances: new Float64Array(),
};

/** Whether the visits lie so far apart that the beam's own shape matters to their gains. */
export function areScattered({ distances }: Visits): boolean {
  return rms(distances) > 0.01;
}

function runsOf(indices: Int32Array): number[][] {
  const runs: number[][] = [];
  for (let k = 0; k < indices.length; k++) {
    if (k > 0 && indices[k] === indices[k - 1] + 1) runs[runs.length - 1].push(indices[k]);
    else runs.push([indices[k]]);
  }
  return runs;
}

/** Knots much closer than the rest would let their noise set the spline's slope. */
function mergeCloseInTime(runs: number[][], time: Float64Array): number[][] {
  const gaps = runs.slice(1).map((run, k) => time[run[0]] - time[runs[k][runs[k].length - 1]]);
  const closeness = median(gaps) / 4;
  const groups: number[][] = [];
  for (const [k, run] of runs.entries()) {
    if (k > 0 && gaps[k - 1] <= closeness) groups.push([...(groups.pop() ?? []), ...run]);
    else groups.push(run);
  }
  return groups;
}

/**
 * The weights of a visit and its four neighbours in its distance from the cubic through them, scaled to a norm of 1.
 * Each of the five arrays has a weight for every visit but the first two and last two.
 */
export function cubicStencils(times: Float64Array): Float64Array[] {
  const at = [0, 1, 2, 3, 4].map((i) => times.subarray(i, times.length - 4 + i));
  // Lagrange's polynomials.
  const stencils = at.map((own, i) =>
    [0, 1, 3, 4]
      .filter((j) => i !== 2 && j !== i)
      .reduce(
        (weights, j) => product(weights, quotient(difference(at[2], at[j]), difference(own, at[j]))),
        filled(own.length, i === 2 ? 1 : -1),
      ),
  );
  const norms = stencils.reduce((a, b) => lengths(a, b));
  return stencils.map((weights) => quotient(weights, norms));
}
