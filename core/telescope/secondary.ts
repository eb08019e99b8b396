import type { Dish } from "./schema.ts";

/** From 8 to 30 the magnification moves the diffraction ripple by under 1 µm, so any usual value will do. */
const USUAL_MAGNIFICATION = 15;

/** The hyperboloid whose rim, seen from the prime focus, just covers the primary. Its foci lie on the axis. */
export interface Secondary {
  magnification: number;
  eccentricity: number;
  /** Half the distance from the feed to the prime focus. */
  halfFocalDistanceM: number;
}

export function secondaryOf(dish: Dish): Secondary {
  const magnification = dish.magnification ?? USUAL_MAGNIFICATION;
  const primaryEdgeRad = 2 * Math.atan(dish.diameterM / (4 * dish.focalLengthM));
  const feedEdgeRad = 2 * Math.atan(dish.diameterM / (4 * magnification * dish.focalLengthM));
  return {
    magnification,
    eccentricity: (magnification + 1) / (magnification - 1),
    halfFocalDistanceM: (dish.secondaryDiameterM / 4) * (1 / Math.tan(primaryEdgeRad) + 1 / Math.tan(feedEdgeRad)),
  };
}
