import { powerProfile, profileAt, ringsOf } from "../imaging/beam-samples.ts";
import type { Image } from "../imaging/image-beam.ts";
import { type Track, trackOf } from "../imaging/track.ts";
import { addScaled, lesser, quotient, reciprocalOrZero, scaled, weightedSum } from "../numerics/arrays.ts";
import { powers } from "../numerics/complex.ts";
import { dot, largest } from "../numerics/statistics.ts";
import { outlierLimit } from "./flags.ts";

/** At u beams, the square of a tapered beam's slope is about this / u³ of the peak's power. Jitter moves it by that. */
const SLOPE_ENVELOPE = 0.3;

/** What every test starts from: the points of the track, what the model leaves of each, and what chance would leave. */
export interface Residuals extends Track {
  residual: Float64Array;
  /** The beam's usual power that far from the peak. */
  usualPower: Float64Array;
  /** The variance of each point's thermal noise, and of all its errors. */
  noise: Float64Array;
  variance: Float64Array;
  /** |residual|² over its variance. It is rough near edges and gaps, and only says where to look. */
  t: Float64Array;
}

export function studentise(image: Image, visitMembers: Int32Array, gainVariance: number): Residuals {
  const track = trackOf(image, visitMembers);
  const residual = track.complexMean(image.residual);
  const profile = powerProfile(track.values, ringsOf(track));
  const peak = largest(profile.subarray(0, 3));
  const around = profileAt(
    profile.map((power, ring) => power + (SLOPE_ENVELOPE * peak) / (1 + ring ** 3)),
    track,
  );
  // A gain error grows with the signal, but an outlier must not excuse itself by its own size.
  const signal = lesser(powers(track.values), scaled(around, outlierLimit(1)));
  const noise = scaled(reciprocalOrZero(track.weights), 2 * image.noiseVariance);
  const variance = weightedSum([around, signal], [gainVariance, gainVariance]);
  addScaled(variance, noise, 1);
  const t = quotient(powers(residual), scaled(variance, image.redundancy));
  return { ...track, residual, usualPower: profileAt(profile, track), noise, variance, t };
}

/** The variance of the gain errors that would explain the residuals beyond the noise. */
export function residualGainVariance({ samples, solver, residual, noiseVariance, redundancy }: Image): number {
  const signal = dot(powers(samples.values), solver.shares);
  const noise = 2 * noiseVariance * dot(reciprocalOrZero(samples.weights), solver.shares);
  // The noise is known only roughly, and so is given room.
  return Math.max(0, (dot(powers(residual), solver.shares) / redundancy - 2 * noise) / signal);
}

/**
 * The gain error, beyond one of that variance, that the field past the rim points to. The residuals hold only a few
 * independent values of either, so the known one may be twice its RMS, and the unknown one twice what is seen of it.
 */
export function unexplainedError(image: Image, knownVariance: number): number {
  return 2 * (Math.sqrt(residualGainVariance(image)) - 2 * Math.sqrt(knownVariance));
}
