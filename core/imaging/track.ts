import { product, reciprocalOrZero } from "../numerics/arrays.ts";
import { groupMeans } from "../numerics/complex.ts";
import { integers } from "../numerics/scratch.ts";
import { groupSums } from "../numerics/statistics.ts";
import type { BeamSamples } from "./beam-samples.ts";
import type { Image } from "./image-beam.ts";

/** In beams. Successive integrations this close share one gain error, and are not independent samples of the beam. */
const MAX_SPAN = { onGrid: 0.1, offGrid: 0.45 };

/** A scan's points in time order, each the mean of close integrations. Point 0 stands for all visits to the source. */
export interface Track extends BeamSamples {
  /** Each integration's point, or -1 if it has no weight. */
  point: Int32Array;
  mean(values: Float64Array): Float64Array;
  complexMean(values: Float64Array): Float64Array;
}

export function trackOf({ samples, solver }: Image, visitMembers: Int32Array): Track {
  const { u, v } = samples;
  const span = solver.places ? MAX_SPAN.onGrid : MAX_SPAN.offGrid;
  const point = integers(u.length).fill(-1);
  for (const i of visitMembers) if (samples.weights[i] > 0) point[i] = 0;
  let count = 1;
  for (let i = 0, start = -1; i < u.length; i++) {
    if (samples.weights[i] === 0 || point[i] === 0) continue;
    if (start < 0 || (u[i] - u[start]) ** 2 + (v[i] - v[start]) ** 2 > span * span) {
      start = i;
      count++;
    }
    point[i] = count - 1;
  }
  const weights = groupSums(samples.weights, point, count);
  const mean: Track["mean"] = (values) =>
    product(groupSums(product(values, samples.weights), point, count), reciprocalOrZero(weights));
  const complexMean: Track["complexMean"] = (values) => groupMeans(values, samples.weights, point, weights);
  return { u: mean(u), v: mean(v), values: complexMean(samples.values), weights, point, mean, complexMean };
}
