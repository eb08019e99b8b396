import { type Beam, resolutionM } from "../beam/beam.ts";
import { filled, indicesWithin, put, take } from "../numerics/arrays.ts";
import { magnitudes } from "../numerics/complex.ts";
import { median, quantile } from "../numerics/statistics.ts";
import type { Dish } from "../telescope/schema.ts";
import { strutDistancesM } from "../telescope/struts.ts";
import type { AperturePlane } from "./plane.ts";

/** A shadow counts as dark when it is under this share of the amplitude beside it. */
const DARK_SHARE = 0.75;

export interface Blockage {
  /** 0 where the field is known to be zero, else 1. */
  open: Float64Array;
  warnings: string[];
}

/**
 * The rim, and whichever of the secondary's and the struts' shadows the data agree are dark.
 * Forcing a bright patch to zero would ring across the whole dish.
 */
export function findBlockage(dish: Dish, beam: Beam, plane: AperturePlane): Blockage {
  const { radiusM, pixelM } = plane;
  const amplitude = magnitudes(plane.toField(beam.values));
  const elementM = resolutionM(beam);
  const setAt = (values: Float64Array, pixels: Int32Array, value: number): Float64Array =>
    put(values, pixels, filled(pixels.length, value));
  const beyondRim = indicesWithin(radiusM, dish.diameterM / 2 + pixelM / 2);
  const open = setAt(filled(radiusM.length, 1), beyondRim, 0);
  const warnings: string[] = [];

  /** `fromMiddleM` is each pixel's distance from the shadow's middle, and `level` the quantile that must be dark. */
  const imposeIfDark = (fromMiddleM: Float64Array, widthM: number, level: number, warning: string): void => {
    const inside = indicesWithin(fromMiddleM, 0, (widthM - pixelM) / 2);
    const beside = indicesWithin(fromMiddleM, widthM / 2 + elementM, widthM / 2 + 3 * elementM);
    const share = quantile(take(amplitude, inside), level) / median(take(amplitude, beside));
    if (share < DARK_SHARE) setAt(open, inside, 0);
    // A shadow narrower than the resolution is not expected to look dark.
    else if (share > (widthM > elementM ? 0.9 : 1.5)) warnings.push(warning);
  };

  const notImposed = "so it was not forced to zero. It is masked in the fit all the same.";
  imposeIfDark(radiusM, dish.secondaryDiameterM, 1, `The secondary's shadow is not dark in the data, ${notImposed}`);
  const nearCentre = indicesWithin(radiusM, 0, dish.secondaryDiameterM / 2 + elementM);
  const { anglesDeg = [], widthM = 0 } = dish.struts ?? {};
  for (const angleDeg of anglesDeg) {
    const toStrutM = setAt(setAt(strutDistancesM([angleDeg], plane), beyondRim, Number.NaN), nearCentre, Number.NaN);
    const warning = `The shadow of the strut at ${angleDeg}° is not dark in the data, ${notImposed} Check the angle.`;
    imposeIfDark(toStrutM, widthM, 0.75, warning);
  }
  return { open, warnings };
}
