import type { Directions } from "../imaging/beam-samples.ts";
import type { Image } from "../imaging/image-beam.ts";
import { trackOf } from "../imaging/track.ts";
import {
  clamped,
  difference,
  evenlySpaced,
  indicesWithin,
  product,
  put,
  quotient,
  reciprocalOrZero,
  scaled,
  take,
  takeOrZero,
  truncated,
  zeroedAt,
} from "../numerics/arrays.ts";
import { powers, takeComplex } from "../numerics/complex.ts";
import { floats } from "../numerics/scratch.ts";
import { dot, groupSums, largest, quantile } from "../numerics/statistics.ts";

/** The cost grows as the cube of their number. */
const COUNT = { min: 24, max: 140 };
/** As a fraction of the peak. A smaller error in one sample does no harm. */
const MIN_ERROR = 0.002;

/** The few samples that are bright enough for a gain error to matter more than noise. */
export interface BrightSamples extends Directions {
  time: Float64Array;
  values: Float64Array;
  /** The beam's derivatives along u and v. */
  slopes: [Float64Array, Float64Array];
  /** The number of cells that each stands for in the map. */
  share: Float64Array;
  /** The one that stands for all visits to the source, or -1. */
  visits: number;
}

export interface BrightSelection {
  bright: BrightSamples;
  /** Each integration's bright sample, or -1. */
  index: Int32Array;
  weights: Float64Array;
  residual: Float64Array;
  /** The power of the faintest of them, and the power in the map of all that are left out, noise aside. */
  cutPower: number;
  faintPower: number;
}

export function selectBrightSamples(
  image: Image,
  time: Float64Array,
  visitMembers: Int32Array,
  gainError: number,
): BrightSelection {
  const { solver, noiseVariance } = image;
  const track = trackOf(image, visitMembers);
  const { point, weights } = track;
  const count = weights.length;
  const shares = groupSums(solver.shares, point, count);
  const power = powers(track.values);
  const noise = scaled(reciprocalOrZero(weights), 2 * noiseVariance);

  // Point 0 holds the visits.
  const worth = quotient(scaled(power, gainError ** 2), clamped(scaled(noise, 2), MIN_ERROR ** 2));
  const atRank = (rank: number): number => quantile(worth, Math.max(0, 1 - rank / count));
  const chosen = indicesWithin(
    worth,
    Math.max(Number.MIN_VALUE, atRank(COUNT.max - 1), Math.min(1, atRank(COUNT.min))),
  );
  const brightOf = put(floats(count), chosen, evenlySpaced(chosen.length, 1, 1));
  const index = truncated(scaled(takeOrZero(brightOf, point), 1, -1));

  const complexMeanOf = (values: Float64Array): Float64Array => takeComplex(track.complexMean(values), chosen);
  const [alongU, alongV] = solver.slopes(image.field);
  const faint = zeroedAt(clamped(difference(power, noise), 0), chosen);
  return {
    bright: {
      u: take(track.u, chosen),
      v: take(track.v, chosen),
      time: take(track.mean(time), chosen),
      values: takeComplex(track.values, chosen),
      slopes: [complexMeanOf(alongU), complexMeanOf(alongV)],
      share: take(shares, chosen),
      visits: brightOf[0] - 1,
    },
    index,
    weights: take(weights, chosen),
    residual: complexMeanOf(image.residual),
    cutPower: largest(faint),
    // Neighbours along a track err alike, so off a grid about two points make one independent error.
    faintPower: dot(product(faint, shares), solver.places ? shares : clamped(scaled(shares, 2), 0, 1)),
  };
}
