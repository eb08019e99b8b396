import { RAD_PER_ARCMIN, toWavenumberPerM } from "../numerics/units.ts";
import { DIFFRACTION_LIMIT_GHZ, diffractionRipple } from "../telescope/diffraction.ts";
import type { Dish } from "../telescope/schema.ts";
import type { SimulatedAperture } from "./aperture.ts";

/**
 * The beam at every pair of the offsets, as (real, imaginary) at 2 · (elevation · count + azimuth), by summing
 * Eq. 6 directly. It is not normalised.
 */
export function simulateFarField(
  dish: Dish,
  aperture: SimulatedAperture,
  frequencyGHz: number,
  offsetsArcmin: number[],
): Float64Array {
  const { axisM, column, row, xM, yM, amplitude, pathM } = aperture;
  const k = toWavenumberPerM(frequencyGHz);
  const count = offsetsArcmin.length;
  const sines = offsetsArcmin.map((offsetArcmin) => Math.sin(offsetArcmin * RAD_PER_ARCMIN));
  const cos = Array.from(axisM, (atM) => Float64Array.from(sines, (sine) => Math.cos(k * sine * atM)));
  const sin = Array.from(axisM, (atM) => Float64Array.from(sines, (sine) => Math.sin(k * sine * atM)));
  const ripple = frequencyGHz < DIFFRACTION_LIMIT_GHZ ? diffractionRipple(dish, frequencyGHz) : undefined;

  const rowSums = Array.from(axisM, () => new Float64Array(2 * count));
  for (let p = 0; p < row.length; p++) {
    const [a, b] = ripple?.(Math.hypot(xM[p], yM[p])) ?? [1, 0];
    const real = amplitude[p] * (a * Math.cos(k * pathM[p]) - b * Math.sin(k * pathM[p]));
    const imaginary = amplitude[p] * (a * Math.sin(k * pathM[p]) + b * Math.cos(k * pathM[p]));
    const [sums, c, s] = [rowSums[row[p]], cos[column[p]], sin[column[p]]];
    for (let az = 0; az < count; az++) {
      sums[2 * az] += real * c[az] - imaginary * s[az];
      sums[2 * az + 1] += real * s[az] + imaginary * c[az];
    }
  }

  const beam = new Float64Array(2 * count * count);
  for (let el = 0; el < count; el++) {
    for (let az = 0; az < count; az++) {
      let real = 0;
      let imaginary = 0;
      for (let j = 0; j < axisM.length; j++) {
        // m = -sin(del), hence the conjugate.
        real += rowSums[j][2 * az] * cos[j][el] + rowSums[j][2 * az + 1] * sin[j][el];
        imaginary += rowSums[j][2 * az + 1] * cos[j][el] - rowSums[j][2 * az] * sin[j][el];
      }
      const delayRad = -k * dish.axisToApertureM * (1 - Math.sqrt(1 - sines[az] ** 2 - sines[el] ** 2));
      beam[2 * (el * count + az)] = real * Math.cos(delayRad) - imaginary * Math.sin(delayRad);
      beam[2 * (el * count + az) + 1] = real * Math.sin(delayRad) + imaginary * Math.cos(delayRad);
    }
  }
  return beam;
}
