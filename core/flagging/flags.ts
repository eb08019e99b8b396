import type { AntennaId } from "../antenna-id.ts";
import { zeroedAt } from "../numerics/arrays.ts";
import type { FlagReason } from "../results/reduction.ts";

/** Integrations that lost their weight for one reason: in one reference, or else in all. */
export interface Flag {
  reason: FlagReason;
  integrations: number[];
  reference?: AntennaId;
}

/** How often each test fires in a window of sound data. */
export const FALSE_ALARM_RATE = 1e-3;

/** An error of this RMS in the aperture's phase costs 0.1 % of the gain, by Ruze's formula. None smaller is a fault. */
export const NEGLIGIBLE_RAD = 0.03;

/**
 * Errors that are left in the samples, in radians or as a fraction of the signal. Past the first they are worth telling.
 * Past the second exp(iφ) is 10 % from 1 + iφ, and the uncertainties, which are linear in them, no longer hold.
 */
export const GAIN_ERROR = [0.25, 0.45] as const;

/** A cause is named and removed only if it explains this many times the variance that it leaves: it halves the RMS. */
export const EXPLAINED_RATIO = 4;

/**
 * The limit on t = |residual|² / variance that the largest of so many sound values passes at that rate. For a complex
 * normal residual P(t > x) = exp(-x), or (1 + x/ν)^-ν if its variance was estimated from ν values.
 */
export function outlierLimit(tests: number, freedom = Number.POSITIVE_INFINITY, rate = FALSE_ALARM_RATE): number {
  const limit = Math.log(Math.max(1, tests) / rate);
  return Number.isFinite(freedom) ? freedom * Math.expm1(limit / freedom) : limit;
}

/** The samples with no weight on those that these flags name. */
export function withoutFlagged<Weighted extends { weights: Float64Array }>(samples: Weighted, flags: Flag[]): Weighted {
  if (!flags.length) return samples;
  return {
    ...samples,
    weights: zeroedAt(
      samples.weights,
      flags.flatMap(({ integrations }) => integrations),
    ),
  };
}
