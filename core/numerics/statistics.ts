import { floats, floatsFrom } from "./scratch.ts";

export function sum(values: number[] | Float64Array): number {
  return Array.isArray(values) ? values.reduce((total, value) => total + value, 0) : sumTyped(values);
}

function sumTyped(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: number[] | Float64Array): number {
  return values.length ? sum(values) / values.length : 0;
}

export function dot(a: Float64Array, b: Float64Array): number {
  // Two sums, so that each addition need not wait for the one before.
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < a.length; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd + (i < a.length ? a[i] * b[i] : 0);
}

/** The root mean square about zero. */
export function rms(values: ArrayLike<number>): number {
  const typed = values instanceof Float64Array ? values : floatsFrom(values);
  return typed.length ? Math.sqrt(dot(typed, typed) / typed.length) : 0;
}

/** The element that stands that fraction of the way up the sorted values; 0 when there are none. */
export function quantile(values: ArrayLike<number>, fraction: number): number {
  if (!values.length) return 0;
  const rank = (fraction * (values.length - 1)) | 0;
  return select(floatsFrom(values), rank);
}

/** Hoare's selection, in place. A library's, with its comparison callback, took a twentieth of the whole reduction. */
function select(work: Float64Array, rank: number): number {
  for (let low = 0, high = work.length - 1; low < high; ) {
    const pivot = work[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (work[i] < pivot) i++;
      while (work[j] > pivot) j--;
      if (i > j) break;
      const held = work[i];
      work[i++] = work[j];
      work[j--] = held;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
  return work[rank];
}

/** The lower of the middle two where the count is even, so that one bad value of two does not set it. */
export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

/** √(a² - b²), or 0 where b is the larger. */
export function quadratureDifference(a: number, b: number): number {
  return Math.sqrt(Math.max(0, a * a - b * b));
}

/** Inverse-variance weights that add up to 1. */
export function inverseVarianceWeights(deviations: number[]): number[] {
  const weights = deviations.map((deviation) => deviation ** -2);
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

/** 0 when there is no positive value. */
export function largest(values: Float64Array): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  return most;
}

/** Infinity when there is no positive value. */
export function leastPositive(values: Float64Array): number {
  let least = Number.POSITIVE_INFINITY;
  for (let i = 0; i < values.length; i++) if (values[i] < least && values[i] > 0) least = values[i];
  return least;
}

/** The median of the values in each group, for groups numbered from 0. A negative group is left out; an empty one gives 0. */
export function groupMedians(values: Float64Array, groups: Int32Array, groupCount: number): Float64Array {
  const ends = new Int32Array(groupCount + 1);
  for (let i = 0; i < groups.length; i++) if (groups[i] >= 0) ends[groups[i] + 1]++;
  for (let group = 1; group <= groupCount; group++) ends[group] += ends[group - 1];
  const sorted = floats(ends[groupCount]);
  for (let i = 0; i < groups.length; i++) if (groups[i] >= 0) sorted[ends[groups[i]]++] = values[i];
  const medians = floats(groupCount);
  for (let group = 0, start = 0; group < groupCount; start = ends[group++]) {
    const count = ends[group] - start;
    if (count) medians[group] = select(sorted.subarray(start, ends[group]), (count - 1) >> 1);
  }
  return medians;
}

/** The sum of the values in each group, likewise. */
export function groupSums(values: Float64Array, groups: Int32Array, groupCount: number): Float64Array {
  const sums = floats(groupCount);
  for (let i = 0; i < groups.length; i++) if (groups[i] >= 0) sums[groups[i]] += values[i];
  return sums;
}
