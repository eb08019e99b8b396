import bessel from "bessel";
import { scaled, tabulate } from "../numerics/arrays.ts";
import { magnitudes, phasesRad } from "../numerics/complex.ts";
import { lookUp } from "../numerics/spline.ts";
import { toWavenumberPerM, wrapRad } from "../numerics/units.ts";
import { illuminationAt, USUAL_TAPER } from "./illumination.ts";
import type { Dish } from "./schema.ts";
import { edgeAngleRad, raySide, secondaryOf } from "./secondary.ts";

/** The ripple's surface equivalent grows with wavelength (§3.3.4); above this it is small beside a dish's errors. */
export const DIFFRACTION_LIMIT_GHZ = 50;

interface Ring {
  radiusM: number;
  /** Measured from the prime focus, toward the sky. */
  heightM: number;
  feedDistanceM: number;
  strength: number;
}

/** Whether the ripple runs in circles about the aperture's centre, as the integral here takes it to. */
export function hasRoundRipple(dish: Dish): boolean {
  return dish.optics !== "prime-focus" && !dish.apertureOffsetM && !dish.secondary?.axisTiltDeg;
}

/** The ripple of a shaped secondary is unknown, and a prime focus has none. */
export function removesDiffraction(dish: Dish, frequencyGHz: number, chosen: boolean | undefined): boolean {
  return hasRoundRipple(dish) && (chosen ?? (!dish.shaped && frequencyGHz < DIFFRACTION_LIMIT_GHZ));
}

/**
 * The aperture field with the secondary's edge diffraction, over that without, from a scalar physical-optics integral
 * over the secondary (§3.3.4).
 */
export function diffractionRipple(
  dish: Dish,
  frequencyGHz: number,
  radiiM: Float64Array,
): { amplitude: Float64Array; phaseRad: Float64Array } {
  const wavenumberPerM = toWavenumberPerM(frequencyGHz);
  const count = Math.min(2000, Math.max(200, Math.ceil(wavenumberPerM * dish.secondaryDiameterM)));
  const rings = secondaryRings(dish, count);
  const stepM = dish.diameterM / 2 / count;
  const tableM = tabulate(count + 1, (i) => i * stepM);
  const rayFields = illuminationAt(tableM, (USUAL_TAPER * dish.diameterM) / 2);
  const table = new Float64Array(2 * tableM.length);
  for (const [i, radiusM] of tableM.entries()) {
    table.set(scaled(fieldAt(dish, rings, wavenumberPerM, radiusM), 1 / rayFields[i]), 2 * i);
  }
  // A ray that passes through the prime focus gains half a turn.
  const phaseRad = phasesRad(table).map((angleRad) => wrapRad(angleRad + (raySide(dish) < 0 ? Math.PI : 0)));
  return { amplitude: lookUp(magnitudes(table), stepM, radiiM), phaseRad: lookUp(phaseRad, stepM, radiiM) };
}

/** Each ring takes the feed's field over its solid angle, which is the current times the area. */
function secondaryRings(dish: Dish, count: number): Ring[] {
  const { eccentricity, interfocalDistanceM } = secondaryOf(dish);
  const magnification = (1 + eccentricity) / Math.abs(1 - eccentricity);
  const semiLatusM = (interfocalDistanceM / 2) * (1 / eccentricity - eccentricity);
  const stepRad = edgeAngleRad(dish, magnification) / count;
  const anglesRad = tabulate(count, (i) => (i + 0.5) * stepRad);
  const feed = illuminationAt(
    anglesRad.map((feedRad) => 2 * magnification * dish.focalLengthM * Math.tan(feedRad / 2)),
    (USUAL_TAPER * dish.diameterM) / 2,
  );
  return Array.from(anglesRad, (feedRad, i) => {
    const feedDistanceM = semiLatusM / (1 - eccentricity * Math.cos(feedRad));
    const radiusM = feedDistanceM * Math.sin(feedRad);
    const heightM = feedDistanceM * Math.cos(feedRad) - interfocalDistanceM;
    return { radiusM, heightM, feedDistanceM, strength: feed[i] * radiusM * stepRad };
  });
}

/** As (real, imaginary), over the phase and the spreading of the geometrical ray. */
function fieldAt(dish: Dish, rings: Ring[], wavenumberPerM: number, radiusM: number): Float64Array {
  const { eccentricity, interfocalDistanceM } = secondaryOf(dish);
  const magnification = (1 + eccentricity) / Math.abs(1 - eccentricity);
  const depthM = radiusM ** 2 / (4 * dish.focalLengthM);
  const rayPathM = interfocalDistanceM / eccentricity + dish.focalLengthM + depthM;
  let real = 0;
  let imaginary = 0;
  for (const ring of rings) {
    // Round a ring, the distance is taken as a cosine between its nearest and farthest points. Those are where
    // the phase is stationary, so little is lost, and the integral round the ring becomes J0.
    const dropM2 = (ring.heightM + dish.focalLengthM - depthM) ** 2;
    const nearM = Math.sqrt((radiusM - ring.radiusM) ** 2 + dropM2);
    const farM = Math.sqrt((radiusM + ring.radiusM) ** 2 + dropM2);
    const meanM = (nearM + farM) / 2;
    const rayM = raySide(dish) > 0 ? nearM : farM;
    const size = (ring.strength * bessel.besselj(wavenumberPerM * (meanM - nearM), 0)) / Math.sqrt(rayM * meanM);
    const phaseRad = Math.PI / 2 - wavenumberPerM * (ring.feedDistanceM + meanM - rayPathM);
    real += size * Math.cos(phaseRad);
    imaginary += size * Math.sin(phaseRad);
  }
  const scale = wavenumberPerM * (magnification * dish.focalLengthM + depthM / magnification);
  return Float64Array.of(scale * real, scale * imaginary);
}
