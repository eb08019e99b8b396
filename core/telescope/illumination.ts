import bessel from "bessel";
import { scaled, tabulate } from "../numerics/arrays.ts";
import { lookUp } from "../numerics/spline.ts";

const FIRST_ZERO_OF_J0 = 2.404825557695773;
const TABLE_STEPS = 400;

/** r0 over the dish's radius for CARMA's feeds (Table 5): an edge taper of about 10 dB. */
export const USUAL_TAPER = 1.316;

const PATTERN = tabulate(TABLE_STEPS + 1, (i) => bessel.besselj((FIRST_ZERO_OF_J0 * i) / TABLE_STEPS, 0));

/** The feed's field at distances from the centre of the illumination: J0(j01 · r / r0), cut off at r0 (Eq. 22). */
export function illuminationAt(distancesM: Float64Array, r0M: number): Float64Array {
  return lookUp(PATTERN, 1 / TABLE_STEPS, scaled(distancesM, 1 / r0M));
}
