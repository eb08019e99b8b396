import { scaled } from "../numerics/arrays.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { floatsFrom } from "../numerics/scratch.ts";
import { quadratureDifference, rms, sum } from "../numerics/statistics.ts";
import { RAD_PER_ARCMIN, RAD_PER_DEG } from "../numerics/units.ts";
import type { AntennaResult } from "../results/antenna-result.ts";
import type { Xy, Xyz } from "../results/vectors.ts";
import type { Optics } from "../telescope/optics.ts";
import { astigmatismTerms, FOCUS_TERMS, PLANE_TERMS, type TermName } from "../telescope/path-terms.ts";
import type { Points } from "../telescope/rays.ts";
import { sensitivityOf } from "../telescope/sensitivity.ts";

export interface Alignment {
  secondaryOffsetMm: Xyz;
  /** The offsets added in pairs. The error of such a sum gives the pair's covariance. */
  pairSumsMm: Record<"xy" | "xz" | "yz", number>;
  pointingArcmin: Xy;
}

export interface FocusFit extends Alignment, Pick<AntennaResult, "surfaceRmsUm" | "astigmatism"> {
  /** Half the path error that is left. */
  surfaceUm: Float64Array;
  /** The same without astigmatism. */
  roughnessUm: Float64Array;
}

/** Its terms are FOCUS_TERMS. */
export function focusModel(optics: Optics, points: Points): LinearModel {
  const terms = optics.pathTerms(points);
  return new LinearModel(FOCUS_TERMS.map((name) => terms[name]));
}

function withOnly(names: readonly TermName[], model: LinearModel): LinearModel {
  return new LinearModel(model.terms.filter((_, j) => names.includes(FOCUS_TERMS[j])));
}

/**
 * Each quantity is a sum of the model's coefficients, fitted to a path in µm, times factors. This gives `value` of each
 * one's factors. An offset's own tilt counts as pointing (§7.2): the beam peaks along the tilt that is weighted
 * by a centred feed's illumination, whatever the mask.
 */
export function eachAlignment(optics: Optics, value: (factors: number[]) => number): Alignment {
  const of = (factors: Partial<Record<TermName, number>>): number =>
    value(FOCUS_TERMS.map((name) => factors[name] ?? 0));
  const toArcmin = -1e-6 / RAD_PER_ARCMIN;
  const { x, y, z } = sensitivityOf(optics).slopePerM;
  const tilts = (along: keyof Xy): Partial<Record<TermName, number>> => ({
    offsetX: x[along] * toArcmin,
    offsetY: y[along] * toArcmin,
    offsetZ: z[along] * toArcmin,
  });
  const sumMm = (...names: TermName[]): number => of(Object.fromEntries(names.map((name) => [name, 1e-3])));
  return {
    secondaryOffsetMm: { x: sumMm("offsetX"), y: sumMm("offsetY"), z: sumMm("offsetZ") },
    pairSumsMm: { xy: sumMm("offsetX", "offsetY"), xz: sumMm("offsetX", "offsetZ"), yz: sumMm("offsetY", "offsetZ") },
    pointingArcmin: { x: of({ slopeX: toArcmin, ...tilts("x") }), y: of({ slopeY: toArcmin, ...tilts("y") }) },
  };
}

export function alignmentOf(optics: Optics, coefficients: number[]): Alignment {
  return eachAlignment(optics, (factors) => sum(factors.map((factor, j) => factor * coefficients[j])));
}

/** Takes pointing and focus out of a path error, and halves the rest. */
function toSurfaceUm(model: LinearModel, pathUm: Float64Array): Float64Array {
  const surfaceUm = scaled(pathUm, 0.5);
  model.remove(surfaceUm);
  return surfaceUm;
}

/** §4.4: pointing and the secondary's offsets, and what each costs as in Table 6. */
export function fitFocus(optics: Optics, points: Points, model: LinearModel, pathUm: Float64Array): FocusFit {
  const surfaceUm = toSurfaceUm(model, pathUm);
  // Terms are added in turn, so that the parts add up in quadrature whatever the mask.
  const initial = rms(toSurfaceUm(withOnly(PLANE_TERMS, model), pathUm));
  const withoutLateral = rms(toSurfaceUm(withOnly([...PLANE_TERMS, "offsetX", "offsetY"], model), pathUm));
  const final = rms(surfaceUm);
  const lateral = quadratureDifference(initial, withoutLateral);
  return {
    ...alignmentOf(optics, model.solve(pathUm)),
    surfaceUm,
    surfaceRmsUm: { initial, lateral, axial: quadratureDifference(withoutLateral, final), final },
    ...fitAstigmatism(optics, points, model, surfaceUm),
  };
}

function fitAstigmatism(
  optics: Optics,
  points: Points,
  model: LinearModel,
  surfaceUm: Float64Array,
): Pick<FocusFit, "astigmatism" | "roughnessUm"> {
  const terms = astigmatismTerms(optics.widthM / 2, points);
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
