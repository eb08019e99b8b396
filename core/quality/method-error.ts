import type { Alignment } from "../fitting/fit-focus.ts";
import { RAD_PER_ARCMIN, toWavelengthM } from "../numerics/units.ts";
import type { Xyz } from "../results/vectors.ts";
import type { Dish } from "../telescope/schema.ts";
import { beamDeviationPerM } from "../telescope/sensitivity.ts";

/** Per millimetre of wavelength. */
const MAP_FLOOR_UM_PER_MM = 0.8;

export interface MethodError extends Alignment {
  illuminationM: { x: number; y: number; r0: number };
  mapUm: number;
}

/**
 * What is left without any noise, mostly from the edges' ringing, as noise-free simulations show it.
 * Without it, very clean data would claim a precision that the method does not have.
 */
export function methodError(dish: Dish, frequencyGHz: number, offsetMm: Xyz): MethodError {
  const wavelengthMm = 1000 * toWavelengthM(frequencyGHz);
  const lateralMm = 0.002 * wavelengthMm;
  // Dropping the θf terms makes z read up to 1 % high.
  const axialMm = Math.hypot(0.0005 * wavelengthMm, dish.magnification ? 0 : 0.005 * offsetMm.z);
  const pointingArcmin = (0.001 * toWavelengthM(frequencyGHz)) / dish.diameterM / RAD_PER_ARCMIN;
  // How far a lateral offset turns the beam depends a little on the feed's taper, which is taken to be the usual one.
  const arcminPerMm = (0.3e-3 * (beamDeviationPerM(dish, true) - beamDeviationPerM(dish, false))) / RAD_PER_ARCMIN;
  return {
    secondaryOffsetMm: { x: lateralMm, y: lateralMm, z: axialMm },
    pointingArcmin: {
      x: Math.hypot(pointingArcmin, arcminPerMm * offsetMm.x),
      y: Math.hypot(pointingArcmin, arcminPerMm * offsetMm.y),
    },
    illuminationM: { x: 0.0005 * dish.diameterM, y: 0.0005 * dish.diameterM, r0: 0.002 * dish.diameterM },
    mapUm: MAP_FLOOR_UM_PER_MM * wavelengthMm,
  };
}
