import {
  ABOVE_ZERO,
  addScaled,
  difference,
  indicesWithin,
  lengths,
  lesser,
  maskWithin,
  product,
  quotient,
  reciprocalOrZero,
  scaled,
  steps,
  take,
  weightedSum,
} from "../numerics/arrays.ts";
import { powers } from "../numerics/complex.ts";
import { groupMedians, largest, mean, median } from "../numerics/statistics.ts";
import { type BeamSamples, powerProfile, profileAt, ringsOf } from "./beam-samples.ts";

const WILD_SIGMAS = 7;
/** A fault of the whole scan, such as the wrong dish, leaves residuals all round a ring. A wild sample stands out in its
 * own, though less in the small inner rings, which it spills over. */
const MIN_POWER_OVER_RING = 5;
const SPILL_BEAMS = 2.5;
const TWIN_SAMPLES = 40;
/** No beam is round. In its faint directions it has about this fraction of the usual power. */
const FAINT_SIDE = 0.4;
const MIN_SILENT_BEAMS = 5;
const MAX_STEP_BEAMS = 2.5;
/** The log likelihood ratio for which a stretch counts as silent: sound scans seldom reach 8. */
const MIN_SILENT_EVIDENCE = 9;

export interface Errors {
  /** Of the real or imaginary part of a sample of weight 1. */
  noiseVariance: number;
  /** Relative to the signal. */
  gainVariance: number;
  /** The fraction of an error's power that is left in the residuals. */
  redundancy: number;
}

/** The samples with the worst residuals, if those are far beyond noise and gain errors. */
export function findWildSamples(
  samples: BeamSamples,
  model: Float64Array,
  residual: Float64Array,
  errors: Errors,
): number[] {
  const rings = ringsOf(samples);
  const misses = powers(residual);
  const ringMisses = groupMedians(product(misses, samples.weights), rings.index, rings.count);
  const minMisses = profileAt(
    ringMisses.map((miss, ring) => miss * Math.min(MIN_POWER_OVER_RING, 1 + ring)),
    samples,
  );
  // The residual of a gain error at the peak spreads outward as the sidelobes do.
  const profile = powerProfile(samples.values, rings);
  const peak = largest(profile.subarray(0, 3));
  const around = profileAt(
    profile.map((power, ring) => power + (0.3 * peak) / (1 + ring ** 3)),
    samples,
  );
  const scores = wildness(misses, minMisses, powers(model), around, samples.weights, errors);
  const suspects = [...indicesWithin(scores, WILD_SIGMAS ** 2)].filter(
    (i) => rings.index[i] > 0 || errors.redundancy > 0.5,
  );
  // Where samples are sparse, much of a wild one's error shows in its neighbours' residuals, and they are sound.
  const spill = (1 - errors.redundancy) ** 2;
  const worst = suspects.reduce((max, i) => Math.max(max, misses[i]), 0);
  const { u, v } = samples;
  const hasWorseNeighbour = (i: number): boolean =>
    misses.some((miss, j) => miss > misses[i] && (u[i] - u[j]) ** 2 + (v[i] - v[j]) ** 2 < SPILL_BEAMS ** 2);
  return suspects.filter((i) => misses[i] >= spill * worst && (errors.redundancy > 0.5 || !hasWorseNeighbour(i)));
}

function wildness(
  misses: Float64Array,
  minMisses: Float64Array,
  signal: Float64Array,
  around: Float64Array,
  weights: Float64Array,
  { noiseVariance, gainVariance, redundancy }: Errors,
): Float64Array {
  const spread = weightedSum([around, lesser(signal, scaled(around, 9))], [gainVariance, gainVariance]);
  addScaled(spread, reciprocalOrZero(weights), 2 * noiseVariance);
  const standsOut = maskWithin(difference(product(misses, weights), minMisses), ABOVE_ZERO);
  return scaled(product(quotient(misses, spread), standsOut), 1 / redundancy);
}

/**
 * Stretches that hold only noise while other samples as far from the peak hold signal, as when the receiver lost lock.
 * Residuals hardly show a silent row, because a field inside the rim can mimic it.
 */
export function findSilentSamples(samples: BeamSamples, noiseVariance: number): number[] {
  const { u, v, weights } = samples;
  const power = powers(samples.values);
  const usual = profileAt(powerProfile(samples.values, ringsOf(samples)), samples);
  const used = indicesWithin(weights, ABOVE_ZERO);
  const silent: number[] = [];
  // Kadane's search for stretches whose log likelihood ratio, noise alone against the usual power, adds up to most.
  let [start, end, total, best, beams, bestBeams] = [0, 0, 0, 0, 0, 0];
  for (let k = 0; k <= used.length; k++) {
    const i = used[k % used.length];
    const next = used[(k + 1) % used.length];
    const noise = (2 * noiseVariance) / weights[i];
    const ratio = Math.max(1, (FAINT_SIDE * usual[i]) / noise);
    // Samples within a beam of each other are not independent, and a slew is no part of a track.
    const step = Math.sqrt((u[next] - u[i]) ** 2 + (v[next] - v[i]) ** 2);
    const length = step > MAX_STEP_BEAMS ? 0 : Math.min(1, step);
    const quiet = power[i] < 16 * noise && k < used.length;
    total = quiet ? total + length * (Math.log(ratio) - (power[i] / noise) * (1 - 1 / ratio)) : -1;
    beams += length;
    if (total > best) [best, end, bestBeams] = [total, k + 1, beams];
    if (total >= 0) continue;
    if (best > MIN_SILENT_EVIDENCE && bestBeams >= MIN_SILENT_BEAMS) {
      const stretch = used.subarray(start, end);
      if (isTrack(samples, stretch) && !hasQuietTwin(samples, power, stretch)) for (const j of stretch) silent.push(j);
    }
    start = k + 1;
    total = best = beams = 0;
  }
  return silent;
}

/** Rows that were sorted by amplitude put the faintest together, from all over the scan. */
function isTrack({ u, v }: BeamSamples, stretch: Int32Array): boolean {
  return median(lengths(steps(take(u, stretch)), steps(take(v, stretch)))) <= MAX_STEP_BEAMS;
}

/** A beam's amplitude is much the same opposite the peak, so a true line of nulls has a twin there. */
function hasQuietTwin({ u, v, weights }: BeamSamples, power: Float64Array, stretch: Int32Array): boolean {
  const stride = Math.ceil(stretch.length / TWIN_SAMPLES);
  let [own, twins] = [0, 0];
  for (let k = 0; k < stretch.length; k += stride) {
    const i = stretch[k];
    const distances = lengths(scaled(u, 1, u[i]), scaled(v, 1, v[i]));
    const near = indicesWithin(distances, 0, 0.7).filter(
      (j) => weights[j] > 0 && (j < stretch[0] || j > stretch[stretch.length - 1]),
    );
    if (!near.length) continue;
    own += power[i];
    twins += mean(take(power, near));
  }
  return twins <= 3 * own;
}
