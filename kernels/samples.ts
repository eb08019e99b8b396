import { Bytes, bothHalves, Floats, Integers, isIndex, pair, plusProduct, setPair, twice } from "./types";

/**
 * Numbers each sample's integration, going on from counters[0]. `lastSeen` has the integration in which each of 256
 * references was last seen. `starts` gets the first sample of each new one, plus `offset`, and their number is returned.
 */
export function countIntegrations(
  counters: Integers,
  starts: Integers,
  lastSeen: Integers,
  l: Floats,
  m: Floats,
  reference: Bytes,
  count: i32,
  offset: i32,
): i32 {
  let counter = counters[0];
  lastSeen[reference[0]] = counter;
  for (let i = 1; i < count; i++) {
    if (l[i] !== l[i - 1] || m[i] !== m[i - 1] || lastSeen[reference[i]] === counter)
      starts[counter++ - counters[0]] = offset + i;
    counters[i] = counter;
    lastSeen[reference[i]] = counter;
  }
  return counter - counters[0];
}

/** Gives each code its place in `found`, which holds `length` of them so far. Returns their number, and stops at `room`. */
export function numberCodes(places: Bytes, found: Floats, length: i32, room: i32, codes: Floats, count: i32): i32 {
  let known = length;
  for (let i = 0, place = 0; i < count && known < room; i++) {
    // References mostly come round in turn.
    place = place + 1 < known && found[place + 1] === codes[i] ? place + 1 : 0;
    while (place < known && found[place] !== codes[i]) place++;
    if (place === known) found[known++] = codes[i];
    places[i] = u8(place);
  }
  return known;
}

/**
 * Adds samples into a table of `length` rows for each reference, whose first row is rows[0]. `counts` has each row's
 * samples that are used, and then those that are not flagged.
 */
export function addSamples(
  values: Floats,
  weights: Floats,
  counts: Floats,
  length: i32,
  references: i32,
  visibility: Floats,
  weight: Floats,
  reference: Bytes,
  rows: Integers,
  count: i32,
): void {
  for (let i = 0; i < count; i++) {
    const row = rows[i] - rows[0];
    if (weight[i] === 0 || !isIndex(row, length) || !isIndex(reference[i], references)) continue;
    counts[length + row] += 1;
    if (visibility[2 * i] === 0 && visibility[2 * i + 1] === 0) continue;
    const at = i32(reference[i]) * length + row;
    setPair(values, at, plusProduct(pair(values, at), pair(visibility, i), twice(weight, i)));
    weights[at] += weight[i];
    counts[row] += 1;
  }
}

/** The seven sums of `compare` in core/calibration/average-references.ts. `faint` and `bright` are masks. */
export function compareWithMean(
  sums: Floats,
  values: Floats,
  weights: Floats,
  factor: f64,
  means: Floats,
  totalWeights: Floats,
  faint: Floats,
  bright: Floats,
  count: i32,
): void {
  let variance = 0.0;
  let shared = 0.0;
  let faintVariance = 0.0;
  let faintShared = 0.0;
  for (let i = 0; i < count; i++) {
    const others = totalWeights[i] - factor * weights[i];
    if (weights[i] === 0 || others < 1e-9 * totalWeights[i]) continue;
    // The mean holds the reference too, so the others' mean is further from it.
    const miss = power(f64x2.mul(f64x2.sub(pair(values, i), pair(means, i)), f64x2.splat(totalWeights[i] / others)));
    variance += 0.5 * weights[i] * miss;
    shared += 1;
    faintVariance += 0.5 * weights[i] * miss * faint[i];
    faintShared += faint[i];
    if (bright[i] === 0) continue;
    sums[4] += miss;
    sums[5] += 2 / weights[i];
    sums[6] += power(pair(means, i));
  }
  sums[0] = variance;
  sums[1] = shared;
  sums[2] = faintVariance;
  sums[3] = faintShared;
}

function power(value: v128): f64 {
  return bothHalves(f64x2.mul(value, value));
}
