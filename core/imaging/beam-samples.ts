import { lengths } from "../numerics/arrays.ts";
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

export function ringsOf({ u, v, weights }: BeamSamples): Rings {
  const radii = lengths(u, v);
  const index = new Int32Array(radii.length);
  for (let i = 0; i < index.length; i++) index[i] = weights[i] > 0 ? Math.min(MAX_RINGS, radii[i] + 0.5) : -1;
  return { index, count: Math.min(MAX_RINGS, Math.round(largest(radii))) + 1 };
}

/** The usual power in each ring. The median of a random field's power is ln 2 of its mean. */
export function powerProfile(values: Float64Array, { index, count }: Rings): Float64Array {
  return groupMedians(powers(values), index, count).map((power) => power / Math.LN2);
}

/** A profile's value at each direction. */
export function profileAt(profile: Float64Array, { u, v }: Directions): Float64Array {
  const values = lengths(u, v);
  for (let i = 0; i < values.length; i++) values[i] = profile[Math.min(profile.length - 1, values[i] + 0.5) | 0];
  return values;
}
