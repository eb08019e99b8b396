import { evenlySpaced, mesh, scaled } from "./arrays.ts";
import { rotated } from "./complex.ts";
import { fillBy } from "./run-kernel.ts";
import { floats, unsetFloats } from "./scratch.ts";

/** `count` evenly spaced places about `centre`. */
export interface Axis {
  count: number;
  step: number;
  centre: number;
}

export interface Grid {
  x: Axis;
  y: Axis;
}

export function placesOn({ count, step, centre }: Axis): Float64Array {
  return scaled(evenlySpaced(count, (1 - count) / 2, 1), step, centre);
}

export function squareGrid(count: number, step: number): Grid {
  const axis = { count, step, centre: 0 };
  return { x: axis, y: axis };
}

/**
 * The sum of value · exp(sign · 2πi (ux + vy)) from any regular grid to any other, row by row. Unlike an FFT's, the
 * steps are free, so a beam goes to a map's own pixels with no interpolation.
 */
export function gridTransform(values: Float64Array, from: Grid, to: Grid, sign: 1 | -1): Float64Array {
  return transformRows(transformRows(values, from.x, to.x, sign), from.y, to.y, sign);
}

/** Gives the result transposed. */
function transformRows(values: Float64Array, from: Axis, to: Axis, sign: number): Float64Array {
  const radPerUnit = sign * 2 * Math.PI;
  const rows = values.length / 2 / from.count;
  // With u = u0 + u′ and x = x0 + x′, ux = u′x′ + u′x0 + u0·x.
  const offsets = placesOn({ ...from, centre: 0 });
  const shifted =
    to.centre === 0 ? values : rotated(values, mesh(scaled(offsets, radPerUnit * to.centre), floats(rows)).x);
  const work = unsetFloats((from.count + 1) * (((to.count + 1) >> 1) + 5));
  const radPerStep = radPerUnit * from.step * to.step;
  const result = fillBy(
    "sumWaves",
    unsetFloats(2 * rows * to.count),
    shifted,
    rows,
    from.count,
    to.count,
    radPerStep,
    work,
  );
  if (from.centre === 0) return result;
  return rotated(result, scaled(mesh(floats(rows), placesOn(to)).y, radPerUnit * from.centre));
}
