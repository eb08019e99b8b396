import { clamped, scaled } from "./arrays.ts";
import { atLeast, fillBy, runKernel } from "./run-kernel.ts";
import { floats, integers, unsetFloats } from "./scratch.ts";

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
  const knots = integers(SPLINE_TAPS * times.length);
  const weights = floats(knots.length);
  if (knotTimes.length) runKernel("splineTaps", 2, knots, weights, knotTimes, knotTimes.length, times, times.length);
  return { knots, weights };
}

export function interpolate({ knots, weights }: Spline, knotValues: Float64Array): Float64Array {
  const count = knots.length / SPLINE_TAPS;
  return fillBy(
    "sumTaps",
    unsetFloats(count),
    count,
    atLeast(knots.length, weights),
    knots,
    knotValues,
    knotValues.length,
  );
}

/** Linear interpolation in a table of values at 0, step, 2·step and so on, held level beyond its end. */
export function lookUp(table: Float64Array, step: number, at: Float64Array): Float64Array {
  const places = clamped(scaled(at, 1 / step), 0, table.length - 1);
  return fillBy("lookUp", places, atLeast(2, table), table.length, places, places.length);
}
