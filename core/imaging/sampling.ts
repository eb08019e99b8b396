import { addScaled, product, reciprocalOrZero, tabulate } from "../numerics/arrays.ts";
import { timesReal } from "../numerics/complex.ts";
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
  const places = (step: number): Float64Array => tabulate(size, (i) => (i / size - 0.5) / step);
  return {
    x: places(x.step),
    y: places(y.step),
    forward: (field) => fromCells(toSamples(field), cell),
    adjoint: (values) => toField(sumByCell(values, cell, cellCount)),
    normal(weights, cellWeights) {
      const totals = groupSums(weights, cell, cellCount);
      addScaled(totals, cellWeights, 1);
      const result = floats(2 * size * size);
      return (field) => toField(timesReal(toSamples(field), totals), result);
    },
    forwardToCells: (field) => toSamples(field),
    toCells: (values) => sumByCell(values, cell, cellCount),
    uniformWeights: (weights) => product(weights, reciprocalOrZero(atCells(groupSums(weights, cell, cellCount), cell))),
  };
}

function atCells(totals: Float64Array, cell: Int32Array): Float64Array {
  const values = floats(cell.length);
  for (let i = 0; i < cell.length; i++) if (cell[i] >= 0) values[i] = totals[cell[i]];
  return values;
}

function fromCells(beam: Float64Array, cell: Int32Array): Float64Array {
  const values = floats(2 * cell.length);
  for (let i = 0; i < cell.length; i++) {
    if (cell[i] < 0) continue;
    values[2 * i] = beam[2 * cell[i]];
    values[2 * i + 1] = beam[2 * cell[i] + 1];
  }
  return values;
}

function sumByCell(values: Float64Array, cell: Int32Array, cellCount: number): Float64Array {
  const beam = floats(2 * cellCount);
  for (let i = 0; i < cell.length; i++) {
    if (cell[i] < 0) continue;
    beam[2 * cell[i]] += values[2 * i];
    beam[2 * cell[i] + 1] += values[2 * i + 1];
  }
  return beam;
}
