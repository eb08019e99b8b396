import type { Observation } from "../formats/observation.ts";
import { integers } from "../numerics/scratch.ts";

/** The same samples in time order. References may be interleaved, or follow one another in blocks. */
export function inTimeOrder(observation: Observation): Observation {
  const order = timeOrder(observation);
  if (!order) return observation;
  const sorted = <T extends Float64Array | Float32Array | Uint32Array | Uint8Array>(values: T): T =>
    values.map((_, k) => values[order[k]]) as T;
  const { reference, timeS, l, m, visibility, weight, line } = observation;
  return {
    ...observation,
    reference: sorted(reference),
    timeS: timeS && sorted(timeS),
    l: sorted(l),
    m: sorted(m),
    visibility: visibility.map((_, k) => visibility[2 * order[k >> 1] + (k & 1)]),
    weight: weight && sorted(weight),
    line: sorted(line),
  };
}

/** The samples' indices in time order, or nothing if they are in it already. */
function timeOrder({ timeS, reference, references, l, m }: Observation): Int32Array | undefined {
  if (timeS) return isAscending(timeS) ? undefined : countUp(timeS.length).sort((a, b) => timeS[a] - timeS[b] || a - b);
  const starts = blockStarts(reference, references.length);
  if (starts.length < 2) return undefined;
  const order = countUp(reference.length);

  // Each block went through the same places as the longest, though it may lack some of them.
  const blocks = starts.map((start, k) => ({ start, end: starts[k + 1] ?? order.length }));
  const longest = blocks.reduce((a, b) => (b.end - b.start > a.end - a.start ? b : a));
  const moments = new Int32Array(order.length);
  for (const { start, end } of blocks) {
    let at = longest.start;
    for (let i = start; i < end; i++, at++) {
      while (at < longest.end && (l[at] !== l[i] || m[at] !== m[i])) at++;
      moments[i] = at;
    }
    // A block that went elsewhere is a scan of its own, and comes after the rest.
    if (at > longest.end) for (let i = start; i < end; i++) moments[i] = order.length + i;
  }
  return order.sort((a, b) => moments[a] - moments[b] || a - b);
}

function countUp(length: number): Int32Array {
  const indices = integers(length);
  for (let i = 0; i < length; i++) indices[i] = i;
  return indices;
}

function isAscending(values: Float64Array): boolean {
  for (let i = 1; i < values.length; i++) if (values[i] < values[i - 1]) return false;
  return true;
}

/** Empty if a reference comes round again after another. */
function blockStarts(reference: Uint8Array, referenceCount: number): number[] {
  const starts = [0];
  for (let i = 1; i < reference.length; i++) {
    if (reference[i] !== reference[i - 1] && starts.push(i) > referenceCount) return [];
  }
  return starts;
}
