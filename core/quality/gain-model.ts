import type { WeightedWindow } from "../fitting/average-windows.ts";
import { sum } from "../numerics/statistics.ts";
import type { GainStatistics } from "./gain-statistics.ts";

/** With one reference the correlation time cannot be measured. This share of a row lies between the extremes. */
const USUAL_CORRELATION_ROWS = 0.2;

/** Jitter spoils the beam's flanks, where the taper that stray signal is measured through has begun to fall. */
const JITTER_PER_STRAY = 1.2;

/** The weights of a visit and its four neighbours in a residual. */
const STENCIL = [1, -4, 6, -4, 1].map((weight) => weight / Math.sqrt(70));

/** The gain's wandering before calibration, as a process whose correlation falls exponentially. */
export interface GainModel {
  phaseRad: number;
  amplitude: number;
  correlationIntegrations: number;
  /** A further gain error, independent from cell to cell, that calibration does not see. */
  stray: number;
  /** Errors from pointing jitter, as a share of the beam's RMS. The central pointings, on the flat top, miss them. */
  jitter: number;
}

/**
 * The atmosphere is common to all windows, so their figures are averaged, and not divided by their number.
 * The result holds at `frequencyGHz`.
 */
export function gainModel(windows: WeightedWindow[], frequencyGHz: number): GainModel {
  const measured = windows.flatMap(({ source: { gain, beam }, weight }) =>
    gain ? [{ gain, weight, scale: (frequencyGHz / beam.frequencyGHz) ** 2 }] : [],
  );
  const stray = Math.sqrt(sum(windows.map(({ source, weight }) => weight * source.strayGainVariance)));
  if (!measured.length) return { phaseRad: 0, amplitude: 0, correlationIntegrations: 1, stray, jitter: 0 };

  const pooled = (value: (gain: GainStatistics, scale: number) => number): number =>
    sum(measured.map(({ gain, weight, scale }) => weight * value(gain, scale))) /
    sum(measured.map(({ weight }) => weight));
  const { gain } = measured[0];
  const ownPhaseVariance = pooled((one, scale) => scale * one.ownPhaseVariance);
  const stepWeight = pooled((one) => one.ownStepWeight);
  const ownStepVariance = pooled((one, scale) => scale * one.ownStepWeight * one.ownStepVariance) / stepWeight;
  const correlationIntegrations =
    stepWeight > 1 && ownPhaseVariance > 0
      ? correlationFor(gain, ownStepVariance / ownPhaseVariance)
      : USUAL_CORRELATION_ROWS * gain.visitSpacing;
  const deviation = (variance: number): number =>
    Math.sqrt(Math.max(0, variance) / residualVariance(gain, correlationIntegrations));
  return {
    phaseRad: deviation(pooled((one, scale) => scale * one.phaseVariance)),
    amplitude: deviation(pooled((one) => one.amplitudeVariance)),
    correlationIntegrations,
    stray: stray / 2,
    jitter: stray * JITTER_PER_STRAY,
  };
}

/** The correlation time at which one integration's change stands in that ratio to a visit's residual. */
function correlationFor(gain: GainStatistics, ratio: number): number {
  let integrations = 0.3;
  while (integrations < 3 * gain.visitSpacing) {
    if ((2 * (1 - Math.exp(-1 / integrations))) / residualVariance(gain, integrations) <= ratio) break;
    integrations *= 1.15;
  }
  return integrations;
}

/** The variance of a visit's residual, for a process of variance 1. */
function residualVariance({ visitSpacing, visitLength }: GainStatistics, correlationIntegrations: number): number {
  const length = Math.min(visitLength, 16);
  let variance = 0;
  for (const [i, a] of STENCIL.entries()) {
    for (const [j, b] of STENCIL.entries()) {
      for (let lag = 1 - length; lag < length; lag++) {
        const pairs = (length - Math.abs(lag)) / length ** 2;
        variance += a * b * pairs * Math.exp(-Math.abs((i - j) * visitSpacing + lag) / correlationIntegrations);
      }
    }
  }
  return variance;
}
