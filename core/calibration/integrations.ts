import type { AntennaId } from "../antenna-id.ts";
import { LimitError } from "../formats/limits.ts";
import type { Observation } from "../formats/observation.ts";
import type { Directions } from "../imaging/beam-samples.ts";
import {
  ABOVE_ZERO,
  addScaled,
  countWithin,
  filled,
  indicesWithin,
  maskWithin,
  product,
  put,
  reciprocalOrZero,
  scaled,
  steps,
  tabulate,
  valuesWithin,
  weightedSum,
} from "../numerics/arrays.ts";
import { magnitudes, timesReal } from "../numerics/complex.ts";
import { runKernel } from "../numerics/run-kernel.ts";
import { floats, floatsFrom, forEachPart, integers } from "../numerics/scratch.ts";
import { leastPositive, median } from "../numerics/statistics.ts";
import { inTimeOrder } from "./time-order.ts";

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
  /** Where each begins in the file. */
  line: Uint32Array;
}

/** `beamsPerUnit` turns direction cosines into beams. */
export function integrate(recorded: Observation, beamsPerUnit: number): Integrations {
  const observation = inTimeOrder(recorded);
  const { timeS, references } = observation;
  const { counters, starts } = countIntegrations(observation);
  const stride = Math.ceil(starts.length / MAX_UNAVERAGED);
  const rows = stride > 1 ? averagedRows(observation, starts, stride, beamsPerUnit) : counters;
  const count = rows[rows.length - 1] + 1;
  if (count * references.length > MAX_VALUES) {
    throw new LimitError("its references were not observed at the same places. Send each as a window of its own.", {
      file: observation.reading.files[0],
    });
  }

  const places = averagePlaces(observation, starts, rows, beamsPerUnit);
  const { values, weights, sampleCounts, zeros } = sumValues(observation, rows);
  divideByWeights(values, weights);
  const columns = references.map((id, r) => ({
    id,
    values: values.subarray(2 * r * count, 2 * (r + 1) * count),
    weights: weights.subarray(r * count, (r + 1) * count),
  }));
  if (zeros.length && areRounded(observation, columns))
    for (const own of columns)
      put(own.weights, zeros, filled(zeros.length, median(valuesWithin(own.weights, ABOVE_ZERO))));
  const interval = timeS ? usualInterval(timeS, counters) : 1;
  return { ...places, sampleCounts, time: spreadTies(places.time), interval, references: columns };
}

/**
 * Files write flagged samples as zeros, but a faint beam rounds to zero too. It then also rounds to the least digit, in
 * all references at once. Such zeros are data, and are tested like any others.
 */
function areRounded({ visibility }: Observation, references: ReferenceSamples[]): boolean {
  const digit = leastPositive(magnitudes(visibility));
  const means = weightedSum(
    references.map(({ values }) => magnitudes(values)),
    references.map(() => 1 / references.length),
  );
  return countWithin(means, ABOVE_ZERO, digit * (1 + 1e-9)) > 1;
}

/**
 * Each sample's integration, and each integration's first sample. A new one begins when the dish moves, or a reference
 * comes round again.
 */
function countIntegrations({ l, m, reference }: Observation): { counters: Int32Array; starts: Int32Array } {
  const [counters, starts] = [integers(l.length), integers(l.length)];
  const lastSeen = integers(256).fill(-1);
  let count = 1;
  // Each part begins with the last sample of the one before.
  forEachPart(l.length - 1, (start, end) => {
    const part = <T extends Float64Array | Int32Array | Uint8Array>(values: T): T =>
      values.subarray(start, end + 1) as T;
    const newStarts = starts.subarray(count, count + end - start);
    count += runKernel(
      "countIntegrations",
      3,
      part(counters),
      newStarts,
      lastSeen,
      part(l),
      part(m),
      part(reference),
      end + 1 - start,
      start,
    );
  });
  return { counters, starts: starts.subarray(0, count) };
}

/** Each sample's row, where a row takes up to `stride` integrations that lie close together. */
function averagedRows({ l, m }: Observation, starts: Int32Array, stride: number, beamsPerUnit: number): Int32Array {
  const rows = integers(l.length);
  for (let k = 0, row = -1, first = 0, span = -1; k < starts.length; k++) {
    const i = starts[k];
    const moved = (l[i] - l[starts[first]]) ** 2 + (m[i] - m[starts[first]]) ** 2;
    if (moved > span || k - first >= stride) {
      const radius = Math.sqrt(l[i] ** 2 + m[i] ** 2) * beamsPerUnit;
      span = (Math.min(MAX_SPAN.far, MAX_SPAN.near * (1 + radius / 8)) / beamsPerUnit) ** 2;
      first = k;
      row++;
    }
    for (let sample = i; sample < (k + 1 < starts.length ? starts[k + 1] : l.length); sample++) rows[sample] = row;
  }
  return rows;
}

function averagePlaces(
  { l, m, timeS, line, weight }: Observation,
  starts: Int32Array,
  rows: Int32Array,
  beamsPerUnit: number,
): Pick<Integrations, "u" | "v" | "time" | "line"> {
  const count = rows[rows.length - 1] + 1;
  const [u, v, time, lines] = [floats(count), floats(count), floats(count), new Uint32Array(count)];
  for (let k = 0, total = 0; k < starts.length; k++) {
    const i = starts[k];
    const row = rows[i];
    if (k === 0 || row !== rows[i - 1]) {
      total = 0;
      lines[row] = line[i];
    }
    // A running mean leaves a place that is repeated exactly as it is. A flagged sample counts only where all are.
    const own = weight ? weight[i] + 1e-12 : 1;
    total += own;
    u[row] += (l[i] * beamsPerUnit - u[row]) * (own / total);
    v[row] += (m[i] * beamsPerUnit - v[row]) * (own / total);
    time[row] += ((timeS ? timeS[i] : k) - time[row]) * (own / total);
  }
  return { u, v, time, line: lines };
}

/** The sums of weight · value and of weight, for one reference after another. Flagged samples and zeros add nothing. */
function sumValues(
  { visibility, reference, references, weight }: Observation,
  rows: Int32Array,
): Record<"values" | "weights" | "sampleCounts", Float64Array> & { zeros: Int32Array } {
  const count = rows[rows.length - 1] + 1;
  const [values, weights] = [floats(2 * count * references.length), floats(count * references.length)];
  const [sampleCounts, unflaggedCounts] = [floats(count), floats(count)];
  forEachPart(rows.length, (start, end) => {
    const [first, length] = [rows[start], rows[end - 1] + 1 - rows[start]];
    const size = length * references.length;
    const [ownValues, ownWeights, counts] = [floats(2 * size), floats(size), floats(2 * length)];
    const given = weight ? floatsFrom(weight.subarray(start, end)) : filled(end - start, 1);
    const samples = [
      visibility.subarray(2 * start, 2 * end),
      given,
      reference.subarray(start, end),
      rows.subarray(start, end),
    ] as const;
    runKernel("addSamples", 3, ownValues, ownWeights, counts, length, references.length, ...samples, end - start);
    addScaled(sampleCounts.subarray(first, first + length), counts, 1);
    addScaled(unflaggedCounts.subarray(first, first + length), counts.subarray(length), 1);
    for (let r = 0, at = first; r < references.length; r++, at += count) {
      addScaled(
        values.subarray(2 * at, 2 * (at + length)),
        ownValues.subarray(2 * r * length, 2 * (r + 1) * length),
        1,
      );
      addScaled(weights.subarray(at, at + length), ownWeights.subarray(r * length, (r + 1) * length), 1);
    }
  });
  const zeros = indicesWithin(product(maskWithin(unflaggedCounts, 1), maskWithin(sampleCounts, 0, 0)), 1);
  return { values, weights, sampleCounts, zeros };
}

/** The weights also lose their scale, which is the user's choice. */
function divideByWeights(values: Float64Array, weights: Float64Array): void {
  const scale = 1 / (weights.find((weight) => weight > 0) ?? 1);
  forEachPart(weights.length, (start, end) => {
    const own = weights.subarray(start, end);
    values.set(timesReal(values.subarray(2 * start, 2 * end), reciprocalOrZero(own)), 2 * start);
    own.set(scaled(own, scale));
  });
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

function usualInterval(timeS: Float64Array, counters: Int32Array): number {
  // Over several integrations at a time, in case the times are coarse.
  const stride = Math.max(8, timeS.length >> 10);
  const [times, counts] = [timeS, counters].map((values) =>
    tabulate(Math.ceil(timeS.length / stride), (k) => values[k * stride]),
  );
  const intervals = product(steps(times), reciprocalOrZero(steps(counts)));
  return median(valuesWithin(intervals, ABOVE_ZERO)) || 1;
}
