import { reciprocalOrZero } from "./arrays.ts";
import { atLeast, fillBy } from "./run-kernel.ts";
import { floats, floatsFrom, unsetFloats } from "./scratch.ts";
import { sum } from "./statistics.ts";

// Complex arrays hold (real, imaginary) pairs; an index counts pairs.

export function powers(values: Float64Array): Float64Array {
  return fillBy("powers", unsetFloats(values.length >> 1), values, values.length >> 1);
}

export function magnitudes(values: Float64Array): Float64Array {
  const result = powers(values);
  return fillBy("roots", result, result, result.length);
}

export function phasesRad(values: Float64Array): Float64Array {
  return fillBy("phasesRad", unsetFloats(values.length >> 1), values, values.length >> 1);
}

/** 0 for an index that is out of range. */
export function takeComplex(values: Float64Array, indices: Int32Array): Float64Array {
  return fillBy("takeComplex", unsetFloats(2 * indices.length), values, values.length >> 1, indices, indices.length);
}

/** values · exp(i · angle). */
export function rotated(values: Float64Array, anglesRad: Float64Array): Float64Array {
  const count = values.length >> 1;
  return fillBy("rotated", unsetFloats(2 * count), values, atLeast(count, anglesRad), count);
}

/** amplitude · exp(i · angle). */
export function fromPolar(amplitudes: Float64Array, anglesRad: Float64Array): Float64Array {
  const count = amplitudes.length;
  return fillBy("fromPolar", unsetFloats(2 * count), amplitudes, atLeast(count, anglesRad), count);
}

/** Each value times its real factor. */
export function timesReal(values: Float64Array, factors: Float64Array): Float64Array {
  const count = values.length >> 1;
  return fillBy("timesReal", unsetFloats(2 * count), values, atLeast(count, factors), count);
}

/** target += factor · weights · values, for real weights. */
export function addWeighted(target: Float64Array, values: Float64Array, weights: Float64Array, factor: number): void {
  const count = target.length >> 1;
  fillBy("addWeighted", target, atLeast(2 * count, values), atLeast(count, weights), count, factor);
}

/** a · conj(b). */
export function timesConjugate(a: Float64Array, b: Float64Array): Float64Array {
  const count = a.length >> 1;
  return fillBy("timesConjugate", unsetFloats(2 * count), a, atLeast(a.length, b), count);
}

/** A copy in which the values at the indices are multiplied by one complex factor. */
export function timesFactorAt(
  values: Float64Array,
  indices: Iterable<number>,
  [real, imaginary]: number[],
): Float64Array {
  const result = floatsFrom(values);
  for (const i of indices) {
    result[2 * i] = values[2 * i] * real - values[2 * i + 1] * imaginary;
    result[2 * i + 1] = values[2 * i] * imaginary + values[2 * i + 1] * real;
  }
  return result;
}

export function timesI(values: Float64Array): Float64Array {
  const count = values.length >> 1;
  return fillBy("quarterTurned", unsetFloats(2 * count), values, count);
}

/** The real (0) or imaginary (1) parts. */
export function parts(values: Float64Array, part: 0 | 1): Float64Array {
  return fillBy("parts", unsetFloats(values.length >> 1), values, values.length >> 1, part);
}

/** The phase of the values' sum. */
export function meanPhaseRad(values: Float64Array): number {
  return Math.atan2(sum(parts(values, 1)), sum(parts(values, 0)));
}

/** The sum of the values in each group, for groups numbered from 0. A negative group is left out. */
export function complexGroupSums(values: Float64Array, groups: Int32Array, groupCount: number): Float64Array {
  return fillBy(
    "addToComplexGroups",
    floats(2 * groupCount),
    groupCount,
    atLeast(2 * groups.length, values),
    groups,
    groups.length,
  );
}

/** The weighted mean of the complex values in each group, given the groups' total weights. */
export function groupMeans(
  values: Float64Array,
  weights: Float64Array,
  group: Int32Array,
  totals: Float64Array,
): Float64Array {
  return timesReal(complexGroupSums(timesReal(values, weights), group, totals.length), reciprocalOrZero(totals));
}
