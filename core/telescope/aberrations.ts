import { addScaled, filled, lengths, product, scaled } from "../numerics/arrays.ts";
import type { Dish } from "./schema.ts";

/** Places on the dish, as seen from the front. */
export interface Points {
  xM: Float64Array;
  yM: Float64Array;
}

/** tan(θ/2) for each metre of radius, at the prime focus and at the feed. Without a magnification θf is 0. */
function halfTangentsPerM({ focalLengthM, magnification = Number.POSITIVE_INFINITY }: Dish): [number, number] {
  return [1 / (2 * focalLengthM), 1 / (2 * focalLengthM * magnification)];
}

/** Path error per unit of axial offset of the secondary: -(cos θp + cos θf), Table 9. */
export function axialPaths(dish: Dish, radiiM: Float64Array): Float64Array {
  // cos θ = 2 cos²(θ/2) - 1
  return blendCosines(radiiM, ...halfTangentsPerM(dish), -2, -2, 2);
}

/** (sin θp - sin θf) / r. Times x or y it is the path error per unit of lateral offset, Table 9. */
export function lateralPathsPerM(dish: Dish, radiiM: Float64Array): Float64Array {
  // sin θ = 2 tan(θ/2) cos²(θ/2)
  const [primaryPerM, feedPerM] = halfTangentsPerM(dish);
  return blendCosines(radiiM, primaryPerM, feedPerM, 2 * primaryPerM, -2 * feedPerM, 0);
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
  const result = new Float64Array(radiiM.length);
  for (let i = 0; i < result.length; i++) {
    const primary = radiiM[i] * primaryPerM;
    const feed = radiiM[i] * feedPerM;
    result[i] = a / (1 + primary * primary) + b / (1 + feed * feed) + c;
  }
  return result;
}

/** cos(θp / 2): the surface error that a unit move along the normal makes, Eq. 16. */
export function surfacePerNormal(dish: Dish, radiusM: number): number {
  return 1 / Math.hypot(1, radiusM / (2 * dish.focalLengthM));
}

/** The six terms of the focus fit: a constant, slopes in x and y, then the secondary's offsets in x, y and z. */
export function focusTerms(dish: Dish, { xM, yM }: Points): Float64Array[] {
  const radiiM = lengths(xM, yM);
  const lateralPerM = lateralPathsPerM(dish, radiiM);
  return [filled(xM.length, 1), xM, yM, product(xM, lateralPerM), product(yM, lateralPerM), axialPaths(dish, radiiM)];
}

/** (r/R)² cos 2φ and (r/R)² sin 2φ. */
export function astigmatismTerms(dish: Dish, { xM, yM }: Points): Float64Array[] {
  const perM2 = (2 / dish.diameterM) ** 2;
  const cosine = new Float64Array(xM.length);
  const sine = new Float64Array(xM.length);
  for (let i = 0; i < xM.length; i++) {
    cosine[i] = (xM[i] * xM[i] - yM[i] * yM[i]) * perM2;
    sine[i] = 2 * xM[i] * yM[i] * perM2;
  }
  return [cosine, sine];
}

/** What a transmitter at a finite range, and the refocusing for it, add to the path. */
export function nearFieldPathsM(
  dish: Dish,
  transmitter: { rangeM: number; refocusMm?: number },
  radiiM: Float64Array,
): Float64Array {
  const pathsM = scaled(product(radiiM, radiiM), -1 / (2 * transmitter.rangeM));
  addScaled(pathsM, axialPaths(dish, radiiM), (transmitter.refocusMm ?? 0) / 1000);
  return pathsM;
}
