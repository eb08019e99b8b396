import type { AntennaId } from "../antenna-id.ts";
import { LimitError } from "../formats/limits.ts";
import type { Observation } from "../formats/observation.ts";
import type { Directions } from "../imaging/beam-samples.ts";
import { ABOVE_ZERO, difference, reciprocalOrZero, valuesWithin } from "../numerics/arrays.ts";
import { floats } from "../numerics/scratch.ts";
import { median } from "../numerics/statistics.ts";
import { timeOrder } from "./time-order.ts";

/** A scan with more integrations than this has close ones averaged, so that its cost follows the map's size. */
const MAX_UNAVERAGED = 4000;
/** How far, in beams, an average may stretch near the peak and far from it. It tapers the rim by 0.4 and 2.5 %. */
const MAX_SPAN = { near: 0.1, far: 0.25 };
const MAX_VALUES = 40_000_000;

export interface ReferenceSamples {
  id: AntennaId;
  values: Float64Array;
  /** 0 where the reference has nothing, or only flagged samples or zeros. */
  weights: Float64Array;
}

/** An observation as a table, with a row for each moment and a column for each reference. */
export interface Integrations extends Directions {
  /** Seconds, or else the number of integrations since the start. It always rises. */
  time: Float64Array;
  /** From one of the file's integrations to the next, in the same unit. */
  interval: number;
  references: ReferenceSamples[];
  /** How many of the file's samples each holds, flagged ones and zeros aside. */
  sampleCounts: Float64Array;
  /** 1 where every reference reads exactly zero. */
  isZero: Uint8Array;
  /** Where each begins in the file. */
  line: Uint32Array;
}

/** `beamsPerUnit` turns direction cosines into beams. */
export function integrate(observation: Observation, beamsPerUnit: number): Integrations {
  const order = timeOrder(observation);
  const { l, m, timeS, references } = observation;
  const counters = countIntegrations(order, l, m, observation.reference, references.length);
  const stride = Math.ceil((counters[counters.length - 1] + 1) / MAX_UNAVERAGED);
  const rows = stride > 1 ? averagedRows(order, counters, stride, l, m, beamsPerUnit) : counters;
  const count = rows[rows.length - 1] + 1;
  if (count * references.length > MAX_VALUES) {
    throw new LimitError("its references were not observed at the same places. Send each as a window of its own.", {
      file: observation.reading.files[0],
    });
  }

  const table = {
    u: floats(count),
    v: floats(count),
    time: floats(count),
    line: new Uint32Array(count),
    sampleCounts: floats(count),
    isZero: new Uint8Array(count),
  };
  averagePlaces(observation, order, counters, rows, beamsPerUnit, table);
  const values = floats(2 * count * references.length);
  const weights = floats(count * references.length);
  sumValues(observation, order, rows, values, weights, table.sampleCounts, table.isZero);
  divideByWeights(values, weights);
  return {
    ...table,
    time: spreadTies(table.time),
    interval: timeS ? usualInterval(timeS, order, counters) : 1,
    references: references.map((id, r) => ({
      id,
      values: values.subarray(2 * r * count, 2 * (r + 1) * count),
      weights: weights.subarray(r * count, (r + 1) * count),
    })),
  };
}

/** A new integration begins when the dish moves, or a reference comes round again. */
function countIntegrations(
  order: Int32Array,
  l: Float64Array,
  m: Float64Array,
  reference: Uint8Array,
  referenceCount: number,
): Int32Array {
  const counters = new Int32Array(order.length);
  const lastSeen = new Int32Array(referenceCount).fill(-1);
  for (let k = 0, counter = 0, before = order[0]; k < order.length; before = order[k++]) {
    const i = order[k];
    if (l[i] !== l[before] || m[i] !== m[before] || lastSeen[reference[i]] === counter) counter++;
    counters[k] = lastSeen[reference[i]] = counter;
  }
  return counters;
}

function averagedRows(
  order: Int32Array,
  counters: Int32Array,
  stride: number,
  l: Float64Array,
  m: Float64Array,
  beamsPerUnit: number,
): Int32Array {
  const rows = new Int32Array(order.length);
  for (let k = 0, row = -1, start = 0, span = -1; k < order.length; k++) {
    const moved = (l[order[k]] - l[order[start]]) ** 2 + (m[order[k]] - m[order[start]]) ** 2;
    if (moved > span || counters[k] - counters[start] >= stride) {
      const radius = Math.sqrt(l[order[k]] ** 2 + m[order[k]] ** 2) * beamsPerUnit;
      span = (Math.min(MAX_SPAN.far, MAX_SPAN.near * (1 + radius / 8)) / beamsPerUnit) ** 2;
      start = k;
      row++;
    }
    rows[k] = row;
  }
  return rows;
}

function averagePlaces(
  { l, m, timeS, line, weight }: Observation,
  order: Int32Array,
  counters: Int32Array,
  rows: Int32Array,
  beamsPerUnit: number,
  table: Pick<Integrations, "u" | "v" | "time" | "line">,
): void {
  const { u, v, time } = table;
  for (let k = 0, total = 0; k < order.length; k++) {
    const [i, row] = [order[k], rows[k]];
    if (k === 0 || row !== rows[k - 1]) {
      total = 0;
      table.line[row] = line[i];
    } else if (counters[k] === counters[k - 1]) continue;
    // A running mean leaves a place that is repeated exactly as it is. A flagged sample counts only where all are.
    const own = weight ? weight[i] + 1e-12 : 1;
    total += own;
    u[row] += (l[i] * beamsPerUnit - u[row]) * (own / total);
    v[row] += (m[i] * beamsPerUnit - v[row]) * (own / total);
    time[row] += ((timeS ? timeS[i] : counters[k]) - time[row]) * (own / total);
  }
}

function sumValues(
  { visibility, reference, weight }: Observation,
  order: Int32Array,
  rows: Int32Array,
  values: Float64Array,
  weights: Float64Array,
  sampleCounts: Float64Array,
  isZero: Uint8Array,
): void {
  for (let k = 0; k < order.length; k++) {
    const i = order[k];
    const own = weight ? weight[i] : 1;
    if (own === 0) continue;
    if (visibility[2 * i] === 0 && visibility[2 * i + 1] === 0) {
      isZero[rows[k]] = +(sampleCounts[rows[k]] === 0);
      continue;
    }
    const at = reference[i] * isZero.length + rows[k];
    values[2 * at] += own * visibility[2 * i];
    values[2 * at + 1] += own * visibility[2 * i + 1];
    weights[at] += own;
    sampleCounts[rows[k]]++;
    isZero[rows[k]] = 0;
  }
}

/** The weights also lose their scale, which is the user's choice. */
function divideByWeights(values: Float64Array, weights: Float64Array): void {
  const scale = reciprocalOrZero(Float64Array.of(weights.find((weight) => weight > 0) ?? 0))[0];
  for (let i = 0; i < weights.length; i++) {
    if (weights[i] === 0) continue;
    values[2 * i] /= weights[i];
    values[2 * i + 1] /= weights[i];
    weights[i] *= scale;
  }
}

/** Times that were written with too few digits repeat. Those that do are spread evenly up to the next. */
function spreadTies(time: Float64Array): Float64Array {
  const usualGap = (time[time.length - 1] - time[0]) / time.length || 1;
  for (let start = 0, end = 1; start < time.length; start = end++) {
    while (end < time.length && time[end] <= time[start]) end++;
    const gap = end < time.length ? (time[end] - time[start]) / (end - start) : usualGap;
    for (let i = start + 1; i < end; i++) time[i] = time[i - 1] + Math.min(gap, 2 * usualGap);
  }
  return time;
}

function usualInterval(timeS: Float64Array, order: Int32Array, counters: Int32Array): number {
  // Over several integrations at a time, in case the times are coarse.
  const stride = Math.max(8, order.length >> 10);
  const picks = Int32Array.from({ length: Math.ceil(order.length / stride) }, (_, k) => k * stride);
  const [times, counts] = [
    Float64Array.from(picks, (k) => timeS[order[k]]),
    Float64Array.from(picks, (k) => counters[k]),
  ];
  const steps = difference(counts.subarray(1), counts);
  const intervals = difference(times.subarray(1), times).map((gap, k) => (steps[k] ? gap / steps[k] : 0));
  return median(valuesWithin(intervals, ABOVE_ZERO)) || 1;
}
