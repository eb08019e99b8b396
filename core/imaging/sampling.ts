import { addScaled, evenlySpaced, product, reciprocalOrZero, takeOrZero } from "../numerics/arrays.ts";
import { complexGroupSums, takeComplex, timesReal } from "../numerics/complex.ts";
import { blockTransform, powerOfTwoAtLeast } from "../numerics/fourier.ts";
import { floats } from "../numerics/scratch.ts";
import { groupSums } from "../numerics/statistics.ts";
import type { GridPlaces } from "./find-grid.ts";

/**
 * The measurement equation between a square aperture field and a scan's samples, which also reaches the cells of the
 * scan's grid. It is scaled so that the adjoint is the inverse when each cell holds samples of total weight 1.
 */
export interface Sampling {
  /** The places of the field's columns and rows, in units of D. */
  x: Float64Array;
  y: Float64Array;
  forward(field: Float64Array): Float64Array;
  adjoint(values: Float64Array): Float64Array;
  /** field ↦ adjoint(weights · forward(field)), plus the same for the cells. */
  normal(weights: Float64Array, cellWeights: Float64Array): (field: Float64Array) => Float64Array;
  forwardToCells(field: Float64Array): Float64Array;
  /** forwardToCells(adjoint(values)). */
  toCells(values: Float64Array): Float64Array;
  /** Each weight over the total weight in one cell's area around its sample. */
  uniformWeights(weights: Float64Array): Float64Array;
}

/** Room for the solve to extend the beam into. */
const PADDING = 1.2;

/** The fast path, for samples that lie on the cells: plain FFTs. */
export function gridSampling({ grid: { x, y }, cell }: GridPlaces): Sampling {
  const size = powerOfTwoAtLeast(Math.max(32, PADDING * Math.max(x.count, y.count)));
  // Which cell is the origin only tilts the field's phase, and that changes neither its extent nor its fit.
  const block = { columns: x.count, rows: y.count, originColumn: x.count >> 1, originRow: y.count >> 1 };
  const { toField, toSamples } = blockTransform(block, size);
  const cellCount = x.count * y.count;
  const places = (step: number): Float64Array => evenlySpaced(size, -0.5 / step, 1 / (size * step));
  return {
    x: places(x.step),
    y: places(y.step),
    forward: (field) => takeComplex(toSamples(field), cell),
    adjoint: (values) => toField(complexGroupSums(values, cell, cellCount)),
    normal(weights, cellWeights) {
      const totals = groupSums(weights, cell, cellCount);
      addScaled(totals, cellWeights, 1);
      const result = floats(2 * size * size);
      return (field) => toField(timesReal(toSamples(field), totals), result);
    },
    forwardToCells: (field) => toSamples(field),
    toCells: (values) => complexGroupSums(values, cell, cellCount),
    uniformWeights: (weights) =>
      product(weights, reciprocalOrZero(takeOrZero(groupSums(weights, cell, cellCount), cell))),
  };
}
