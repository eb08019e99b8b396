import type { Dish } from "./schema.ts";

/** From 8 to 30 the magnification moves the diffraction ripple by under 1 µm, so any usual value will do. */
const USUAL_MAGNIFICATION = 15;

/** A Cassegrain's hyperboloid or a Gregorian's ellipsoid. Its foci are the feed and the prime focus. */
export type Secondary = NonNullable<Dish["secondary"]>;

/** 1 where a ray stays on its side of the axis between the mirrors, and -1 where it crosses. */
export function raySide({ optics }: Dish): 1 | -1 {
  return optics === "gregorian" ? -1 : 1;
}

/** As it is described, or else the conic whose rim, seen from the prime focus, just covers the primary. */
export function secondaryOf(dish: Dish): Secondary {
  if (dish.secondary) return dish.secondary;
  const magnification = dish.magnification ?? USUAL_MAGNIFICATION;
  const side = raySide(dish);
  const cotangent = (times: number): number => 1 / Math.tan(edgeAngleRad(dish, times));
  return {
    eccentricity: (magnification + side) / (magnification - side),
    interfocalDistanceM: (dish.secondaryDiameterM / 2) * (cotangent(magnification) + side * cotangent(1)),
    axisTiltDeg: 0,
  };
}

/** The angle of a round dish's rim from its axis, at a focus of that magnification. */
export function edgeAngleRad({ diameterM, focalLengthM }: Dish, magnification: number): number {
  return 2 * Math.atan(diameterM / (4 * magnification * focalLengthM));
}
