import { MAIN_BEAM_RINGS } from "../imaging/observe.ts";
import {
  absolute,
  addScaled,
  clamped,
  filled,
  indicesWithin,
  lengths,
  lesser,
  product,
  put,
  quotient,
  reciprocalOrZero,
  scaled,
  take,
  truncated,
} from "../numerics/arrays.ts";
import { powers } from "../numerics/complex.ts";
import { floatsFrom } from "../numerics/scratch.ts";
import { groupSums, largest } from "../numerics/statistics.ts";
import { FALSE_ALARM_RATE, outlierLimit } from "./flags.ts";
import type { Residuals } from "./residuals.ts";

/** In beams from the boresight. No map reaches so far. */
const MAX_REACH = 256;
const MAX_STEP_BEAMS = 2.5;

/**
 * Stretches of the track that hold only noise, as when the receiver lost lock. A field inside the rim can mimic a silent
 * row, so the test is of the power: a beam is about as strong opposite the peak, and a true null is on both sides.
 */
export function findSilence(residuals: Residuals): number[] {
  const { u, v, noise, values, usualPower } = residuals;
  const power = powers(values);
  // A stretch through the peak is its own opposite, but there the beam is round.
  const inner = indicesWithin(lengths(u, v), 0, MAIN_BEAM_RINGS);
  const opposite = put(oppositePowers(residuals, power), inner, take(usualPower, inner));
  const [own, expected] = [quotient(power, noise), quotient(lesser(usualPower, opposite), noise)];
  const limit = outlierLimit(Math.sqrt(u.length));
  const silent: number[] = [];
  // Kadane's search for the stretches whose log likelihood ratio, noise alone against that power, adds up to most.
  for (let i = 1, start = 1, end = 1, total = 0, best = 0; i <= u.length; i++) {
    // No one point decides, since it may be a null.
    const ratio = Math.min(1 / FALSE_ALARM_RATE, Math.max(1, expected[i]));
    if (i < u.length && own[i] < (total > 0 ? limit : ratio)) {
      // Points within a beam of each other are not independent, and a jump leads to no part of the same track.
      const distance = Math.sqrt((u[i] - u[i - 1]) ** 2 + (v[i] - v[i - 1]) ** 2);
      const share = distance > MAX_STEP_BEAMS ? 0 : Math.min(1, distance);
      // A zero says only that the power was under the last digit.
      total += share * (Math.log(ratio) - (own[i] || 1) * (1 - 1 / ratio));
    } else total = 0;
    if (total > best) [best, end] = [total, i + 1];
    if (total > 0) continue;
    if (best > limit) for (let k = start; k < end; k++) silent.push(k);
    start = i + 1;
    total = best = 0;
  }
  return silent;
}

/** The mean power in the square, one beam wide, that lies opposite each point. */
function oppositePowers({ u, v }: Residuals, power: Float64Array): Float64Array {
  const reach = Math.min(MAX_REACH, Math.ceil(Math.max(largest(absolute(u)), largest(absolute(v)))));
  const side = 2 * reach + 1;
  const squaresAt = (sign: number): Int32Array => {
    const [columns, rows] = [u, v].map((at) => clamped(scaled(at, sign, reach + 0.5), 0, side - 1));
    addScaled(columns, floatsFrom(truncated(rows)), side);
    return truncated(columns);
  };
  const squares = squaresAt(1);
  const counts = groupSums(filled(u.length, 1), squares, side ** 2);
  return take(product(groupSums(power, squares, side ** 2), reciprocalOrZero(counts)), squaresAt(-1));
}
