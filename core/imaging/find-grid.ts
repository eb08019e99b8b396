import {
  ABOVE_ZERO,
  absolute,
  clamped,
  concatenate,
  difference,
  indicesWithin,
  lengths,
  maskWithin,
  product,
  scaled,
  steps,
  take,
  truncated,
  valuesWithin,
  weightedSum,
} from "../numerics/arrays.ts";
import type { Axis, Grid } from "../numerics/grid-transform.ts";
import { floatsFrom } from "../numerics/scratch.ts";
import { largest, median } from "../numerics/statistics.ts";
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
  const [columns, rows] = [placesOnAxis(x, u), placesOnAxis(y, v)];
  const cell = truncated(weightedSum([rows.places, columns.places], [x.count, 1]));
  const between = indicesWithin(product(rows.isOnAxis, columns.isOnAxis), 0, 0);
  const [betweenU, betweenV] = [take(u, between), take(v, between)];
  const spread = largest(lengths(scaled(betweenU, 1, -betweenU[0]), scaled(betweenV, 1, -betweenV[0])));
  if (largest(lengths(betweenU, betweenV)) >= VISIT_RADIUS || spread > TOLERANCE) return undefined;
  for (const i of between) cell[i] = -1;
  return { grid: { x, y }, cell };
}

/** Sorted. Along a row one of the two does not change, and is taken once. */
function awayFromVisits(along: Float64Array, across: Float64Array): Float64Array {
  const away = take(along, indicesWithin(lengths(along, across), VISIT_RADIUS));
  const beforeChange = take(away, indicesWithin(absolute(steps(away)), ABOVE_ZERO));
  return concatenate(beforeChange, away.subarray(-1)).sort();
}

function findAxis(sorted: Float64Array): Axis | undefined {
  const roughStep = median(valuesWithin(steps(sorted), 2 * TOLERANCE));
  if (roughStep < MIN_STEP) return undefined;
  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  const stepCount = Math.round((last - first) / roughStep);
  return { count: stepCount + 1, step: (last - first) / stepCount, centre: (first + last) / 2 };
}

/** Each position's nearest point on the axis, and 1 where it lies on that. */
function placesOnAxis({ count, step, centre }: Axis, at: Float64Array): Record<"places" | "isOnAxis", Float64Array> {
  const exact = scaled(at, 1 / step, (count - 1) / 2 - centre / step);
  const places = floatsFrom(truncated(clamped(scaled(exact, 1, 0.5), 0, count - 1)));
  return { places, isOnAxis: maskWithin(difference(exact, places), -TOLERANCE / step, TOLERANCE / step) };
}
