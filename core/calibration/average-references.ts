import { indicesWithin, reciprocalOrZero, valuesWithin } from "../numerics/arrays.ts";
import { magnitudes, timesReal } from "../numerics/complex.ts";
import { floats } from "../numerics/scratch.ts";
import { mean, rms, sum } from "../numerics/statistics.ts";
import type { ReferenceSamples } from "./integrations.ts";

const SOLVING_ROUNDS = 16;
/** A smaller fraction of a difference's variance cannot be told from none. */
const MIN_OWN_FRACTION = 0.03;
const WILD_SIGMAS = 6;
/** Above this signal-to-noise ratio in one reference, amplitudes can be averaged apart from phases. */
const MIN_SCALAR_SNR = 8;

/** The weighted mean of the references at each integration, and the weight behind it. */
export interface Average {
  values: Float64Array;
  weights: Float64Array;
}

/** How one reference differs from the mean of the others. */
export interface Scatter {
  /** Its own, for the real or imaginary part of a sample of weight 1: over the whole scan, and over the faint part. */
  variance: number;
  faintVariance: number;
  /** The RMS difference over the bright integrations, beyond the noise, as a fraction of the signal there. */
  gainError: number;
}

export function averageReferences(references: ReferenceSamples[], factors: number[]): Average {
  const weights = floats(references[0].weights.length);
  const totals = floats(2 * weights.length);
  for (const [r, reference] of references.entries())
    accumulate(totals, weights, reference.values, reference.weights, factors[r]);
  return { values: timesReal(totals, reciprocalOrZero(weights)), weights };
}

function accumulate(
  totals: Float64Array,
  totalWeights: Float64Array,
  values: Float64Array,
  weights: Float64Array,
  factor: number,
): void {
  for (let i = 0; i < weights.length; i++) {
    const weight = factor * weights[i];
    totals[2 * i] += weight * values[2 * i];
    totals[2 * i + 1] += weight * values[2 * i + 1];
    totalWeights[i] += weight;
  }
}

/** Each is compared with the others, not with a mean that holds it: otherwise the heaviest would grow ever heavier. */
export function measureScatter(
  references: ReferenceSamples[],
  factors: number[],
  average = averageReferences(references, factors),
): Scatter[] {
  const sizes = magnitudes(average.values);
  const level = rms(valuesWithin(sizes, 0, 0.5));
  // Calibration makes all agree at the visits, where the beam is 1. That would hide how they differ elsewhere.
  const sums = references.map((reference, r) =>
    compare(reference.values, reference.weights, factors[r], average.values, average.weights, sizes, level),
  );
  const variances = ownVariances(
    sums.map((own) => own.all / (own.count || 1)),
    factors,
  );
  const faintVariances = ownVariances(
    sums.map((own) => own.faint / (own.faintCount || 1)),
    factors,
  );
  return sums.map((own, r) => ({
    variance: variances[r],
    faintVariance: faintVariances[r],
    gainError: Math.sqrt(
      Math.max(0, own.bright - (own.brightNoise * own.faint) / (own.faintCount || 1)) / (own.brightSignal || 1),
    ),
  }));
}

/** Each reference's variance is solved from the differences: var(i - others) = σi² + Σ wj²σj² / (Σ wj)². */
function ownVariances(differences: number[], weights: number[]): number[] {
  const total = sum(weights);
  const own = [...differences];
  for (let round = 0; round < SOLVING_ROUNDS; round++) {
    let all = 0;
    for (let r = 0; r < own.length; r++) all += weights[r] ** 2 * own[r];
    for (let r = 0; r < own.length; r++) {
      const others = (all - weights[r] ** 2 * own[r]) / (total - weights[r]) ** 2;
      own[r] = (own[r] + Math.max(MIN_OWN_FRACTION * differences[r], differences[r] - others)) / 2;
    }
  }
  return own;
}

type Sums = Record<"all" | "count" | "faint" | "faintCount" | "bright" | "brightNoise" | "brightSignal", number>;

function compare(
  values: Float64Array,
  weights: Float64Array,
  factor: number,
  means: Float64Array,
  totalWeights: Float64Array,
  sizes: Float64Array,
  level: number,
): Sums {
  let [all, count, faint, faintCount, bright, brightNoise, brightSignal] = [0, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < weights.length; i++) {
    const others = totalWeights[i] - factor * weights[i];
    if (weights[i] === 0 || others < 1e-9 * totalWeights[i]) continue;
    // The mean holds the reference too, so the others' mean is further from it.
    const miss =
      ((values[2 * i] - means[2 * i]) ** 2 + (values[2 * i + 1] - means[2 * i + 1]) ** 2) *
      (totalWeights[i] / others) ** 2;
    all += 0.5 * weights[i] * miss;
    count++;
    if (sizes[i] <= level) {
      faint += 0.5 * weights[i] * miss;
      faintCount++;
    } else if (sizes[i] > 3 * level && Math.abs(sizes[i] - 1) > 0.02) {
      bright += miss;
      brightNoise += 2 / weights[i];
      brightSignal += sizes[i] * sizes[i];
    }
  }
  return { all, count, faint, faintCount, bright, brightNoise, brightSignal };
}

/**
 * Takes the weight off each integration's worst reference, where it lies far from the others. Of two that differ, the
 * one at fault cannot be told, and the aperture solve is left to judge their mean.
 */
export function withoutWildSamples<Reference extends ReferenceSamples>(
  references: Reference[],
  factors: number[],
  gainError: number,
): Reference[] {
  const average = averageReferences(references, factors);
  const worst = floats(average.weights.length);
  const culprit = new Int16Array(worst.length);
  for (const [r, { values, weights }] of references.entries()) {
    scoreReference(values, weights, factors[r], average.values, average.weights, gainError ** 2, worst, culprit, r);
  }
  const wild = indicesWithin(worst, WILD_SIGMAS ** 2).filter(
    (i) => references.filter(({ weights }) => weights[i] > 0).length > 2,
  );
  return references.map((reference, r) => {
    const own = wild.filter((i) => culprit[i] === r);
    if (!own.length) return reference;
    const weights = reference.weights.slice();
    for (const i of own) weights[i] = 0;
    return { ...reference, weights };
  });
}

function scoreReference(
  values: Float64Array,
  weights: Float64Array,
  factor: number,
  means: Float64Array,
  totalWeights: Float64Array,
  gainVariance: number,
  worst: Float64Array,
  culprit: Int16Array,
  r: number,
): void {
  for (let i = 0; i < weights.length; i++) {
    const weight = factor * weights[i];
    const miss = (values[2 * i] - means[2 * i]) ** 2 + (values[2 * i + 1] - means[2 * i + 1]) ** 2;
    if (miss * weight < 8) continue;
    const expected =
      (1 / weight + gainVariance * (means[2 * i] ** 2 + means[2 * i + 1] ** 2)) * (1 - weight / totalWeights[i]);
    if (miss <= worst[i] * expected) continue;
    worst[i] = miss / expected;
    culprit[i] = r;
  }
}

/**
 * Each reference sees its own atmosphere, so their vector mean is too weak, by a different amount at each moment.
 * Where the signal is strong, the mean is given the mean of their amplitudes. The factors are inverse variances.
 */
export function withoutDecorrelation(average: Average, references: ReferenceSamples[], factors: number[]): Average {
  const sizes = magnitudes(average.values);
  const values = average.values.slice();
  for (const i of indicesWithin(sizes, MIN_SCALAR_SNR / Math.sqrt(mean(factors) * mean(references[0].weights) || 1))) {
    let [total, count] = [0, 0];
    for (let r = 0; r < references.length; r++) {
      const { values: own, weights } = references[r];
      total += factors[r] * weights[i] * Math.sqrt(own[2 * i] ** 2 + own[2 * i + 1] ** 2);
      count += +(weights[i] > 0);
    }
    // Noise across the signal adds σ²/2A to each amplitude.
    const amplitude = (total - (count - 1) / (2 * sizes[i])) / average.weights[i];
    values[2 * i] *= amplitude / sizes[i];
    values[2 * i + 1] *= amplitude / sizes[i];
  }
  return { values, weights: average.weights };
}
