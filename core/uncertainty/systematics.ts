import type { Fitted } from "../fitting/fit-average.ts";
import { type Alignment, alignmentOf, eachAlignment, focusModel } from "../fitting/fit-focus.ts";
import { gather, pixelsBetween } from "../imaging/map-grid.ts";
import { addScaled, scaled, tabulate, truncated } from "../numerics/arrays.ts";
import { floatsFrom } from "../numerics/scratch.ts";
import { dot, groupSums } from "../numerics/statistics.ts";
import { RAD_PER_ARCMIN, toWavelengthM } from "../numerics/units.ts";
import { curvatureTerm } from "../telescope/aberrations.ts";
import { beamDeviationPerM } from "../telescope/sensitivity.ts";

// The uncertainties that remain however good the samples are. Each is one standard deviation.

/** Blocks about as wide as the masked rim, whose roughness they stand for. */
const BLOCKS_ACROSS = 12;
const COARSE_PIXELS = 41;
/** Per millimetre of wavelength. */
const MAP_FLOOR_UM_PER_MM = 0.8;
const DEFAULT_RANGE_ERROR = 0.001;

/**
 * On a rough dish the best focus depends on which part is fitted. This is the likely difference from a fit to the whole
 * dish, if the masked part is as rough as the rest. `realFraction` is the part of the map's variance that is not noise.
 */
export function maskedSurfaceError({ dish, region, model, focus }: Fitted, realFraction: number): Alignment {
  const pixelM2 = (region.axisM[1] - region.axisM[0]) ** 2;
  // Astigmatism goes on smoothly under the mask, and so says nothing of what lies there.
  const totalsUm = scaled(blockTotals(focus.roughnessUm, region.xM, region.yM, dish.diameterM), 2);
  const densityUm2M2 = (realFraction * pixelM2 * dot(totalsUm, totalsUm)) / region.pixels.length;

  const coarseM = [...tabulate(COARSE_PIXELS, (i) => ((i + 0.5) / COARSE_PIXELS - 0.5) * dish.diameterM)];
  const whole = focusModel(dish, pixelsBetween(coarseM, dish.secondaryDiameterM / 2, dish.diameterM / 2));
  const coarseM2 = (dish.diameterM / COARSE_PIXELS) ** 2;
  // A fit to a part differs from the fit to the whole by the difference of their variances.
  return eachAlignment(dish, (factors) =>
    Math.sqrt(densityUm2M2 * Math.max(0, model.varianceOf(factors) / pixelM2 - whole.varianceOf(factors) / coarseM2)),
  );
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
  dish,
  average: { frequencyGHz },
  focus: { secondaryOffsetMm: offsetMm },
}: Fitted): MethodError {
  const wavelengthMm = 1000 * toWavelengthM(frequencyGHz);
  const lateralMm = 0.002 * wavelengthMm;
  // Dropping the θf terms makes z read up to 1 % high.
  const isExact = dish.magnification !== undefined || dish.optics === "prime-focus";
  const axialMm = Math.hypot(0.0005 * wavelengthMm, isExact ? 0 : 0.005 * offsetMm.z);
  const pointingArcmin = (0.001 * toWavelengthM(frequencyGHz)) / dish.diameterM / RAD_PER_ARCMIN;
  // How far a lateral offset turns the beam depends a little on the feed's taper, which is taken to be the usual one.
  const arcminPerMm = (0.3e-3 * (beamDeviationPerM(dish, true) - beamDeviationPerM(dish, false))) / RAD_PER_ARCMIN;
  return {
    secondaryOffsetMm: { x: lateralMm, y: lateralMm, z: axialMm },
    pointingArcmin: {
      x: Math.hypot(pointingArcmin, arcminPerMm * offsetMm.x),
      y: Math.hypot(pointingArcmin, arcminPerMm * offsetMm.y),
    },
    illuminationM: { x: 0.001 * dish.diameterM, y: 0.001 * dish.diameterM, r0: 0.0035 * dish.diameterM },
    mapUm: MAP_FLOOR_UM_PER_MM * wavelengthMm,
  };
}

/** An error ΔR in a transmitter's range moves z by ΔR/R of the refocus that the range needs. */
export function rangeErrorMm({ dish, options: { transmitter }, region, model }: Fitted): number {
  if (!transmitter) return 0;
  const { rangeM, rangeUncertaintyM = DEFAULT_RANGE_ERROR * rangeM } = transmitter;
  // d(-r²/2R) = r² ΔR / 2R²
  const changeUm = scaled(curvatureTerm(region), (1e6 * rangeUncertaintyM) / (2 * rangeM ** 2));
  return Math.abs(alignmentOf(dish, model.solve(changeUm)).secondaryOffsetMm.z);
}

/** An ambiguous patch is as likely as not to be a turn out. Gives what that does to the fit, and to the mean square. */
export function wrapErrors({
  dish,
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
        alignment: alignmentOf(dish, model.solve(gather(map, region))),
        meanSquareUm2: areaFraction * (wavelengthUm / 4) ** 2,
      };
    });
}
