import { difference, filled, lengths, product, scaled } from "../numerics/arrays.ts";
import type { Points, Vectors } from "./rays.ts";

/** A plane wavefront's terms. */
export const PLANE_TERMS = ["piston", "slopeX", "slopeY"] as const;
/** The offsets are the secondary's, or a prime-focus feed's. */
export const FOCUS_TERMS = [...PLANE_TERMS, "offsetX", "offsetY", "offsetZ"] as const;
export type TermName = (typeof FOCUS_TERMS)[number];

/** The path error for a unit of each misalignment. */
export type PathTerms = Record<TermName, Float64Array>;

export function withPlaneTerms({ xM, yM }: Points, { x, y, z }: Vectors): PathTerms {
  return { piston: filled(xM.length, 1), slopeX: xM, slopeY: yM, offsetX: x, offsetY: y, offsetZ: z };
}

/** (r/R)² cos 2φ and (r/R)² sin 2φ. */
export function astigmatismTerms(radiusM: number, { xM, yM }: Points): Float64Array[] {
  const perM2 = 1 / radiusM ** 2;
  return [scaled(difference(product(xM, xM), product(yM, yM)), perM2), scaled(product(xM, yM), 2 * perM2)];
}

/** r². Beside the axial term it is what a spherical wave from a nearby source leaves: spherical aberration. */
export function curvatureTerm({ xM, yM }: Points): Float64Array {
  const radiiM = lengths(xM, yM);
  return product(radiiM, radiiM);
}
