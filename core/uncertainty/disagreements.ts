import type { SystematicSource } from "../findings/reduction-messages.ts";
import type { Fitted } from "../fitting/fit-average.ts";
import { type Alignment, eachAlignment } from "../fitting/fit-focus.ts";
import { EXPLAINED_RATIO, outlierLimit } from "../flagging/flags.ts";
import { gather } from "../imaging/map-grid.ts";
import { filled, product, scaled, weightedSum } from "../numerics/arrays.ts";
import { fromPolar, parts } from "../numerics/complex.ts";
import { floatsFrom } from "../numerics/scratch.ts";
import { dot } from "../numerics/statistics.ts";
import { AXES } from "../numerics/three-vectors.ts";
import { pathUmPerRad, RAD_PER_ARCMIN } from "../numerics/units.ts";
import { findSecondSource } from "./second-source.ts";

/** What one kind of systematic error adds to the uncertainties of the surface map and the focus. */
export interface Systematic extends Pick<Alignment, "secondaryOffsetMm"> {
  source: SystematicSource;
  mapUm: number;
  /** Where a second source is. */
  offsetArcmin?: number[];
}

/**
 * Every window sees the same dish. Where their fits scatter by more than chance, any one of them may be the right one,
 * so that scatter is the mean's error. `perUm` turns a path error where the amplitude is 1 into one over the map.
 */
export function windowsError(
  { optics, average, region, model }: Fitted,
  noise: Alignment,
  perUm: number,
): Systematic & Alignment {
  const { windows, disagreementUm } = average;
  const fits = windows.map(({ pathUm }) => floatsFrom(model.solve(gather(pathUm, region))));
  const weights = floatsFrom(windows.map(({ weight }) => weight));
  const scatter = eachAlignment(optics, (factors) => {
    const values = floatsFrom(fits.map((fit) => dot(fit, floatsFrom(factors))));
    const residuals = scaled(values, 1, -dot(values, weights));
    return Math.sqrt(dot(product(residuals, residuals), weights));
  });
  // By chance, the scatter is the mean's own error times a χ of one degree fewer than there are windows.
  const limit = Math.sqrt(windows.length - 1) + Math.sqrt(outlierLimit(AXES.length));
  const isSignificant = AXES.some((axis) => scatter.secondaryOffsetMm[axis] > limit * noise.secondaryOffsetMm[axis]);
  return {
    source: "windows",
    mapUm: (perUm * disagreementUm) / 2,
    ...(isSignificant ? scatter : eachAlignment(optics, () => 0)),
  };
}

/** A second source adds a fringe of its own relative amplitude to the phase, whose own phase is taken as unknown. */
export function secondSourceErrors(fitted: Fitted): (Systematic & Alignment)[] {
  const found = findSecondSource(fitted);
  if (!found) return [];
  const { optics, average, region, model, typical } = fitted;
  const { u, v, amplitude, total } = found;
  const rmsUm = (total / Math.SQRT2) * pathUmPerRad(average.frequencyGHz);
  const anglesRad = weightedSum(
    [region.xM, region.yM],
    [u, v].map((at) => (2 * Math.PI * at) / optics.widthM),
  );
  const fringe = fromPolar(filled(anglesRad.length, rmsUm), anglesRad);
  const fits = ([0, 1] as const).map((part) => floatsFrom(model.solve(parts(fringe, part))));
  const alignment = eachAlignment(optics, (factors) => Math.hypot(...fits.map((fit) => dot(fit, floatsFrom(factors)))));
  const offsetArcmin = [u, v].map((at) => (at * typical.beamRad) / RAD_PER_ARCMIN);
  const isAlone = amplitude ** 2 > EXPLAINED_RATIO * (total ** 2 - amplitude ** 2);
  return [
    {
      ...(isAlone ? { source: "second-source", offsetArcmin } : { source: "fringes" }),
      mapUm: rmsUm / 2,
      ...alignment,
    },
  ];
}
