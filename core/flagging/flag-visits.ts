import type { AntennaId } from "../antenna-id.ts";
import { areScattered, type Visits } from "../imaging/visits.ts";
import {
  ABOVE_ZERO,
  absolute,
  difference,
  evenlySpaced,
  indicesWithin,
  logarithms,
  product,
  quotient,
  scaled,
  steps,
  take,
  takeIntegers,
  truncated,
  valuesWithin,
  zeroedAt,
} from "../numerics/arrays.ts";
import { groupMeans, magnitudes, phasesRad, takeComplex, timesConjugate } from "../numerics/complex.ts";
import { floatsFrom } from "../numerics/scratch.ts";
import { groupSums, largest, median, quantile, rms, robustSigma } from "../numerics/statistics.ts";
import { wrapRad } from "../numerics/units.ts";
import { type Flag, outlierLimit } from "./flags.ts";

/** A receiver's gain is seldom steadier than this, in radians or as a fraction. */
const MIN_SCATTER = 0.01;

/** A visit at under this fraction of the usual amplitude may be dead, or the receiver may have been attenuated. */
const FAINT_FRACTION = 0.25;

/** What an RMS is worth, in values for each value, once the outliers that a median shows are left out. */
const CLIPPED_EFFICIENCY = 0.8;

/** One reference's complex gains on the source, in time order, with the visit that each belongs to. */
interface GainSeries {
  gains: Float64Array;
  times: Float64Array;
  visit: Float64Array;
}

/** The gain changed at once, at some time between these two. */
export interface GainStep {
  from: number;
  to: number;
  logAmplitude: number;
  phaseRad: number;
}

/** Flags one of `count` references' dead and outlying visits, and finds its gain's steps. `gains` are at the visits' members. */
export function flagVisits(
  { id, values, weights }: { id: AntennaId; values: Float64Array; weights: Float64Array },
  gains: Float64Array,
  visits: Visits,
  time: Float64Array,
  count: number,
): { flags: Flag[]; steps: GainStep[] } {
  const { members, visit } = visits;
  const recorded = take(weights, members);
  const sizes = magnitudes(gains);
  const faint = [...indicesWithin(sizes, 0, FAINT_FRACTION * quantile(sizes, 0.9))].filter((k) => recorded[k] > 0);
  // A dead one is no brighter than the sidelobes can be, or is far fainter than the rest of its visit.
  const floor = faint.length && median(magnitudes(values)) * Math.sqrt(outlierLimit(members.length) / Math.LN2);
  const brightest = (k: number): number =>
    largest(sizes.subarray(visit.indexOf(visit[k]), visit.lastIndexOf(visit[k]) + 1));
  const dead = faint.filter((k) => sizes[k] <= Math.max(floor, FAINT_FRACTION * brightest(k)));
  const live = zeroedAt(recorded, dead);

  // Where the dish passes through the beam, the beam's shape would pass for steps within a visit.
  const isMoving = areScattered(visits);
  const stay = isMoving ? visit : truncated(evenlySpaced(members.length, 0, 1));
  const totals = groupSums(live, stay, members.length);
  const stays = indicesWithin(totals, ABOVE_ZERO);
  const meanOf = (own: Float64Array): Float64Array =>
    take(quotient(groupSums(product(own, live), stay, members.length), totals), stays);
  const series = {
    gains: takeComplex(groupMeans(gains, live, stay, totals), stays),
    times: meanOf(take(time, members)),
    visit: floatsFrom(isMoving ? stays : takeIntegers(visit, stays)),
  };
  const { outliers, steps: found } = findSteps(series, count);
  const flags: Flag[] = [
    { reason: "silent", reference: id, integrations: dead.length ? dropouts(visits, dead, live, time.length) : [] },
    {
      reason: "outlier",
      reference: id,
      integrations: outliers.flatMap((own) => [...members.filter((_, k) => stay[k] === stays[own])]),
    },
  ];
  return { flags: flags.filter(({ integrations }) => integrations.length), steps: found };
}

/** One dead visit between live ones is a bad integration. Two in a row are a dropout, which may reach to either neighbour. */
function dropouts({ members, visit, times }: Visits, dead: number[], live: Float64Array, length: number): number[] {
  const weights = groupSums(live, visit, times.length);
  const isOut = new Uint8Array(length);
  for (const k of dead) {
    const own = visit[k];
    isOut[members[k]] = 1;
    if (weights[own] > 0 || (weights[own - 1] !== 0 && weights[own + 1] !== 0)) continue;
    isOut.fill(1, own > 0 ? members[visit.lastIndexOf(own - 1)] + 1 : 0, members[visit.indexOf(own + 1)]);
  }
  return [...indicesWithin(floatsFrom(isOut), 1)];
}

/**
 * Tests each change of the gain against the usual change from visit to visit. A gain that leaves and comes back within
 * one visit is an outlier, and any other such change is a step. `series` is the number of references that are tested.
 */
function findSteps({ gains, times, visit }: GainSeries, series: number): { outliers: number[]; steps: GainStep[] } {
  const [logAmplitudes, anglesRad] = [logarithms(magnitudes(gains)), phasesRad(gains)];
  const between = indicesWithin(steps(visit), 1);
  const intervals = take(steps(times), between);
  const turnsRad = take(phasesRad(timesConjugate(gains.subarray(2), gains)), between);
  // A fast drift is no step while it is steady.
  const rateRad = median(quotient(turnsRad, intervals));
  const amplitudeSigma = sigmaOf(take(steps(logAmplitudes), between));
  const phaseSigma = sigmaOf(difference(turnsRad, scaled(intervals, rateRad)));
  const usualInterval = median(intervals);
  const limit = outlierLimit(series * between.length, (CLIPPED_EFFICIENCY * between.length) / 2);
  // Within a visit the gain has had no time to wander, so the usual change is a safe bound on its own.
  const limitWithin = outlierLimit(series * times.length);

  const turnRad = (a: number, b: number): number =>
    wrapRad(anglesRad[b] - anglesRad[a] - rateRad * (times[b] - times[a]));
  const isStep = (a: number, b: number): boolean => {
    const t = (((logAmplitudes[b] - logAmplitudes[a]) / amplitudeSigma) ** 2 + (turnRad(a, b) / phaseSigma) ** 2) / 2;
    return t > (visit[a] === visit[b] ? limitWithin : limit * Math.max(1, (times[b] - times[a]) / usualInterval) ** 2);
  };

  const outliers: number[] = [];
  const starts: number[] = [];
  for (let k = 1; k < times.length; k++) {
    if (!isStep(k - 1, k)) continue;
    const left = starts.findLast((start) => visit[start] === visit[k - 1] && !isStep(start - 1, k));
    if (left === undefined) starts.push(k);
    else {
      starts.length = starts.indexOf(left);
      for (let outlier = left; outlier < k; outlier++) outliers.push(outlier);
    }
  }
  return {
    outliers,
    steps: starts.map((k) => ({
      from: times[k - 1],
      to: times[k],
      logAmplitude: logAmplitudes[k] - logAmplitudes[k - 1],
      phaseRad: turnRad(k - 1, k),
    })),
  };
}

function sigmaOf(changes: Float64Array): number {
  const usual = valuesWithin(absolute(changes), 0, Math.sqrt(2 * outlierLimit(1)) * robustSigma(changes));
  return Math.max(MIN_SCATTER, rms(usual));
}
