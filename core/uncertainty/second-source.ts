import type { Fitted } from "../fitting/fit-average.ts";
import { outlierLimit } from "../flagging/flags.ts";
import { ringsOf } from "../imaging/beam-samples.ts";
import { cellDirections } from "../imaging/coverage.ts";
import { gather } from "../imaging/map-grid.ts";
import { difference, indicesWithin, lengths, maskWithin, product, scaled } from "../numerics/arrays.ts";
import { magnitudes } from "../numerics/complex.ts";
import { gridTransform, squareGrid } from "../numerics/grid-transform.ts";
import { floats, floatsFrom } from "../numerics/scratch.ts";
import { dot, groupMedians, MAD, sum } from "../numerics/statistics.ts";
import { pathUmPerRad } from "../numerics/units.ts";

/** In beams. A beam is 1.2 wide, so no peak falls between the directions that are tried. */
const STEP = 0.7;
/** Nearer the peak, in beams, a fringe in the amplitude cannot be told from the feed's own pattern. */
const MIN_RADIUS = 2;

/** A copy of the source at (u, v) beams, with `amplitude` times its field. */
export interface SecondSource {
  u: number;
  v: number;
  amplitude: number;
  /** The same for all the lone peaks together, in quadrature. A bad row leaves a line of them. */
  total: number;
}

/**
 * A reflection of the source puts no field past the rim. It multiplies the field by 1 + c · exp(-2πi (ux + vy)), which
 * makes equal fringes in amplitude and phase, and so a lone peak in their transform F. A fringe of the surface or of the
 * illumination alone makes two equal peaks, so the test is of |F(u, v)| - |F(-u, -v)|.
 */
export function findSecondSource({ optics, average, region, model, focus }: Fitted): SecondSource | undefined {
  const side = region.axisM.length;
  const amplitude = gather(average.amplitude, region);
  const imaginary = scaled(product(amplitude, focus.surfaceUm), 2 / pathUmPerRad(average.frequencyGHz));
  const total = sum(amplitude);
  const area = total ** 2 / dot(amplitude, amplitude) / (side - 1) ** 2;
  // The focus terms are smooth enough to stand for the illumination.
  model.remove(amplitude);
  const field = floats(2 * side ** 2);
  for (const [k, pixel] of region.pixels.entries()) {
    field[2 * pixel] = amplitude[k] / total;
    field[2 * pixel + 1] = imaginary[k] / total;
  }
  const grid = squareGrid(2 * Math.floor(optics.widthM / average.resolutionM / 2 / STEP) + 1, STEP);
  const sizes = magnitudes(gridTransform(field, squareGrid(side, 1 / (side - 1)), grid, 1));
  const opposite = floatsFrom(sizes).reverse();
  const excess = difference(sizes, opposite);

  const directions = cellDirections(grid);
  const rings = ringsOf({ ...directions, weights: maskWithin(lengths(directions.u, directions.v), MIN_RADIUS) });
  const variances = scaled(groupMedians(product(excess, excess), rings.index, rings.count), MAD.sigmas ** -2);
  const t = (cell: number): number => excess[cell] ** 2 / variances[rings.index[cell]] / 2;
  // A lone peak must also be well above its opposite. A ring holds π · radius independent pairs.
  const lone = [...indicesWithin(difference(excess, opposite), 0)];
  const peaks = lone.filter((cell) => t(cell) > outlierLimit(sizes.length / 4, Math.PI * rings.index[cell]));
  if (!peaks.length) return undefined;
  const best = peaks.reduce((a, b) => (excess[b] > excess[a] ? b : a));
  // Parseval's theorem, over the cells that would be significant alone.
  const power = sum(lone.map((cell) => (t(cell) > outlierLimit(1) ? excess[cell] ** 2 : 0))) * area * STEP ** 2;
  return {
    u: directions.u[best],
    v: directions.v[best],
    amplitude: excess[best],
    total: Math.max(excess[best], Math.sqrt(power)),
  };
}
