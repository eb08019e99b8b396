import { applied, inner } from "../numerics/three-vectors.ts";
import { ruzeEfficiency } from "../numerics/units.ts";
import type { AntennaResult } from "../results/antenna-result.ts";
import type { Xyz } from "../results/vectors.ts";
import { type Optics, opticsOf } from "../telescope/optics.ts";
import type { Dish } from "../telescope/schema.ts";
import { sensitivityOf } from "../telescope/sensitivity.ts";

const CURVE_POINTS = 60;

/** The surface RMS that an offset is worth. The masked rim is out of focus too, so the whole lit dish counts. */
export function focusErrorUm(optics: Optics, offsetMm: Xyz): number {
  return Math.sqrt(inner(offsetMm, applied(sensitivityOf(optics).squareUm2PerMm2, offsetMm)));
}

/** Fig. 10, up to 300 GHz or to half as much again as the measurement's frequency. */
export function efficiencyCurve(
  dish: Dish,
  offsetMm: Xyz,
  finalRmsUm: number,
  measuredGHz: number,
): AntennaResult["efficiency"] {
  const beforeRmsUm = Math.hypot(finalRmsUm, focusErrorUm(opticsOf(dish), offsetMm));
  const stepGHz = 5 * Math.ceil((1.5 * measuredGHz) / 300);
  const curve = Array.from({ length: CURVE_POINTS }, (_, i) => {
    const frequencyGHz = (i + 1) * stepGHz;
    return {
      frequencyGHz,
      before: ruzeEfficiency(beforeRmsUm, frequencyGHz),
      after: ruzeEfficiency(finalRmsUm, frequencyGHz),
    };
  });
  return { beforeRmsUm, afterRmsUm: finalRmsUm, curve };
}
