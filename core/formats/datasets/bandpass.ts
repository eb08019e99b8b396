import { withScratch } from "../../numerics/scratch.ts";
import { median } from "../../numerics/statistics.ts";
import type { Spectrum } from "./correlations.ts";

/**
 * The bandpass is smoothed until its noise has no more than this fraction of its power. That noise is the visits' own,
 * so it would raise them above the rest of the map by the same fraction.
 */
const MAX_NOISE_POWER = 0.002;

/** The sum of the visits' spectra on one baseline and hand, each turned to the phase of those before it. */
export class VisitSums {
  /** For each channel: Σ w V as a complex pair, Σ w, and Σ w |V|². */
  readonly sums: Float64Array;
  readonly weights: Float64Array;
  readonly powers: Float64Array;
  visits = 0;

  constructor(channels: number) {
    this.sums = new Float64Array(2 * channels);
    this.weights = new Float64Array(channels);
    this.powers = new Float64Array(channels);
  }

  /** `sign` is -1 to take the conjugate. */
  add({ values, flags, start, stride, weights: given, weightStart, weightStride }: Spectrum, sign: number): void {
    const { sums, weights, powers } = this;
    let cos = 0;
    let sin = 0;
    // The first turn finds the phase of Σ w V S*, and the second adds V with that phase taken out.
    for (let turn = 0; turn < 2; turn++) {
      for (let c = 0, i = start; c < weights.length; c++, i += stride) {
        const weight = given[weightStart + c * weightStride];
        const re = weight * values[2 * i];
        const im = weight * sign * values[2 * i + 1];
        if (flags[i] !== 0 || !(weight > 0) || !Number.isFinite(re + im)) continue;
        if (turn === 0) {
          cos += re * sums[2 * c] + im * sums[2 * c + 1];
          sin += im * sums[2 * c] - re * sums[2 * c + 1];
        } else {
          sums[2 * c] += re * cos + im * sin;
          sums[2 * c + 1] += im * cos - re * sin;
          weights[c] += weight;
          powers[c] += (re * re + im * im) / weight;
        }
      }
      const length = Math.hypot(cos, sin);
      cos = length > 0 ? cos / length : 1;
      sin = length > 0 ? sin / length : 0;
    }
    this.visits++;
  }
}

/** The phase from one channel to the next. Each longer lag refines it, so a delay may wind through many turns. */
function findDelayRad(sums: Float64Array): number {
  let delay = 0;
  for (let lag = 1; 4 * lag <= sums.length; lag *= 2) {
    let [re, im] = [0, 0];
    for (let i = 0, j = 2 * lag; j < sums.length; i += 2, j += 2) {
      re += sums[j] * sums[i] + sums[j + 1] * sums[i + 1];
      im += sums[j + 1] * sums[i] - sums[j] * sums[i + 1];
    }
    const [cos, sin] = [Math.cos(delay * lag), Math.sin(delay * lag)];
    delay += Math.atan2(im * cos - re * sin, re * cos + im * sin) / lag;
  }
  return delay;
}

/** In place: z[c] · exp(i c step). */
function wind(values: Float64Array, stepRad: number): Float64Array {
  for (let c = 0; 2 * c < values.length; c++) {
    const cos = Math.cos(c * stepRad);
    const sin = Math.sin(c * stepRad);
    const re = values[2 * c];
    values[2 * c] = re * cos - values[2 * c + 1] * sin;
    values[2 * c + 1] = re * sin + values[2 * c + 1] * cos;
  }
  return values;
}

/** How many channels to each side must be averaged. `flat` is the sums without their delay. */
function smoothingReach({ weights, powers, visits }: VisitSums, flat: Float64Array): number {
  const [scatters, steps]: number[][] = [[], []];
  let [squares, fourths] = [0, 0];
  for (let c = 0; c < weights.length; c++) {
    if (weights[c] === 0) continue;
    const re = flat[2 * c] / weights[c];
    const im = flat[2 * c + 1] / weights[c];
    const power = re * re + im * im;
    squares += power;
    fourths += power * power;
    if (visits > 2) scatters.push((powers[c] / weights[c] - power) / (visits - 1));
    if (weights[c - 1] > 0)
      steps.push((re - flat[2 * c - 2] / weights[c - 1]) ** 2 + (im - flat[2 * c - 1] / weights[c - 1]) ** 2);
  }
  // The visits' scatter also holds the gain's drift, and the steps between channels the true shape, so each is too high.
  const [scatter, step] = [scatters, steps].map((all) => (all.length > 0 ? withScratch(() => median(all)) : Infinity));
  const noise = Math.min(scatter, step / (2 * Math.LN2));
  // Weighted by its own power, so that a beacon or a maser in a few channels is not spread over the rest.
  const signal = fourths / squares - 2 * noise;
  return signal > 0 ? Math.floor(Math.max(0, noise) / signal / MAX_NOISE_POWER / 2) : weights.length;
}

/** A complex gain for each channel, which is 0 where the visits tell nothing. */
export function solveBandpass(visits: VisitSums): Float64Array {
  const { sums, weights } = visits;
  const delayRad = findDelayRad(sums);
  const flat = wind(sums.slice(), -delayRad);
  const reach = smoothingReach(visits, flat);
  // Running totals, from which the sum over any run of channels is one difference.
  const totals = new Float64Array(3 * weights.length + 3);
  for (let c = 0; c < weights.length; c++) {
    totals[3 * c + 3] = totals[3 * c] + flat[2 * c];
    totals[3 * c + 4] = totals[3 * c + 1] + flat[2 * c + 1];
    totals[3 * c + 5] = totals[3 * c + 2] + weights[c];
  }
  const gains = new Float64Array(sums.length);
  for (let c = 0; c < weights.length; c++) {
    const low = 3 * Math.max(0, c - reach);
    const high = 3 * Math.min(weights.length, c + reach + 1);
    const weight = totals[high + 2] - totals[low + 2];
    if (!(weights[c] > 0 && weight > 0)) continue;
    gains[2 * c] = (totals[high] - totals[low]) / weight;
    gains[2 * c + 1] = (totals[high + 1] - totals[low + 1]) / weight;
  }
  return wind(gains, delayRad);
}
