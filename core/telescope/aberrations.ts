import type { Dish } from "./schema.ts";

/** cos(θp / 2) on a round dish. `Optics.surfacePerNormal` holds for any. */
export function surfacePerNormal(dish: Dish, radiusM: number): number {
  return 1 / Math.hypot(1, radiusM / (2 * dish.focalLengthM));
}
