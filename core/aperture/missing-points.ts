import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { type Beam, CELL, cellsThatAre, resolutionM, stepsFromBoresight } from "../beam/beam.ts";
import { scaled } from "../numerics/arrays.ts";
import { powerAt, scaleEach } from "../numerics/complex.ts";
import { blockTransform } from "../numerics/fourier.ts";
import { dot, mean, sum } from "../numerics/statistics.ts";
import type { Dish } from "../telescope/schema.ts";
import type { AperturePlane } from "./plane.ts";

/** Beyond this many, nearest the peak first, points are faint and are left to the blockage iteration. */
const MOST_SOLVED = 200;

/** The weight on the field outside rises gently from the rim, so that the rim's ringing counts for little. */
const RISE_ELEMENTS = 2;

export interface GapSolver {
  cells: number[];
  /** The RMS value expected in each of the cells, from the cells around it. */
  expected: number[];
  /** Sets the cells in place. Where the data cannot decide they lean toward `prior`, one complex value a cell. */
  fill(values: Float64Array, prior?: Float64Array): void;
}

/** Damped least squares for the missing values that leave the least field outside the dish. */
export function gapSolver(dish: Dish, beam: Beam, plane: AperturePlane, thermalNoise: number): GapSolver {
  const { grid } = beam;
  const cells = [...cellsThatAre(beam, CELL.missing)]
    .sort((a, b) => stepsFromBoresight(grid, a) - stepsFromBoresight(grid, b))
    .slice(0, MOST_SOLVED);
  if (!cells.length) return { cells, expected: [], fill: () => {} };

  const weight = outsideWeight(dish, beam, plane);
  const { size } = plane;
  const ones = new Float64Array(2 * weight.length).map((_, i) => 1 - (i % 2));
  const coupling = blockTransform({ columns: size, rows: size, originColumn: 0, originRow: 0 }, size).toSamples(
    scaleEach(ones, weight),
  );
  const between = (a: number, b: number): number => {
    const column = ((a % grid.columns) - (b % grid.columns)) & (size - 1);
    const row = (Math.floor(a / grid.columns) - Math.floor(b / grid.columns)) & (size - 1);
    return coupling[2 * (row * size + column)];
  };

  const expected = cells.map((cell) => Math.max(thermalNoise, levelAround(beam, cell)));
  // Errors in the measured neighbours grow with the signal, so some damping stays even without thermal noise.
  const damping = expected.map((level) => 1e-4 + 2 * (thermalNoise / level) ** 2);
  const normal = new Matrix(cells.map((a, i) => cells.map((b, j) => between(a, b) + (i === j ? damping[i] : 0))));
  const solver = new CholeskyDecomposition(normal.add(normal.transpose()).div(2));

  return {
    cells,
    expected,
    fill(values, prior = new Float64Array(2 * cells.length)) {
      for (const cell of cells) values.fill(0, 2 * cell, 2 * cell + 2);
      const leak = plane.toSamples(scaleEach(plane.toField(values), weight));
      const wanted = cells.map((cell, i) =>
        [0, 1].map((part) => damping[i] * prior[2 * i + part] - leak[2 * cell + part]),
      );
      const solved = solver.solve(new Matrix(wanted));
      for (const [i, cell] of cells.entries()) values.set(solved.getRow(i), 2 * cell);
    },
  };
}

export function outsideWeight(dish: Dish, beam: Beam, { radiusM }: AperturePlane): Float64Array {
  const riseM = RISE_ELEMENTS * resolutionM(beam);
  return smoothStep(scaled(radiusM, 1 / riseM, -dish.diameterM / 2 / riseM));
}

function smoothStep(values: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) {
    const share = Math.min(1, Math.max(0, values[i]));
    values[i] = share * share * (3 - 2 * share);
  }
  return values;
}

/** The RMS of the measured cells that are as far from the peak, or the beam's whole strength at the peak itself. */
function levelAround({ grid, cells, values }: Beam, cell: number): number {
  const steps = stepsFromBoresight(grid, cell);
  if (steps < 0.9) return Math.max(1, Math.sqrt(dot(values, values)));
  const reach = Math.ceil(steps) + 1;
  const powers: number[] = [];
  for (let row = Math.max(0, grid.originRow - reach); row <= Math.min(grid.rows - 1, grid.originRow + reach); row++) {
    const last = Math.min(grid.columns - 1, grid.originColumn + reach);
    for (let column = Math.max(0, grid.originColumn - reach); column <= last; column++) {
      const other = row * grid.columns + column;
      const beyond = stepsFromBoresight(grid, other) - steps;
      if (cells[other] === CELL.measured && beyond > -0.6 && beyond < 0.3) powers.push(powerAt(values, other));
    }
  }
  return Math.sqrt(sum(powers) > 0 ? mean(powers) : dot(values, values) / (1 + steps * steps));
}
