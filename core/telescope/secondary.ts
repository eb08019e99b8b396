import type { Dish } from "./schema.ts";

/** From 8 to 30 the magnification moves the diffraction ripple by under 1 µm, so any usual value will do. */
const USUAL_MAGNIFICATION = 15;

/**
 * The conic whose rim, seen from the prime focus, just covers the primary: a Cassegrain's hyperboloid or a Gregorian's
 * ellipsoid. Its foci are the feed and the prime focus.
 */
export interface Secondary {
  magnification: number;
  eccentricity: number;
  /** From the feed to the prime focus. */
  focalDistanceM: number;
  /** The angle of the rim at the feed. */
  edgeRad: number;
  /** From the feed to the mirror, along a ray at that angle from the axis. */
  distanceM(feedRad: number): number;
}

/** 1 where a ray stays on its side of the axis between the mirrors, and -1 where it crosses. */
export function raySide({ optics }: Dish): 1 | -1 {
  return optics === "gregorian" ? -1 : 1;
}

export function secondaryOf(dish: Dish): Secondary {
  const magnification = dish.magnification ?? USUAL_MAGNIFICATION;
  const side = raySide(dish);
  const primaryEdgeRad = 2 * Math.atan(dish.diameterM / (4 * dish.focalLengthM));
  const edgeRad = 2 * Math.atan(dish.diameterM / (4 * magnification * dish.focalLengthM));
  const eccentricity = (magnification + side) / (magnification - side);
  const focalDistanceM = (dish.secondaryDiameterM / 2) * (1 / Math.tan(edgeRad) + side / Math.tan(primaryEdgeRad));
  const semiLatusM = (focalDistanceM / 2) * (1 / eccentricity - eccentricity);
  const distanceM = (feedRad: number): number => semiLatusM / (1 - eccentricity * Math.cos(feedRad));
  return { magnification, eccentricity, focalDistanceM, edgeRad, distanceM };
}
