import { LIMITS } from "../formats/limits.ts";
import { ABOVE_ZERO, absolute, filled, indicesWithin, lengths, maskWithin, mesh, take } from "../numerics/arrays.ts";
import { type Grid, placesOn, squareGrid } from "../numerics/grid-transform.ts";
import { floats, floatsFrom } from "../numerics/scratch.ts";
import { groupSums, quantile } from "../numerics/statistics.ts";
import type { BeamSamples, Directions } from "./beam-samples.ts";
import type { GridPlaces } from "./find-grid.ts";

/** What is known of each cell. A missing one lies inside the scan but has no sample near it. */
export const CELL = { outside: 0, measured: 1, missing: 2 } as const;

/** Samples off a grid are imaged on one whose step shows the aperture with a quarter to spare. */
export const IRREGULAR_STEP = 0.8;
/** A sample tells the beam this far around it, in beams. */
const SAMPLE_REACH = 0.8;
/** Cells beyond the scan, for the solve to extend the beam into. */
const MARGIN_CELLS = 3;
/** A cell is well inside the scan if this fraction of the 5 x 5 around it is measured. A slew's lone track is not. */
const MIN_FILL = 0.75;
const DIRECTION_COUNT = 32;
const COSINES = Array.from({ length: DIRECTION_COUNT }, (_, k) => Math.cos((2 * Math.PI * k) / DIRECTION_COUNT));
const SINES = COSINES.map((_, k) => COSINES[(k + 0.75 * DIRECTION_COUNT) % DIRECTION_COUNT]);

/** The part of the beam that the map is made from. */
export interface Coverage {
  grid: Grid;
  cells: Uint8Array;
  /** How far the scan reaches from the boresight toward +u, +v, -u and -v. */
  reach: number[];
  /** Whether the far side of a lopsided scan is left out, in u and in v. */
  trimmed: [boolean, boolean];
}

export function cellDirections({ x, y }: Grid): Directions {
  const { x: u, y: v } = mesh(placesOn(x), placesOn(y));
  return { u, v };
}

export function cellsThatAre({ cells }: Pick<Coverage, "cells">, state: number): Int32Array {
  return cells.includes(state) ? indicesWithin(floatsFrom(cells), state, state) : new Int32Array();
}

/** The number of resolution elements across the dish, along the coarser axis. */
export function elementsAcross({ grid: { x, y }, cells }: Pick<Coverage, "grid" | "cells">): number {
  if (!cells.includes(CELL.outside)) return Math.min(x.count * x.step, y.count * y.step);
  const [columns, rows] = [new Uint8Array(x.count), new Uint8Array(y.count)];
  let count = 0;
  for (let cell = 0; cell < cells.length; cell++) {
    if (cells[cell] === CELL.outside) continue;
    columns[cell % x.count] = rows[(cell / x.count) | 0] = 1;
    count++;
  }
  const [width, height] = [columns, rows].map((used) => used.lastIndexOf(1) - used.indexOf(1) + 1);
  return Math.min(width * x.step, height * y.step) * Math.sqrt(count / (width * height));
}

export function gridCoverage({ grid, cell }: GridPlaces, samples: BeamSamples): Coverage {
  const measured = new Uint8Array(
    maskWithin(groupSums(samples.weights, cell, grid.x.count * grid.y.count), ABOVE_ZERO),
  );
  const reach = [1, -1].flatMap((side) =>
    [grid.x, grid.y].map(({ count, step, centre }) => ((count - 1) * step) / 2 + side * centre),
  );
  const isBalanced = reach.every((own, k) => own <= balancedReach(reach[(k + 2) % 4], grid.x.step));
  if (isBalanced && !measured.includes(0)) return { grid, cells: measured, reach, trimmed: [false, false] };
  return outline(grid, measured, samples);
}

export function irregularCoverage(samples: BeamSamples): Coverage {
  // The slew to the first row may come from far outside the map.
  const away = indicesWithin(lengths(samples.u, samples.v), 1);
  const bulk = Math.max(...[samples.u, samples.v].map((at) => quantile(absolute(take(at, away)), 0.8)));
  const wide = gridReaching(Math.min(2 * bulk + 2, LIMITS.resolutionElements));
  const rough = outline(wide, measuredCells(wide, samples), samples);
  const { u, v } = cellDirections(wide);
  const farthest = rough.cells.reduce(
    (max, state, i) => Math.max(max, state && Math.abs(u[i]), state && Math.abs(v[i])),
    0,
  );

  const grid = gridReaching(farthest);
  const inset = (wide.x.count - grid.x.count) / 2;
  if (inset < 0) return rough;
  const cells = new Uint8Array(grid.x.count ** 2);
  for (let row = 0; row < grid.y.count; row++) {
    const start = (row + inset) * wide.x.count + inset;
    cells.set(rough.cells.subarray(start, start + grid.x.count), row * grid.x.count);
  }
  return { ...rough, grid, cells };
}

function gridReaching(beams: number): Grid {
  return squareGrid(2 * (Math.round(beams / IRREGULAR_STEP) + MARGIN_CELLS) + 1, IRREGULAR_STEP);
}

function measuredCells({ x: { count, step } }: Grid, { u, v, weights }: BeamSamples): Uint8Array {
  const measured = new Uint8Array(count * count);
  const reach = SAMPLE_REACH / step;
  for (let i = 0; i < u.length; i++) {
    const [x, y] = [u[i] / step + (count - 1) / 2, v[i] / step + (count - 1) / 2];
    if (weights[i] === 0 || Math.min(x, y) < reach || Math.max(x, y) > count - 1 - reach) continue;
    for (let row = Math.ceil(y - reach); row <= y + reach; row++) {
      for (let column = Math.ceil(x - reach); column <= x + reach; column++) {
        if ((column - x) ** 2 + (row - y) ** 2 <= reach * reach) measured[row * count + column] = 1;
      }
    }
  }
  return measured;
}

/** A scan that reaches much further on one side turns edges in amplitude into false phase, so that side is cut. */
function balancedReach(oppositeReach: number, step: number): number {
  return 1.1 * oppositeReach + 1.1 * step;
}

/** The scan's convex outline, held as its reach in each of DIRECTION_COUNT directions. */
function outline(grid: Grid, measured: Uint8Array, samples: BeamSamples): Coverage {
  const { x, y } = grid;
  const at = cellDirections(grid);
  const inner = reachOf(at, wellInside(measured, x.count, y.count));
  const sampled = reachOf(samples, samples.weights);
  const outer = inner.map((own, k) =>
    Math.min(own + 2 * (x.step * Math.abs(COSINES[k]) + y.step * Math.abs(SINES[k])), sampled[k]),
  );
  const balanced = outer.map((own, k) =>
    Math.min(own, balancedReach(outer[(k + DIRECTION_COUNT / 2) % DIRECTION_COUNT], x.step)),
  );
  const slack = 0.25 * Math.min(x.step, y.step);
  const cells = measured.map((isMeasured, i) => {
    if (!isWithin(balanced, at.u[i], at.v[i], slack)) return CELL.outside;
    if (isMeasured) return CELL.measured;
    return isWithin(inner, at.u[i], at.v[i], 0) ? CELL.missing : CELL.outside;
  });
  const axes = [0, 1, 2, 3].map((quarter) => (quarter * DIRECTION_COUNT) / 4);
  const cut = axes.map((k) => outer[k] > balanced[k] + x.step);
  return { grid, cells, reach: axes.map((k) => outer[k]), trimmed: [cut[0] || cut[2], cut[1] || cut[3]] };
}

function wellInside(measured: Uint8Array, columns: number, rows: number): Float64Array {
  const inside = floats(measured.length);
  for (let row = 2; row < rows - 2; row++) {
    for (let column = 2; column < columns - 2; column++) {
      let count = 0;
      for (let k = 0; k < 25; k++) count += measured[(row + ((k / 5) | 0) - 2) * columns + column + (k % 5) - 2];
      if (count >= 25 * MIN_FILL) inside[row * columns + column] = 1;
    }
  }
  return inside;
}

function reachOf({ u, v }: Directions, weights: Float64Array): Float64Array {
  const reach = filled(DIRECTION_COUNT, Number.NEGATIVE_INFINITY);
  for (let i = 0; i < u.length; i++) {
    if (weights[i] === 0) continue;
    for (let k = 0; k < DIRECTION_COUNT; k++) {
      const along = u[i] * COSINES[k] + v[i] * SINES[k];
      if (along > reach[k]) reach[k] = along;
    }
  }
  return reach;
}

function isWithin(reach: Float64Array, u: number, v: number, slack: number): boolean {
  for (let k = 0; k < DIRECTION_COUNT; k++) if (u * COSINES[k] + v * SINES[k] > reach[k] + slack + 1e-9) return false;
  return true;
}
