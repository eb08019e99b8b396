import { difference, valuesWithin } from "../numerics/arrays.ts";
import type { Axis, Grid } from "../numerics/grid-transform.ts";
import { floats } from "../numerics/scratch.ts";
import { median } from "../numerics/statistics.ts";
import type { Directions } from "./beam-samples.ts";

/** In beams. An error of this size turns the phase at the rim by 0.01 rad, for that one sample. */
const TOLERANCE = 0.004;
/** Visits to the source may lie between the points, as on an even grid. */
const VISIT_RADIUS = 0.3;
const MIN_STEP = 0.2;

export interface GridPlaces {
  grid: Grid;
  /** Each sample's cell, and -1 for a visit that lies between the points. */
  cell: Int32Array;
}

/** The evenly spaced grid that the samples lie on, if there is one that they fill a fair part of. */
export function findGrid({ u, v }: Directions): GridPlaces | undefined {
  const x = findAxis(awayFromVisits(u, v));
  const y = x && findAxis(awayFromVisits(v, u));
  if (!x || !y || x.count * y.count > 4 * u.length) return undefined;
  const cell = new Int32Array(u.length);
  let between = -1;
  for (let i = 0; i < u.length; i++) {
    const [column, row] = [placeOn(x, u[i]), placeOn(y, v[i])];
    cell[i] = column < 0 || row < 0 ? -1 : row * x.count + column;
    if (cell[i] >= 0) continue;
    if (between < 0) between = i;
    const isVisit = Math.hypot(u[i], v[i]) < VISIT_RADIUS;
    if (!isVisit || Math.hypot(u[i] - u[between], v[i] - v[between]) > TOLERANCE) return undefined;
  }
  return { grid: { x, y }, cell };
}

function awayFromVisits(along: Float64Array, across: Float64Array): Float64Array {
  const kept = floats(along.length);
  let count = 0;
  for (let i = 0; i < along.length; i++) {
    const isNew = count === 0 || kept[count - 1] !== along[i];
    if (isNew && along[i] ** 2 + across[i] ** 2 >= VISIT_RADIUS ** 2) kept[count++] = along[i];
  }
  return kept.subarray(0, count).sort();
}

function findAxis(sorted: Float64Array): Axis | undefined {
  const roughStep = median(valuesWithin(difference(sorted.subarray(1), sorted), 2 * TOLERANCE));
  if (roughStep < MIN_STEP) return undefined;
  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  const steps = Math.round((last - first) / roughStep);
  return { count: steps + 1, step: (last - first) / steps, centre: (first + last) / 2 };
}

function placeOn({ count, step, centre }: Axis, at: number): number {
  const exact = (at - centre) / step + (count - 1) / 2;
  const place = Math.floor(exact + 0.5);
  return Math.abs(exact - place) * step <= TOLERANCE && place < count ? place : -1;
}
