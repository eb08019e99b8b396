import { addScaled, filled, lengths, product, scaled } from "../numerics/arrays.ts";
import { toWavenumberPerM } from "../numerics/units.ts";
import { diffractionRipple } from "./diffraction.ts";
import { nearFieldPathsM } from "./near-field.ts";
import { litFraction, type Optics } from "./optics.ts";
import type { Points } from "./rays.ts";
import type { Struts } from "./schema.ts";
import { strutClearanceM } from "./struts.ts";

export interface IdealFieldInput {
  frequencyGHz: number;
  /** Edges are softened over this width. */
  pixelM: number;
  struts: Struts | undefined;
  withRipple: boolean;
}

/** The field on a perfect dish in focus: feed · rim · shadows · ripple · exp(ik · near-field path). */
export function idealField(
  optics: Optics,
  points: Points,
  { frequencyGHz, pixelM, struts, withRipple }: IdealFieldInput,
): { amplitude: Float64Array; phaseRad: Float64Array } {
  const radiiM = lengths(points.xM, points.yM);
  const clearancesM = [optics.clearanceM(points)];
  if (struts) clearancesM.push(strutClearanceM(struts, points));
  const factors = clearancesM.map((clearanceM) => litFraction(clearanceM, pixelM));
  const phaseRad = optics.transmitter
    ? scaled(nearFieldPathsM(optics, optics.transmitter, points), toWavenumberPerM(frequencyGHz))
    : filled(radiiM.length, 0);
  if (withRipple) {
    const ripple = diffractionRipple(optics.dish, frequencyGHz, radiiM);
    factors.push(ripple.amplitude);
    addScaled(phaseRad, ripple.phaseRad, 1);
  }
  return { amplitude: factors.reduce(product, optics.illumination(points)), phaseRad };
}
