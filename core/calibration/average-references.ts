import {
  ABOVE_ZERO,
  absolute,
  addScaled,
  filled,
  indicesWithin,
  maskWithin,
  product,
  put,
  quotient,
  reciprocalOrZero,
  scaled,
  take,
  valuesWithin,
  weightedSum,
} from "../numerics/arrays.ts";
import { addWeighted, magnitudes, takeComplex, timesReal } from "../numerics/complex.ts";
import { atLeast, fillBy } from "../numerics/run-kernel.ts";
import { floats } from "../numerics/scratch.ts";
import { mean, rms, sum } from "../numerics/statistics.ts";
import type { ReferenceSamples } from "./integrations.ts";

const SOLVING_ROUNDS = 16;
/** A smaller fraction of a difference's variance cannot be told from none. */
const MIN_OWN_FRACTION = 0.03;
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
  const weights = weightedSum(
    references.map((reference) => reference.weights),
    factors,
  );
  const totals = floats(2 * weights.length);
  for (const [r, own] of references.entries()) addWeighted(totals, own.values, own.weights, factors[r]);
  return { values: timesReal(totals, reciprocalOrZero(weights)), weights };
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
  const faint = maskWithin(sizes, 0, level);
  const bright = product(maskWithin(sizes, 3 * level), maskWithin(absolute(scaled(sizes, 1, -1)), 0.02));
  const sums = references.map((reference, r) => compare(reference, factors[r], average, { faint, bright }));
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

/**
 * With d the difference from the others' mean, these are Σ w|d|²/2 and its count, over all integrations and the faint
 * ones; then Σ |d|², Σ 2/w and Σ |mean|² over the bright ones.
 */
type Sums = Record<"all" | "count" | "faint" | "faintCount" | "bright" | "brightNoise" | "brightSignal", number>;

function compare(
  { values, weights }: ReferenceSamples,
  factor: number,
  average: Average,
  masks: Record<"faint" | "bright", Float64Array>,
): Sums {
  const { length } = masks.faint;
  const own = [atLeast(2 * length, values), atLeast(length, weights)] as const;
  const others = [atLeast(2 * length, average.values), atLeast(length, average.weights)] as const;
  const sums = fillBy(
    "compareWithMean",
    floats(7),
    ...own,
    factor,
    ...others,
    masks.faint,
    atLeast(length, masks.bright),
    length,
  );
  const [all, count, faint, faintCount, bright, brightNoise, brightSignal] = sums;
  return { all, count, faint, faintCount, bright, brightNoise, brightSignal };
}

/**
 * Each reference sees its own atmosphere, so their vector mean is too weak, by a different amount at each moment.
 * Where the signal is strong, the mean is given the mean of their amplitudes. The factors are inverse variances.
 */
export function withoutDecorrelation(average: Average, references: ReferenceSamples[], factors: number[]): Average {
  const sizes = magnitudes(average.values);
  const strong = indicesWithin(sizes, MIN_SCALAR_SNR / Math.sqrt(mean(factors) * mean(references[0].weights) || 1));
  const [totals, counts] = [floats(strong.length), floats(strong.length)];
  for (const [r, { values, weights }] of references.entries()) {
    const own = take(weights, strong);
    addScaled(totals, product(own, magnitudes(takeComplex(values, strong))), factors[r]);
    addScaled(counts, maskWithin(own, ABOVE_ZERO), 1);
  }
  // Noise across the signal adds σ²/2A to each amplitude.
  const strongSizes = take(sizes, strong);
  addScaled(totals, quotient(scaled(counts, 1, -1), strongSizes), -0.5);
  const corrections = quotient(totals, product(take(average.weights, strong), strongSizes));
  return {
    values: timesReal(average.values, put(filled(sizes.length, 1), strong, corrections)),
    weights: average.weights,
  };
}
