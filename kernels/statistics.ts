import { bothHalves, Floats, from, Integers, isIndex, pair, plusProduct } from "./types";

export function sum(values: Floats, count: i32): f64 {
  let total = f64x2(0, 0);
  for (let i = 0; i < count >> 1; i++) total = f64x2.add(total, pair(values, i));
  return bothHalves(total) + (count & 1 ? values[count - 1] : 0);
}

export function dot(a: Floats, b: Floats, count: i32): f64 {
  // Four sums, so that each addition need not wait for the one before.
  let sum0 = f64x2(0, 0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  let i = 0;
  for (; i + 4 <= count >> 1; i += 4) {
    sum0 = plusProduct(sum0, pair(a, i), pair(b, i));
    sum1 = plusProduct(sum1, pair(a, i + 1), pair(b, i + 1));
    sum2 = plusProduct(sum2, pair(a, i + 2), pair(b, i + 2));
    sum3 = plusProduct(sum3, pair(a, i + 3), pair(b, i + 3));
  }
  for (; i < count >> 1; i++) sum0 = plusProduct(sum0, pair(a, i), pair(b, i));
  const total = f64x2.add(f64x2.add(sum0, sum1), f64x2.add(sum2, sum3));
  return bothHalves(total) + (count & 1 ? a[count - 1] * b[count - 1] : 0);
}

export function largest(values: Floats, count: i32): f64 {
  let most = 0.0;
  for (let i = 0; i < count; i++) if (values[i] > most) most = values[i];
  return most;
}

/** Moves the values under the limit to the front, and gives their number. It has no branch to mispredict. */
function partition(work: Floats, count: i32, limit: f64, orEqual: bool): i32 {
  let below = 0;
  for (let i = 0; i < count; i++) {
    const value = work[i];
    work[i] = work[below];
    work[below] = value;
    below += orEqual ? i32(!(value > limit)) : i32(value < limit);
  }
  return below;
}

/** Quickselect: the value that has this rank among the sorted ones. It reorders them. */
export function valueAtRank(work: Floats, count: i32, rank: i32): f64 {
  for (let start = 0, end = count, random: u32 = 1; start <= rank; ) {
    // A pivot from a fixed place would be slow on values that rise and fall evenly, as a grid's radii do.
    random = random * 1664525 + 1013904223;
    const pivot = work[start + i32((u64(random) * u64(end - start)) >> 32)];
    const below = start + partition(from(work, start), end - start, pivot, false);
    if (rank < below) end = below;
    else if (below > start) start = below;
    // The pivot is the least, so its equals are set aside.
    else start += partition(from(work, start), end - start, pivot, true);
  }
  return work[rank];
}

export function addToGroups(sums: Floats, length: i32, values: Floats, groups: Integers, count: i32): void {
  for (let i = 0; i < count; i++) if (isIndex(groups[i], length)) sums[groups[i]] += values[i];
}

/** `ends` holds `length` + 1 zeros, and `sorted` has room for the values. */
export function groupMedians(
  medians: Floats,
  length: i32,
  values: Floats,
  groups: Integers,
  count: i32,
  ends: Integers,
  sorted: Floats,
): void {
  for (let i = 0; i < count; i++) if (isIndex(groups[i], length)) ends[groups[i] + 1] += 1;
  for (let group = 1; group <= length; group++) ends[group] += ends[group - 1];
  for (let i = 0; i < count; i++) {
    if (!isIndex(groups[i], length)) continue;
    sorted[ends[groups[i]]] = values[i];
    ends[groups[i]] += 1;
  }
  for (let group = 0, start = 0; group < length; start = ends[group++]) {
    const size = ends[group] - start;
    medians[group] = size ? valueAtRank(from(sorted, start), size, (size - 1) >> 1) : 0;
  }
}
