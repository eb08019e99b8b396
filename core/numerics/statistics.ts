import { absolute } from "./arrays.ts";
import { atLeast, fillBy, runKernel } from "./run-kernel.ts";
import { floats, floatsFrom, integers, unsetFloats } from "./scratch.ts";

export function sum(values: number[] | Float64Array): number {
  return Array.isArray(values)
    ? values.reduce((total, value) => total + value, 0)
    : runKernel("sum", 0, values, values.length);
}

export function mean(values: number[] | Float64Array): number {
  return values.length ? sum(values) / values.length : 0;
}

export function dot(a: Float64Array, b: Float64Array): number {
  return runKernel("dot", 0, a, atLeast(a.length, b), a.length);
}

/** The root mean square about zero. */
export function rms(values: ArrayLike<number>): number {
  const typed = values instanceof Float64Array ? values : floatsFrom(values);
  return typed.length ? Math.sqrt(dot(typed, typed) / typed.length) : 0;
}

/** The element that stands that fraction of the way up the sorted values; 0 when there are none. */
export function quantile(values: ArrayLike<number>, fraction: number): number {
  if (!values.length) return 0;
  const rank = (Math.min(1, Math.max(0, fraction)) * (values.length - 1)) | 0;
  return runKernel("valueAtRank", 0, floatsFrom(values), values.length, rank);
}

/** The lower of the middle two where the count is even, so that one bad value of two does not set it. */
export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

/** The median size of a normal variable, in σ, and the efficiency of that estimate of σ. */
export const MAD = { sigmas: 0.674, efficiency: 0.37 };

/** The standard deviation about zero that the median size implies, which takes no notice of outliers. */
export function robustSigma(values: Float64Array): number {
  return median(absolute(values)) / MAD.sigmas;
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
  return runKernel("largest", 0, values, values.length);
}

/** Infinity when there is no positive value. */
export function leastPositive(values: Float64Array): number {
  let least = Number.POSITIVE_INFINITY;
  for (let i = 0; i < values.length; i++) if (values[i] < least && values[i] > 0) least = values[i];
  return least;
}

/** The median of the values in each group, for groups numbered from 0. A negative group is left out; an empty one gives 0. */
export function groupMedians(values: Float64Array, groups: Int32Array, groupCount: number): Float64Array {
  const count = groups.length;
  const work = [integers(groupCount + 1), unsetFloats(count)] as const;
  return fillBy("groupMedians", unsetFloats(groupCount), groupCount, atLeast(count, values), groups, count, ...work);
}

/** The sum of the values in each group, likewise. */
export function groupSums(values: Float64Array, groups: Int32Array, groupCount: number): Float64Array {
  return fillBy("addToGroups", floats(groupCount), groupCount, atLeast(groups.length, values), groups, groups.length);
}
