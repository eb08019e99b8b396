import type { Dish } from "../telescope/schema.ts";

const FIRST_ZERO_OF_J0 = 2.404825557695773;

/** The radius of the illumination's first null for CARMA's feeds: an edge taper of about 10 dB. */
export function defaultNullRadiusM(dish: Dish): number {
  return (1.316 * dish.diameterM) / 2;
}

/** The feed's field on the aperture: J0 out to its first null, from the power series Σ (-z²/4)ⁿ / n!². */
export function feedField(distanceM: number, nullRadiusM: number): number {
  if (distanceM >= nullRadiusM) return 0;
  const ratio = -(((FIRST_ZERO_OF_J0 * distanceM) / nullRadiusM) ** 2) / 4;
  let total = 1;
  for (let n = 1, term = 1; n <= 8; n++) {
    term *= ratio / (n * n);
    total += term;
  }
  return total;
}
