import type { PixelSet } from "../imaging/map-grid.ts";
import {
  ABOVE_ZERO,
  filled,
  indicesWithin,
  mesh,
  product,
  quotient,
  roots,
  tabulate,
  take,
  truncated,
  weightedSum,
} from "../numerics/arrays.ts";
import { type Grid, squareGrid } from "../numerics/grid-transform.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { fromRows, scaledColumns, timesMatrix, toRows } from "../numerics/matrix.ts";
import { groupSums } from "../numerics/statistics.ts";
import type { Points } from "../telescope/rays.ts";

const BLOCKS_ACROSS = 24;

/** The fit region in a few hundred squares. Smooth terms and their errors are found far faster from these. */
export interface Blocks extends Points {
  /** All the squares, in units of the map's width, and which of them hold any of the region. */
  grid: Grid;
  cells: Int32Array;
  /** The number of the region's pixels in each. */
  counts: Float64Array;
  /** Each block's mean of values at the region's pixels. */
  average(values: Float64Array): Float64Array;
}

export function blocksOf({ axisM, pixels, xM, yM }: PixelSet): Blocks {
  const side = axisM.length;
  const stride = Math.ceil(side / BLOCKS_ACROSS);
  const across = Math.ceil(side / stride);
  const inset = (across * stride - side) >> 1;
  const blockAt = tabulate(side, (i) => Math.floor((i + inset) / stride));
  const { x: columns, y: rows } = mesh(blockAt, blockAt);
  const cell = truncated(take(weightedSum([rows, columns], [across, 1]), pixels));
  const allCounts = groupSums(filled(cell.length, 1), cell, across ** 2);
  const cells = indicesWithin(allCounts, ABOVE_ZERO);
  const counts = take(allCounts, cells);
  const average = (values: Float64Array): Float64Array =>
    quotient(take(groupSums(values, cell, across ** 2), cells), counts);
  return { xM: average(xM), yM: average(yM), grid: squareGrid(across, stride / (side - 1)), cells, counts, average };
}

/** For each term, the weights that give its least-squares coefficient from the blocks' means. */
export function estimators({ counts }: Blocks, terms: Float64Array[]): Float64Array[] {
  const weights = roots(counts);
  const model = new LinearModel(terms.map((term) => product(term, weights)));
  return toRows(scaledColumns(timesMatrix(model.covariance, fromRows(model.terms)), weights));
}
