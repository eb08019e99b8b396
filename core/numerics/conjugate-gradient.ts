import { addScaled, difference } from "./arrays.ts";
import { floats, floatsFrom, withScratch } from "./scratch.ts";
import { dot } from "./statistics.ts";

const MAX_ITERATIONS = 40;

/** The x for which apply(x) = b, to a residual power of `tolerance`. `apply` is positive definite, and b is used up. */
export function conjugateGradient(
  apply: (x: Float64Array) => Float64Array,
  b: Float64Array,
  start: Float64Array | undefined,
  tolerance: number,
): Float64Array {
  const x = start ? floatsFrom(start) : floats(b.length);
  const residual = start ? difference(b, apply(x)) : b;
  const direction = floatsFrom(residual);
  let power = dot(residual, residual);
  for (let iteration = 0; iteration < MAX_ITERATIONS && power > tolerance; iteration++) {
    withScratch(() => {
      const change = apply(direction);
      const step = power / dot(direction, change);
      addScaled(x, direction, step);
      addScaled(residual, change, -step);
    });
    const before = power;
    power = dot(residual, residual);
    addScaled(direction, direction, power / before - 1);
    addScaled(direction, residual, 1);
  }
  return x;
}
