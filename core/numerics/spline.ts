import { floats } from "./scratch.ts";

/** Knots that one value depends on. */
export const SPLINE_TAPS = 4;

/** A cubic spline as a linear map: the value at time i is the sum over taps of weights[4i + tap] · knot[knots[4i + tap]]. */
export interface Spline {
  knots: Int32Array;
  weights: Float64Array;
}

/**
 * The cubic Hermite spline through knots at ascending times, held level beyond the first and last. Its slope at a knot
 * is that of the chord between its neighbours, so one bad knot spoils only the four intervals around it.
 */
export function splineAt(knotTimes: Float64Array, times: Float64Array): Spline {
  const knots = new Int32Array(SPLINE_TAPS * times.length);
  const weights = floats(knots.length);
  const last = knotTimes.length - 1;
  for (let i = 0, k = 0; i < times.length; i++) {
    while (k < last - 1 && times[i] > knotTimes[k + 1]) k++;
    while (k > 0 && times[i] < knotTimes[k]) k--;
    const before = Math.max(0, k - 1);
    const next = Math.min(last, k + 1);
    const after = Math.min(last, k + 2);
    const span = knotTimes[next] - knotTimes[k];
    const t = span > 0 ? Math.min(1, Math.max(0, (times[i] - knotTimes[k]) / span)) : 0;
    const rise = t * t * (3 - 2 * t);
    const startSlope = span > 0 ? (t * (1 - t) * (1 - t) * span) / (knotTimes[next] - knotTimes[before]) : 0;
    const endSlope = span > 0 ? (t * t * (t - 1) * span) / (knotTimes[after] - knotTimes[k]) : 0;
    const at = SPLINE_TAPS * i;
    knots[at] = before;
    knots[at + 1] = k;
    knots[at + 2] = next;
    knots[at + 3] = after;
    weights[at] = -startSlope;
    weights[at + 1] = 1 - rise - endSlope;
    weights[at + 2] = rise + startSlope;
    weights[at + 3] = endSlope;
  }
  return { knots, weights };
}

export function interpolate({ knots, weights }: Spline, knotValues: Float64Array): Float64Array {
  const values = floats(knots.length / SPLINE_TAPS);
  for (let i = 0, at = 0; i < values.length; i++, at += SPLINE_TAPS) {
    values[i] =
      weights[at] * knotValues[knots[at]] +
      weights[at + 1] * knotValues[knots[at + 1]] +
      weights[at + 2] * knotValues[knots[at + 2]] +
      weights[at + 3] * knotValues[knots[at + 3]];
  }
  return values;
}

/** Linear interpolation in a table of values at 0, step, 2·step and so on, held level beyond its end. */
export function lookUp(table: Float64Array, step: number, at: Float64Array): Float64Array {
  const values = floats(at.length);
  for (let i = 0; i < at.length; i++) {
    const place = Math.min(at[i] / step, table.length - 1.000000001);
    const index = place | 0;
    values[i] = table[index] + (place - index) * (table[index + 1] - table[index]);
  }
  return values;
}
