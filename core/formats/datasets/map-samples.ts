import { mean, sum } from "d3-array";
import type { Observation } from "../observation.ts";
import { addHands } from "./add-hands.ts";
import { solveBandpass, VisitSums } from "./bandpass.ts";
import type { Correlations, Spectrum } from "./correlations.ts";
import { ON_SOURCE } from "./find-maps.ts";
import type { Output, PlannedMap } from "./plan-extraction.ts";

/** In a map with more integrations than this, those of one dwell are averaged, as the reduction would do later. */
const MAX_UNAVERAGED = 4000;
const DWELL = { beams: 0.05, seconds: 10 };

/** One hand of one window on the baseline to one reference. */
interface Stream {
  visits: VisitSums;
  gains?: Float64Array;
  /** For each band of it, its sums, and where this reference's begin. */
  bands: { output: Output; sums: Float32Array; start: number }[];
}

/** The integrations that make each sample. */
function groupDwells({ integrations, tracks }: Correlations, map: PlannedMap): number[][] {
  const { l, m } = tracks[map.antenna];
  const dwells: number[][] = [];
  for (const i of map.integrations) {
    const first = map.integrations.length > MAX_UNAVERAGED ? dwells.at(-1)?.[0] : undefined;
    const isNear = first !== undefined && Math.hypot(l[i] - l[first], m[i] - m[first]) < DWELL.beams * map.beamRad;
    if (isNear && integrations[i].timeS - integrations[first].timeS < DWELL.seconds) dwells[dwells.length - 1].push(i);
    else dwells.push([i]);
  }
  return dwells;
}

/** The least-squares value of a band is Σ w B* V / Σ w |B|², and the divisor is its weight. Adds to both at sums[at]. */
function addBand(
  spectrum: Spectrum,
  sign: number,
  gains: Float64Array,
  { first, count }: Output,
  sums: Float32Array,
  at: number,
): void {
  const { values, flags, stride, weights, weightStride } = spectrum;
  let sumRe = 0;
  let sumIm = 0;
  let total = 0;
  for (
    let c = first, i = spectrum.start + first * stride, k = spectrum.weightStart + first * weightStride;
    c < first + count;
    c++, i += stride, k += weightStride
  ) {
    const weight = weights[k];
    const re = values[2 * i];
    const im = sign * values[2 * i + 1];
    // A difference from itself is 0 only for a finite number.
    if (flags[i] !== 0 || !(weight > 0) || re - re !== im - im) continue;
    const gainRe = gains[2 * c];
    const gainIm = gains[2 * c + 1];
    sumRe += weight * (re * gainRe + im * gainIm);
    sumIm += weight * (im * gainRe - re * gainIm);
    total += weight * (gainRe * gainRe + gainIm * gainIm);
  }
  sums[at] += sumRe;
  sums[at + 1] += sumIm;
  sums[at + 2] += total;
  sums[at + 3] = 1;
}

/** Gathers one map's samples: first the bandpass from its visits, then every integration's average through it. */
export class MapSamples {
  readonly plan: PlannedMap;
  /** For each integration of the data set, its sample, or -1. */
  readonly sampleOf: Int32Array;
  readonly isVisit: Uint8Array;
  private readonly data: Correlations;
  private readonly dwells: number[][];
  /** Each sample's time, l and m. */
  private readonly places: number[][];
  /** For each output, hand, reference and sample: the real and imaginary sums, the weight, and 1 if a row was read. */
  private readonly sums: Float32Array[][] = [];
  /** By the reference's antenna, the window and the product. */
  private readonly streams: Stream[][][] = [];

  constructor(data: Correlations, plan: PlannedMap) {
    this.data = data;
    this.plan = plan;
    this.dwells = groupDwells(data, plan);
    this.sampleOf = new Int32Array(data.integrations.length).fill(-1);
    for (const [sample, dwell] of this.dwells.entries()) for (const i of dwell) this.sampleOf[i] = sample;
    const { l, m } = data.tracks[plan.antenna];
    const times = data.integrations.map(({ timeS }) => timeS);
    this.places = this.dwells.map((dwell) => [times, l, m].map((values) => mean(dwell, (i) => values[i]) as number));
    // A map that never comes to the source has its bandpass from the points nearest to it.
    const radii = plan.integrations.map((i) => Math.hypot(l[i], m[i]) / plan.beamRad);
    const limit = Math.max(ON_SOURCE.radius, 1.1 * radii.reduce((a, b) => Math.min(a, b)));
    this.isVisit = new Uint8Array(data.integrations.length);
    for (const [k, i] of plan.integrations.entries()) this.isVisit[i] = Number(radii[k] < limit);
  }

  get size(): number {
    return this.dwells.length * this.plan.references.size * sum(this.plan.outputs, ({ hands }) => hands.length);
  }

  allocate(channelCount: (window: number) => number): void {
    const perReference = 4 * this.dwells.length;
    for (const output of this.plan.outputs) {
      const byHand = output.hands.map(() => new Float32Array(perReference * this.plan.references.size));
      this.sums.push(byHand);
      for (const [r, reference] of [...this.plan.references.keys()].entries()) {
        this.streams[reference] ??= [];
        this.streams[reference][output.window] ??= [];
        const streams = this.streams[reference][output.window];
        for (const [hand, product] of output.hands.entries()) {
          streams[product] ??= { visits: new VisitSums(channelCount(output.window)), bands: [] };
          streams[product].bands.push({ output, sums: byHand[hand], start: r * perReference });
        }
      }
    }
  }

  has(integration: number, reference: number, window: number): boolean {
    return (
      this.sampleOf[integration] >= 0 &&
      this.plan.references.get(reference)?.[integration] === 1 &&
      this.streams[reference][window] !== undefined
    );
  }

  addVisit(spectrum: Spectrum, reference: number, sign: number): void {
    this.streams[reference][spectrum.window][spectrum.product]?.visits.add(spectrum, sign);
  }

  addSample(spectrum: Spectrum, reference: number, sign: number): void {
    const stream = this.streams[reference][spectrum.window][spectrum.product];
    if (!stream) return;
    stream.gains ??= solveBandpass(stream.visits);
    const sample = this.sampleOf[spectrum.integration];
    for (const { output, sums, start } of stream.bands)
      addBand(spectrum, sign, stream.gains, output, sums, start + 4 * sample);
  }

  /** The mean frequency of a band, with each channel weighted as it is in the averages. */
  frequencyGHz({ window, first, count, frequencyGHz }: Output, frequenciesGHz: Float64Array): number {
    let [moment, total] = [0, 0];
    for (const { gains, visits } of this.streams.flatMap((windows) => windows[window])) {
      for (let c = first; gains && c < first + count; c++) {
        const weight = visits.weights[c] * (gains[2 * c] ** 2 + gains[2 * c + 1] ** 2);
        moment += weight * frequenciesGHz[c];
        total += weight;
      }
    }
    return total > 0 && Number.isFinite(moment) ? Number((moment / total).toPrecision(7)) : frequencyGHz;
  }

  private withHandsAdded(output: number): Float32Array {
    const [first, ...others] = this.sums[output];
    const total = first.slice();
    const timesS = this.places.map(([timeS]) => timeS);
    for (const other of others) {
      for (let start = 0; start < total.length; start += 4 * timesS.length)
        addHands(total.subarray(start), other.subarray(start), timesS);
    }
    return total;
  }

  /** Undefined if no sample has any weight. A reference that has none is left out. */
  samples(
    output: number,
  ):
    | Pick<Observation, "references" | "reference" | "timeS" | "l" | "m" | "visibility" | "weight" | "line">
    | undefined {
    const [sums, { dwells }, { integrations }] = [this.withHandsAdded(output), this, this.data];
    const at = (r: number, sample: number): number => 4 * (r * dwells.length + sample);
    const weightAt = (i: number): number => (Number.isFinite(sums[i] + sums[i + 1] + sums[i + 2]) ? sums[i + 2] : 0);
    const live = [...this.plan.survey.references.keys()].filter((r) =>
      dwells.some((_, sample) => weightAt(at(r, sample)) > 0),
    );
    if (live.length === 0) return undefined;
    const size = live.length * dwells.length;
    const [reference, line, weight] = [new Uint8Array(size), new Uint32Array(size), new Float32Array(size)];
    const [timeS, l, m, visibility] = [size, size, size, 2 * size].map((length) => new Float64Array(length));
    let [count, max] = [0, 0];
    for (let sample = 0; sample < dwells.length; sample++) {
      for (let k = 0; k < live.length; k++) {
        const i = at(live[k], sample);
        if (sums[i + 3] === 0) continue;
        const place = this.places[sample];
        timeS[count] = place[0] - this.places[0][0];
        l[count] = place[1];
        m[count] = place[2];
        reference[count] = k;
        line[count] = integrations[dwells[sample][0]].row;
        weight[count] = weightAt(i);
        visibility[2 * count] = weight[count] > 0 ? sums[i] / weight[count] : 0;
        visibility[2 * count + 1] = weight[count] > 0 ? sums[i + 1] / weight[count] : 0;
        max = Math.max(max, weight[count++]);
      }
    }
    return {
      references: live.map((r) => this.plan.survey.references[r]),
      reference: reference.slice(0, count),
      timeS: timeS.slice(0, count),
      l: l.slice(0, count),
      m: m.slice(0, count),
      visibility: visibility.slice(0, 2 * count),
      weight: weight.subarray(0, count).map((value) => value / max),
      line: line.slice(0, count),
    };
  }
}
