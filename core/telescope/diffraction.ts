import bessel from "bessel";
import { toWavenumberPerM } from "../numerics/units.ts";
import { illuminationAt, USUAL_TAPER } from "./illumination.ts";
import type { Dish } from "./schema.ts";
import { secondaryOf } from "./secondary.ts";

/** The ripple's surface equivalent grows with wavelength (§3.3.4); above this it is small beside a dish's errors. */
export const DIFFRACTION_LIMIT_GHZ = 50;

/** The aperture field with the secondary's edge diffraction over that without, as [real, imaginary]. */
export type Ripple = (radiusM: number) => [number, number];

interface Ring {
  radiusM: number;
  /** Measured from the prime focus, toward the sky. */
  heightM: number;
  feedDistanceM: number;
  strength: number;
}

/** A scalar physical-optics integral over the hyperboloid (§3.3.4), tabulated from the axis to the rim. */
export function diffractionRipple(dish: Dish, frequencyGHz: number): Ripple {
  const wavenumberPerM = toWavenumberPerM(frequencyGHz);
  const count = Math.min(2000, Math.max(200, Math.ceil(wavenumberPerM * dish.secondaryDiameterM)));
  const rings = secondaryRings(dish, count);
  const stepM = dish.diameterM / 2 / count;
  const table = Array.from({ length: count + 1 }, (_, i) => rippleAt(dish, rings, wavenumberPerM, i * stepM));
  return (radiusM) => {
    const place = Math.min(radiusM / stepM, count - 1e-9);
    const [before, after, share] = [table[Math.floor(place)], table[Math.floor(place) + 1], place % 1];
    return [before[0] + share * (after[0] - before[0]), before[1] + share * (after[1] - before[1])];
  };
}

/** Each ring takes the feed's field over its solid angle, which is the current times the area. */
function secondaryRings(dish: Dish, count: number): Ring[] {
  const { magnification, eccentricity, halfFocalDistanceM } = secondaryOf(dish);
  const equivalentFocalM = magnification * dish.focalLengthM;
  const stepRad = (2 * Math.atan(dish.diameterM / (4 * equivalentFocalM))) / count;
  return Array.from({ length: count }, (_, i) => {
    const feedRad = (i + 0.5) * stepRad;
    const semiLatusM = halfFocalDistanceM * (eccentricity - 1 / eccentricity);
    const feedDistanceM = semiLatusM / (eccentricity * Math.cos(feedRad) - 1);
    const feed = illuminationAt(2 * equivalentFocalM * Math.tan(feedRad / 2), (USUAL_TAPER * dish.diameterM) / 2);
    return {
      radiusM: feedDistanceM * Math.sin(feedRad),
      heightM: feedDistanceM * Math.cos(feedRad) - 2 * halfFocalDistanceM,
      feedDistanceM,
      strength: feed * feedDistanceM * Math.sin(feedRad) * stepRad,
    };
  });
}

function rippleAt(dish: Dish, rings: Ring[], wavenumberPerM: number, radiusM: number): [number, number] {
  const { magnification, eccentricity, halfFocalDistanceM } = secondaryOf(dish);
  const depthM = radiusM ** 2 / (4 * dish.focalLengthM);
  const rayPathM = (2 * halfFocalDistanceM) / eccentricity + dish.focalLengthM + depthM;
  const rayField =
    illuminationAt(radiusM, (USUAL_TAPER * dish.diameterM) / 2) /
    (magnification * dish.focalLengthM + depthM / magnification);
  let real = 0;
  let imaginary = 0;
  for (const ring of rings) {
    // Round a ring, the distance is taken as a cosine between its nearest and farthest points. Those are where
    // the phase is stationary, so little is lost, and the integral round the ring becomes J0.
    const dropM2 = (ring.heightM + dish.focalLengthM - depthM) ** 2;
    const nearM = Math.sqrt((radiusM - ring.radiusM) ** 2 + dropM2);
    const farM = Math.sqrt((radiusM + ring.radiusM) ** 2 + dropM2);
    const meanM = (nearM + farM) / 2;
    const size = (ring.strength * bessel.besselj(wavenumberPerM * (meanM - nearM), 0)) / Math.sqrt(nearM * meanM);
    const phaseRad = Math.PI / 2 - wavenumberPerM * (ring.feedDistanceM + meanM - rayPathM);
    real += size * Math.cos(phaseRad);
    imaginary += size * Math.sin(phaseRad);
  }
  return [(wavenumberPerM * real) / rayField, (wavenumberPerM * imaginary) / rayField];
}
