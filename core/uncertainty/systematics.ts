import type { Fitted } from "../fitting/fit-average.ts";
import { type Alignment, alignmentOf, eachAlignment, focusModel } from "../fitting/fit-focus.ts";
import { gather, pixelsOnDish } from "../imaging/map-grid.ts";
import { addScaled, scaled, tabulate, truncated } from "../numerics/arrays.ts";
import type { LinearModel } from "../numerics/least-squares.ts";
import { floatsFrom } from "../numerics/scratch.ts";
import { dot, groupSums, sum } from "../numerics/statistics.ts";
import { RAD_PER_ARCMIN, toWavelengthM } from "../numerics/units.ts";
import { AXES } from "../results/vectors.ts";
import type { Optics } from "../telescope/optics.ts";
import { curvatureTerm, FOCUS_TERMS } from "../telescope/path-terms.ts";
import { hasExactRays } from "../telescope/rays.ts";
import { integrateSensitivity, sensitivityOf } from "../telescope/sensitivity.ts";

// The uncertainties that remain however good the samples are. Each is one standard deviation.

/** Blocks about as wide as the masked rim, whose roughness they stand for. */
const BLOCKS_ACROSS = 12;
const COARSE_PIXELS = 41;
/** Per millimetre of wavelength. */
const MAP_FLOOR_UM_PER_MM = 0.8;
/** The RMS path that is left in the shape of any one offset, likewise. */
const FOCUS_FLOOR_UM_PER_MM = 0.08;
const DEFAULT_RANGE_ERROR = 0.001;

/**
 * On a rough dish the best focus depends on which part is fitted. This is the likely difference from a fit to the whole
 * dish, if the masked part is as rough as the rest. `realFraction` is the part of the map's variance that is not noise.
 */
export function maskedSurfaceError({ optics, region, model, focus }: Fitted, realFraction: number): Alignment {
  const pixelM2 = (region.axisM[1] - region.axisM[0]) ** 2;
  // Astigmatism goes on smoothly under the mask, and so says nothing of what lies there.
  const totalsUm = scaled(blockTotals(focus.roughnessUm, region.xM, region.yM, optics.widthM), 2);
  const densityUm2M2 = (realFraction * pixelM2 * dot(totalsUm, totalsUm)) / region.pixels.length;

  const whole = wholeModel(optics);
  const coarseM2 = (optics.widthM / COARSE_PIXELS) ** 2;
  // A fit to a part differs from the fit to the whole by the difference of their variances.
  return eachAlignment(optics, (factors) =>
    Math.sqrt(densityUm2M2 * Math.max(0, model.varianceOf(factors) / pixelM2 - whole.varianceOf(factors) / coarseM2)),
  );
}

function wholeModel(optics: Optics): LinearModel {
  const coarseM = [...tabulate(COARSE_PIXELS, (i) => ((i + 0.5) / COARSE_PIXELS - 0.5) * optics.widthM)];
  return focusModel(optics, pixelsOnDish(optics, coarseM, 0));
}

function blockTotals(values: Float64Array, xM: Float64Array, yM: Float64Array, widthM: number): Float64Array {
  const perM = (BLOCKS_ACROSS - 1e-9) / widthM;
  const [columns, rows] = [xM, yM].map((atM) => scaled(atM, perM, (perM * widthM) / 2));
  addScaled(columns, floatsFrom(truncated(rows)), BLOCKS_ACROSS);
  return groupSums(values, truncated(columns), BLOCKS_ACROSS ** 2);
}

export interface MethodError extends Alignment {
  illuminationM: { x: number; y: number; r0: number };
  mapUm: number;
}

/** What noise-free simulations leave. Without it, very clean data would claim a precision that the method lacks. */
export function methodError({
  optics,
  average: { frequencyGHz },
  focus: { secondaryOffsetMm: offsetMm },
}: Fitted): MethodError {
  const wavelengthMm = 1000 * toWavelengthM(frequencyGHz);
  const { widthM } = optics;
  const whole = wholeModel(optics);
  // Dropping the θf terms makes z read up to 1 % high.
  const axialUm = hasExactRays(optics.dish) ? 0 : 5 * offsetMm.z;
  const floor = eachAlignment(optics, (factors) =>
    Math.hypot(
      FOCUS_FLOOR_UM_PER_MM * wavelengthMm * Math.sqrt(whole.varianceOf(factors) * whole.terms[0].length),
      axialUm * factors[FOCUS_TERMS.indexOf("offsetZ")],
    ),
  );
  // How far an offset turns the beam depends a little on the feed's taper, which is taken to be the usual one.
  const [usual, flat] = [sensitivityOf(optics).slopePerM, integrateSensitivity(optics, false).slopePerM];
  const pointingArcmin = (along: "x" | "y"): number => {
    const changeRad = sum(AXES.map((axis) => 1e-3 * offsetMm[axis] * (usual[axis][along] - flat[axis][along])));
    return Math.hypot((0.001 * toWavelengthM(frequencyGHz)) / widthM, 0.3 * changeRad) / RAD_PER_ARCMIN;
  };
  return {
    ...floor,
    pointingArcmin: { x: pointingArcmin("x"), y: pointingArcmin("y") },
    illuminationM: { x: 0.001 * widthM, y: 0.001 * widthM, r0: 0.0035 * widthM },
    mapUm: MAP_FLOOR_UM_PER_MM * wavelengthMm,
  };
}

/** An error ΔR in a transmitter's range moves the focus by ΔR/R of the refocus that the range needs. */
export function rangeErrors({ optics, options: { transmitter }, region, model }: Fitted): Alignment[] {
  if (!transmitter) return [];
  const { rangeM, rangeUncertaintyM = DEFAULT_RANGE_ERROR * rangeM } = transmitter;
  // d(-r²/2R) = r² ΔR / 2R²
  const changeUm = scaled(curvatureTerm(region), (1e6 * rangeUncertaintyM) / (2 * rangeM ** 2));
  return [alignmentOf(optics, model.solve(changeUm))];
}

/** An ambiguous patch is as likely as not to be a turn out. Gives what that does to the fit, and to the mean square. */
export function wrapErrors({
  optics,
  average,
  region,
  model,
  patches,
}: Fitted): { alignment: Alignment; meanSquareUm2: number }[] {
  const wavelengthUm = 1e6 * toWavelengthM(average.frequencyGHz);
  return patches
    .filter(({ state }) => state === "ambiguous")
    .map(({ pixels, areaFraction }) => {
      const map = new Float32Array(region.axisM.length ** 2);
      for (const pixel of pixels)
        map[pixel] = (0.5 * wavelengthUm * areaFraction * region.pixels.length) / pixels.length;
      return {
        alignment: alignmentOf(optics, model.solve(gather(map, region))),
        meanSquareUm2: areaFraction * (wavelengthUm / 4) ** 2,
      };
    });
}
