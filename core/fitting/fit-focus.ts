import { scaled } from "../numerics/arrays.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { floatsFrom } from "../numerics/scratch.ts";
import { quadratureDifference, rms, sum } from "../numerics/statistics.ts";
import { RAD_PER_ARCMIN, RAD_PER_DEG } from "../numerics/units.ts";
import type { AntennaResult } from "../results/antenna-result.ts";
import type { Xy, Xyz } from "../results/vectors.ts";
import { astigmatismTerms, type FocusTerms, focusTerms, type Points } from "../telescope/aberrations.ts";
import type { Dish } from "../telescope/schema.ts";
import { beamDeviationPerM } from "../telescope/sensitivity.ts";

export interface Alignment {
  secondaryOffsetMm: Xyz;
  pointingArcmin: Xy;
}

export interface FocusFit extends Alignment, Pick<AntennaResult, "surfaceRmsUm" | "astigmatism"> {
  /** Half the path error that is left. */
  surfaceUm: Float64Array;
  /** The same without astigmatism. */
  roughnessUm: Float64Array;
}

const TERM_ORDER = ["piston", "slopeX", "slopeY", "offsetX", "offsetY", "offsetZ"] as const;

export function focusModel(dish: Dish, points: Points): LinearModel {
  const terms = focusTerms(dish, points);
  return new LinearModel(TERM_ORDER.map((name) => terms[name]));
}

/**
 * Each quantity is a sum of the model's coefficients, fitted to a path in µm, times factors. This gives `value` of each
 * one's factors. A lateral offset's own tilt counts as pointing (§7.2): the beam peaks along the tilt that is weighted
 * by a centred feed's illumination, whatever the mask.
 */
export function eachAlignment(dish: Dish, value: (factors: number[]) => number): Alignment {
  const of = (factors: Partial<Record<keyof FocusTerms, number>>): number =>
    value(TERM_ORDER.map((name) => factors[name] ?? 0));
  const toArcmin = -1e-6 / RAD_PER_ARCMIN;
  const tiltArcmin = beamDeviationPerM(dish, true) * toArcmin;
  return {
    secondaryOffsetMm: { x: of({ offsetX: 1e-3 }), y: of({ offsetY: 1e-3 }), z: of({ offsetZ: 1e-3 }) },
    pointingArcmin: {
      x: of({ slopeX: toArcmin, offsetX: tiltArcmin }),
      y: of({ slopeY: toArcmin, offsetY: tiltArcmin }),
    },
  };
}

export function alignmentOf(dish: Dish, coefficients: number[]): Alignment {
  return eachAlignment(dish, (factors) => sum(factors.map((factor, j) => factor * coefficients[j])));
}

/** Takes pointing and focus out of a path error, and halves the rest. */
function toSurfaceUm(model: LinearModel, pathUm: Float64Array): Float64Array {
  const surfaceUm = scaled(pathUm, 0.5);
  model.remove(surfaceUm);
  return surfaceUm;
}

/** §4.4: pointing and the secondary's offsets, and what each costs as in Table 6. */
export function fitFocus(dish: Dish, points: Points, model: LinearModel, pathUm: Float64Array): FocusFit {
  const surfaceUm = toSurfaceUm(model, pathUm);
  // Terms are added in turn, so that the parts add up in quadrature whatever the mask.
  const [initial, withoutLateral] = (["offsetX", "offsetZ"] as const).map((upTo) =>
    rms(toSurfaceUm(new LinearModel(model.terms.slice(0, TERM_ORDER.indexOf(upTo))), pathUm)),
  );
  const final = rms(surfaceUm);
  const lateral = quadratureDifference(initial, withoutLateral);
  return {
    ...alignmentOf(dish, model.solve(pathUm)),
    surfaceUm,
    surfaceRmsUm: { initial, lateral, axial: quadratureDifference(withoutLateral, final), final },
    ...fitAstigmatism(dish, points, model, surfaceUm),
  };
}

function fitAstigmatism(
  dish: Dish,
  points: Points,
  model: LinearModel,
  surfaceUm: Float64Array,
): Pick<FocusFit, "astigmatism" | "roughnessUm"> {
  const terms = astigmatismTerms(dish, points);
  for (const term of terms) model.remove(term);
  const roughnessUm = floatsFrom(surfaceUm);
  const [cosineUm, sineUm] = new LinearModel(terms).remove(roughnessUm);
  const astigmatism = {
    amplitudeUm: Math.hypot(cosineUm, sineUm),
    angleDeg: Math.atan2(sineUm, cosineUm) / 2 / RAD_PER_DEG,
    rmsUm: quadratureDifference(rms(surfaceUm), rms(roughnessUm)),
  };
  return { astigmatism, roughnessUm };
}
