import { addScaled } from "./arrays";
import { Floats, from, Integers, isIndex } from "./types";

/** The four knots and weights of the cubic Hermite spline at each time. */
export function splineTaps(
  knots: Integers,
  weights: Floats,
  knotTimes: Floats,
  knotCount: i32,
  times: Floats,
  count: i32,
): void {
  const last = knotCount - 1;
  for (let i = 0, k = 0; i < count; i++) {
    while (k < last - 1 && times[i] > knotTimes[k + 1]) k++;
    while (k > 0 && times[i] < knotTimes[k]) k--;
    const before = max(0, k - 1);
    const next = min(last, k + 1);
    const after = min(last, k + 2);
    const span = knotTimes[next] - knotTimes[k];
    const t = span > 0 ? Math.min(1, Math.max(0, (times[i] - knotTimes[k]) / span)) : 0;
    const rise = t * t * (3 - 2 * t);
    const startSlope = span > 0 ? (t * (1 - t) * (1 - t) * span) / (knotTimes[next] - knotTimes[before]) : 0;
    const endSlope = span > 0 ? (t * t * (t - 1) * span) / (knotTimes[after] - knotTimes[k]) : 0;
    const at = 4 * i;
    knots[at] = before;
    knots[at + 1] = k;
    knots[at + 2] = next;
    knots[at + 3] = after;
    weights[at] = -startSlope;
    weights[at + 1] = 1 - rise - endSlope;
    weights[at + 2] = rise + startSlope;
    weights[at + 3] = endSlope;
  }
}

/** The sum of four weights times the values that they name, for each result. */
export function sumTaps(
  result: Floats,
  count: i32,
  weights: Floats,
  taps: Integers,
  values: Floats,
  length: i32,
): void {
  for (let i = 0, at = 0; i < count; i++, at += 4) {
    result[i] =
      tap(weights, taps, at, values, length) +
      tap(weights, taps, at + 1, values, length) +
      tap(weights, taps, at + 2, values, length) +
      tap(weights, taps, at + 3, values, length);
  }
}

function tap(weights: Floats, taps: Integers, at: i32, values: Floats, length: i32): f64 {
  return isIndex(taps[at], length) ? weights[at] * values[taps[at]] : f64.NaN;
}

/** The element at or before a place, and never the last. */
function cellOf(place: f64, length: i32): i32 {
  return max(0, min(length - 2, i32(place)));
}

export function lookUp(result: Floats, table: Floats, length: i32, places: Floats, count: i32): void {
  for (let i = 0; i < count; i++) {
    const cell = cellOf(places[i], length);
    result[i] = table[cell] + (places[i] - cell) * (table[cell + 1] - table[cell]);
  }
}

export function bilinear(result: Floats, map: Floats, side: i32, columns: Floats, rows: Floats, count: i32): void {
  for (let i = 0; i < count; i++) {
    const column = cellOf(columns[i], side);
    const row = cellOf(rows[i], side);
    const u = columns[i] - column;
    const v = rows[i] - row;
    const p = row * side + column;
    result[i] = (map[p] * (1 - u) + map[p + 1] * u) * (1 - v) + (map[p + side] * (1 - u) + map[p + side + 1] * u) * v;
  }
}

/** Adds a square map, convolved down its columns with a kernel of 2 · reach + 1 weights. */
export function addConvolved(target: Floats, map: Floats, side: i32, kernel: Floats, reach: i32): void {
  for (let row = 0; row < side; row++) {
    for (let k = max(0, row - reach); k <= min(side - 1, row + reach); k++) {
      addScaled(from(target, row * side), from(map, k * side), side, kernel[k - row + reach]);
    }
  }
}
