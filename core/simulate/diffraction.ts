import bessel from "bessel";
import type { Dish } from "../telescope/schema.ts";
import { defaultNullRadiusM, feedField } from "./feed.ts";
import { secondaryConic } from "./ray-trace.ts";

/** A complex value at each of several places. */
export interface Field {
  re: Float64Array;
  im: Float64Array;
}

/** One ring of the secondary. Its height is from the primary's vertex. */
export interface MirrorRing {
  radiusM: number;
  heightM: number;
  fromFeedM: number;
  /** The feed's field there, times the ring's area as the feed sees it, over 2π. */
  currentM: number;
}

export function mirrorRings(dish: Dish, count: number): MirrorRing[] {
  const { magnification, aM, cM } = secondaryConic(dish);
  const equivalentM = Math.abs(magnification) * dish.focalLengthM;
  const stepRad = (2 * Math.atan(dish.diameterM / (4 * equivalentM))) / count;
  return Array.from({ length: count }, (_, ring) => {
    const angleRad = (ring + 0.5) * stepRad;
    const fromFeedM = (cM * cM - aM * aM) / (cM * Math.cos(angleRad) - aM);
    const radiusM = fromFeedM * Math.sin(angleRad);
    const heightM = dish.focalLengthM - 2 * cM + fromFeedM * Math.cos(angleRad);
    const field = feedField(2 * equivalentM * Math.tan(angleRad / 2), defaultNullRadiusM(dish));
    return { radiusM, heightM, fromFeedM, currentM: field * radiusM * stepRad };
  });
}

/**
 * Scalar physical optics over geometrical optics, at these radii of the primary:
 * (ik / 2π) ∫ current · exp(-ik · path) / distance, over the secondary.
 */
export function diffractionAt(dish: Dish, wavenumberPerM: number, radiiM: Float64Array): Field {
  const { magnification, aM } = secondaryConic(dish);
  const rings = mirrorRings(dish, ringCount(dish, wavenumberPerM));
  const ratio = { re: new Float64Array(radiiM.length), im: new Float64Array(radiiM.length) };
  for (const [i, rM] of radiiM.entries()) {
    const heightM = (rM * rM) / (4 * dish.focalLengthM);
    let re = 0;
    let im = 0;
    for (const ring of rings) {
      // Round a ring the phase is stationary at the nearest and farthest points. The uniform asymptotic form of the
      // integral is (a₁ + a₂)/2 · J0(kΔ) + i (a₁ - a₂)/2 · J1(kΔ), with Δ half the difference of their distances.
      const nearM = Math.sqrt((rM - ring.radiusM) ** 2 + (ring.heightM - heightM) ** 2);
      const farM = Math.sqrt((rM + ring.radiusM) ** 2 + (ring.heightM - heightM) ** 2);
      const meanM = (nearM + farM) / 2;
      const near = ring.currentM / Math.sqrt(meanM * nearM) / 2;
      const far = ring.currentM / Math.sqrt(meanM * farM) / 2;
      const even = (near + far) * bessel.besselj(wavenumberPerM * (meanM - nearM), 0);
      const odd = (near - far) * bessel.besselj(wavenumberPerM * (meanM - nearM), 1);
      const phaseRad = wavenumberPerM * (2 * aM + dish.focalLengthM + heightM - ring.fromFeedM - meanM);
      const cos = Math.cos(phaseRad);
      const sin = Math.sin(phaseRad);
      re += even * cos - odd * sin;
      im += even * sin + odd * cos;
    }
    // A Gregorian's rays pass through a focus, which reverses the field, as its magnification's sign does here.
    const rays =
      feedField(rM, defaultNullRadiusM(dish)) / (magnification * dish.focalLengthM + heightM / magnification);
    ratio.re[i] = (-wavenumberPerM * im) / rays;
    ratio.im[i] = (wavenumberPerM * re) / rays;
  }
  return ratio;
}

function ringCount(dish: Dish, wavenumberPerM: number): number {
  return Math.min(3000, Math.max(120, Math.ceil(wavenumberPerM * dish.secondaryDiameterM)));
}

/** The same at many radii, from a table. It is averaged over a pixel, or a ripple finer than that would alias. */
export function diffractionOverPixels(dish: Dish, wavenumberPerM: number, radiiM: Float64Array, pixelM: number): Field {
  const count = Math.max(120, Math.ceil(ringCount(dish, wavenumberPerM) / 2));
  const stepM = dish.diameterM / 2 / count;
  const centresM = Float64Array.from({ length: count }, (_, i) => (i + 0.5) * stepM);
  const table = diffractionAt(dish, wavenumberPerM, centresM);
  const width = Math.max(1, pixelM / stepM);
  const average = (values: Float64Array): Float64Array => {
    const sums = new Float64Array(count + 1);
    for (let i = 0; i < count; i++) sums[i + 1] = sums[i] + values[i];
    const sumTo = (place: number): number => sums[Math.floor(place)] + (place % 1) * (values[Math.floor(place)] ?? 0);
    return radiiM.map((rM) => {
      const from = Math.max(0, Math.min(rM / stepM - width / 2, count - width));
      return (sumTo(Math.min(count, from + width)) - sumTo(from)) / width;
    });
  };
  return { re: average(table.re), im: average(table.im) };
}
