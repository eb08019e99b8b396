import { scaled } from "../numerics/arrays.ts";
import { rotateEach } from "../numerics/complex.ts";
import { RAD_PER_ARCMIN, toWavenumberPerM } from "../numerics/units.ts";
import type { Dish } from "../telescope/schema.ts";
import { type Beam, offAxisArcmin } from "./beam.ts";

/** Eq. 10: the dish swings about an axis behind it, which delays the signal by da · (1 - cos θ). */
export function axisDelaysRad(dish: Dish, frequencyGHz: number, offAxisRad: Float64Array): Float64Array {
  const fullRad = toWavenumberPerM(frequencyGHz) * dish.axisToApertureM;
  return scaled(offAxisRad.map(Math.cos), -fullRad, fullRad);
}

export function removeAxisDelay(dish: Dish, { grid, values, frequencyGHz }: Beam): void {
  rotateEach(values, axisDelaysRad(dish, frequencyGHz, scaled(offAxisArcmin(grid), RAD_PER_ARCMIN)));
}
