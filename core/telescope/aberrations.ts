import { addScaled, difference, filled, lengths, product, reciprocal, scaled } from "../numerics/arrays.ts";
import { withScratch } from "../numerics/scratch.ts";
import type { Dish } from "./schema.ts";
import { raySide } from "./secondary.ts";

/** Places on the dish, as seen from the front. */
export interface Points {
  xM: Float64Array;
  yM: Float64Array;
}

/** The path error for a unit of each misalignment. The offsets are the secondary's, or a prime-focus feed's. */
export type FocusTerms = Record<"piston" | "slopeX" | "slopeY" | "offsetX" | "offsetY" | "offsetZ", Float64Array>;

/** tan(θ/2) for each metre of radius, at the prime focus and at the feed. Without a magnification θf is 0. */
function halfTangentsPerM({ focalLengthM, magnification, optics }: Dish): [number, number] {
  const hasFeedAngle = magnification !== undefined && optics !== "prime-focus";
  return [1 / (2 * focalLengthM), hasFeedAngle ? 1 / (2 * focalLengthM * magnification) : 0];
}

/** Path error per unit of axial offset: -(cos θp + cos θf), Table 9. At a prime focus cos θf is only a constant. */
export function axialPaths(dish: Dish, radiiM: Float64Array): Float64Array {
  // cos θ = 2 cos²(θ/2) - 1
  return blendCosines(radiiM, ...halfTangentsPerM(dish), -2, -2, 2);
}

/** (sin θp - sin θf) / r, with + for a Gregorian. Times x or y it is the path error per unit of lateral offset. */
export function lateralPathsPerM(dish: Dish, radiiM: Float64Array): Float64Array {
  // sin θ = 2 tan(θ/2) cos²(θ/2)
  const [primaryPerM, feedPerM] = halfTangentsPerM(dish);
  return blendCosines(radiiM, primaryPerM, feedPerM, 2 * primaryPerM, -2 * raySide(dish) * feedPerM, 0);
}

/** a · cos²(θp/2) + b · cos²(θf/2) + c at each radius. */
function blendCosines(
  radiiM: Float64Array,
  primaryPerM: number,
  feedPerM: number,
  a: number,
  b: number,
  c: number,
): Float64Array {
  const result = filled(radiiM.length, c);
  withScratch(() => {
    const squaresM2 = product(radiiM, radiiM);
    addScaled(result, reciprocal(scaled(squaresM2, primaryPerM ** 2, 1)), a);
    addScaled(result, reciprocal(scaled(squaresM2, feedPerM ** 2, 1)), b);
  });
  return result;
}

/** cos(θp / 2): the surface error that a unit move along the normal makes, Eq. 16. */
export function surfacePerNormal(dish: Dish, radiusM: number): number {
  return 1 / Math.hypot(1, radiusM / (2 * dish.focalLengthM));
}

/** The mid-plane lies halfway between the primary's vertex and its rim. */
export function heightAboveMidPlaneM({ diameterM, focalLengthM }: Dish, radiusM: number): number {
  return (radiusM ** 2 - diameterM ** 2 / 8) / (4 * focalLengthM);
}

export function focusTerms(dish: Dish, { xM, yM }: Points): FocusTerms {
  const radiiM = lengths(xM, yM);
  const lateralPerM = lateralPathsPerM(dish, radiiM);
  return {
    piston: filled(xM.length, 1),
    slopeX: xM,
    slopeY: yM,
    offsetX: product(xM, lateralPerM),
    offsetY: product(yM, lateralPerM),
    offsetZ: axialPaths(dish, radiiM),
  };
}

/** (r/R)² cos 2φ and (r/R)² sin 2φ. */
export function astigmatismTerms(dish: Dish, { xM, yM }: Points): Float64Array[] {
  const perM2 = (2 / dish.diameterM) ** 2;
  return [scaled(difference(product(xM, xM), product(yM, yM)), perM2), scaled(product(xM, yM), 2 * perM2)];
}

/** r². Beside the axial term it is what a spherical wave from a nearby source leaves: spherical aberration. */
export function curvatureTerm({ xM, yM }: Points): Float64Array {
  const radiiM = lengths(xM, yM);
  return product(radiiM, radiiM);
}
