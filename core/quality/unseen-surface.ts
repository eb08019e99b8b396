import { type Alignment, alignmentReader, focusModel } from "../fitting/fit-focus.ts";
import { type PixelSet, pixelsBetween } from "../imaging/map-grid.ts";
import { scaled, tabulate } from "../numerics/arrays.ts";
import type { LinearModel } from "../numerics/least-squares.ts";
import { dot } from "../numerics/statistics.ts";
import { perAxis } from "../results/vectors.ts";
import type { Dish } from "../telescope/schema.ts";

/** Blocks about as wide as the masked rim, whose roughness they stand for. */
const BLOCKS_ACROSS = 12;
const COARSE_PIXELS = 41;

/**
 * On a rough dish the best focus depends on which part is fitted. This is the standard deviation of the difference
 * from a fit to the whole dish, if the masked part is as rough as the rest. `realShare` is the part of the map's
 * variance that is not noise.
 */
export function unseenSurfaceError(
  dish: Dish,
  region: PixelSet,
  model: LinearModel,
  surfaceUm: Float64Array,
  realShare: number,
): Alignment {
  const pixelM2 = (region.axisM[1] - region.axisM[0]) ** 2;
  const totalsUm = scaled(blockTotals(surfaceUm, region.xM, region.yM, dish.diameterM), 2);
  const densityUm2M2 = (realShare * pixelM2 * dot(totalsUm, totalsUm)) / surfaceUm.length;

  const coarseM = [...tabulate(COARSE_PIXELS, (i) => ((i + 0.5) / COARSE_PIXELS - 0.5) * dish.diameterM)];
  const whole = focusModel(dish, pixelsBetween(coarseM, dish.secondaryDiameterM / 2, dish.diameterM / 2));
  const coarseM2 = (dish.diameterM / COARSE_PIXELS) ** 2;
  const units = model.terms.map((_, j) => model.terms.map((_term, k) => (k === j ? 1 : 0))).map(alignmentReader(dish));
  const deviation = (value: (alignment: Alignment) => number): number => {
    const shares = units.map(value);
    // A fit to a part differs from the fit to the whole by the difference of their variances.
    return Math.sqrt(
      densityUm2M2 * Math.max(0, model.varianceOf(shares) / pixelM2 - whole.varianceOf(shares) / coarseM2),
    );
  };
  return {
    secondaryOffsetMm: perAxis((axis) => deviation((alignment) => alignment.secondaryOffsetMm[axis])),
    pointingArcmin: {
      x: deviation(({ pointingArcmin }) => pointingArcmin.x),
      y: deviation(({ pointingArcmin }) => pointingArcmin.y),
    },
  };
}

function blockTotals(values: Float64Array, xM: Float64Array, yM: Float64Array, widthM: number): Float64Array {
  const totals = new Float64Array(BLOCKS_ACROSS ** 2);
  const perM = (BLOCKS_ACROSS - 1e-9) / widthM;
  for (let i = 0; i < values.length; i++) {
    totals[(((yM[i] + widthM / 2) * perM) | 0) * BLOCKS_ACROSS + (((xM[i] + widthM / 2) * perM) | 0)] += values[i];
  }
  return totals;
}
