import { ABOVE_ZERO, clamped, lengths, maskWithin, product, scaled, take, truncated } from "../numerics/arrays.ts";
import { powers } from "../numerics/complex.ts";
import { groupMedians, largest } from "../numerics/statistics.ts";

// Imaging is the same for every dish once directions are in units of λ/D, called beams, and the aperture in units of D.
// The beam is then the integral of E(x, y) exp(2πi (ux + vy)), and the rim lies at a radius of 0.5.

/** (u, v) = (l, m) · D / λ. */
export interface Directions {
  u: Float64Array;
  v: Float64Array;
}

/** The calibrated beam, in time order. */
export interface BeamSamples extends Directions {
  values: Float64Array;
  /** In proportion to the inverse variance, and 0 for a sample that is not used. */
  weights: Float64Array;
}

/** Rings one beam wide about the boresight. */
export interface Rings {
  /** Each sample's ring, and -1 for one that has no weight. */
  index: Int32Array;
  count: number;
}

/** Far beyond any scan: it only bounds the memory that a stray position can take. */
const MAX_RINGS = 1024;

export function ringsOf({ u, v, weights }: Omit<BeamSamples, "values">): Rings {
  const radii = lengths(u, v);
  const numbers = clamped(scaled(radii, 1, 1.5), 0, MAX_RINGS + 1);
  const index = truncated(scaled(product(numbers, maskWithin(weights, ABOVE_ZERO)), 1, -1));
  return { index, count: Math.min(MAX_RINGS, Math.round(largest(radii))) + 1 };
}

/** The usual power in each ring. The median of a random field's power is ln 2 of its mean. */
export function powerProfile(values: Float64Array, { index, count }: Rings): Float64Array {
  return scaled(groupMedians(powers(values), index, count), 1 / Math.LN2);
}

/** A profile's value at each direction. */
export function profileAt(profile: Float64Array, { u, v }: Directions): Float64Array {
  return take(profile, truncated(clamped(scaled(lengths(u, v), 1, 0.5), 0, profile.length - 1)));
}
