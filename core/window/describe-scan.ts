import { integrate } from "../calibration/integrations.ts";
import type { WindowReference } from "../calibration/window-reduction.ts";
import type { Observation } from "../formats/observation.ts";
import { elementsAcross } from "../imaging/coverage.ts";
import {
  ABOVE_ZERO,
  addScaled,
  difference,
  evenlySpaced,
  indicesWithin,
  maskWithin,
  product,
  reciprocalOrZero,
  scaled,
  take,
  takeIntegers,
  truncated,
} from "../numerics/arrays.ts";
import { magnitudes, phasesRad, takeComplex } from "../numerics/complex.ts";
import { floats, floatsFrom } from "../numerics/scratch.ts";
import { dot, sum } from "../numerics/statistics.ts";
import { RAD_PER_ARCMIN, RAD_PER_DEG } from "../numerics/units.ts";
import { type CentralPointings, SAMPLE_STATES, type ScanPath } from "../results/reduction.ts";
import type { ScanSummary } from "../results/scan-summary.ts";
import type { Optics } from "../telescope/optics.ts";
import type { Measurement } from "./measurement.ts";

// What users and later steps need to know of a window's samples, once those are gone.

const MAX_PATH_POINTS = 6000;
const MAX_CENTRAL_POINTINGS = 500;

export function summariseScan(
  observation: Observation,
  optics: Optics,
  { scan, lag, calibration, image }: Measurement,
): ScanSummary {
  const { reading, polarisation, elevationDeg, startedAt, timeS } = observation;
  const present = (references: { weights: Float64Array }[]): Float64Array => countPresent(references, scan.time.length);
  const [all, used] = [present(scan.references), present(calibration.used)];
  const usedFractions = product(product(used, reciprocalOrZero(all)), maskWithin(image.samples.weights, ABOVE_ZERO));
  const samplesUsed = Math.round(dot(scan.sampleCounts, usedFractions));
  return {
    ...reading,
    polarisation,
    elevationDeg,
    startedAt,
    pattern: image.solver.places ? "grid" : "off-grid",
    samplesUsed,
    samplesDropped: observation.l.length - samplesUsed,
    visits: calibration.visits.times.length,
    lag: lag ? { samples: lag / scan.interval, seconds: timeS ? lag : null } : null,
    resolutionM: optics.widthM / elementsAcross(image.solver.coverage),
  };
}

function countPresent(references: { weights: Float64Array }[], length: number): Float64Array {
  const counts = floats(length);
  for (const { weights } of references) addScaled(counts, maskWithin(weights, ABOVE_ZERO), 1);
  return counts;
}

function everyNth(count: number, max: number): Int32Array {
  const stride = Math.ceil(count / max) || 1;
  return truncated(evenlySpaced(Math.ceil(count / stride), 0, stride));
}

/** `recorded` is the observation before it was flagged by hand. */
export function scanPath(recorded: Observation, observation: Observation, measurement: Measurement): ScanPath {
  const { scan, beamRad, calibration, image, flags, rowGains } = measurement;
  const states = maskWithin(image.samples.weights, ABOVE_ZERO);
  const mark = (state: (typeof SAMPLE_STATES)[number], integrations: Iterable<number>): void => {
    for (const i of integrations) {
      const isPart = states[i] > 0 && image.samples.weights[i] > 0 && state !== "visit" && state !== "gain-fitted";
      states[i] = SAMPLE_STATES.indexOf(isPart ? "partly-flagged" : state);
    }
  };
  mark(
    "visit",
    calibration.visits.members.filter((i) => calibration.samples.weights[i] > 0),
  );
  for (const { integrations } of rowGains) mark("gain-fitted", integrations);
  for (const flag of [...calibration.used.flatMap((own) => own.flags), ...flags]) mark(flag.reason, flag.integrations);
  if (recorded !== observation)
    mark("hand", indicesWithin(difference(integrate(recorded, 1 / beamRad).sampleCounts, scan.sampleCounts), 1));

  // Thinning spares the flags, unless they are too many.
  const marked = indicesWithin(states, SAMPLE_STATES.indexOf("hand"));
  const isKept = new Uint8Array(states.length);
  for (const i of everyNth(states.length, MAX_PATH_POINTS)) isKept[i] = 1;
  for (const k of everyNth(marked.length, MAX_PATH_POINTS)) isKept[marked[k]] = 1;
  const kept = indicesWithin(floatsFrom(isKept), 1);
  const thin = (values: Float64Array, factor = 1): Float32Array => new Float32Array(scaled(take(values, kept), factor));
  return {
    xArcmin: thin(scan.u, beamRad / RAD_PER_ARCMIN),
    yArcmin: thin(scan.v, beamRad / RAD_PER_ARCMIN),
    state: new Uint8Array(take(states, kept)),
    series: {
      unit: observation.timeS ? "timeS" : "lines",
      at: thin(observation.timeS ? scan.time : floatsFrom(scan.line)),
      amplitude: thin(magnitudes(image.samples.values)),
    },
  };
}

export function centralPointings({ scan, calibration: { visits, excluded } }: Measurement): CentralPointings[] {
  const kept = takeIntegers(visits.members, everyNth(visits.members.length, MAX_CENTRAL_POINTINGS));
  return scan.references.map(({ id, values, weights }) => {
    const own = takeIntegers(kept, indicesWithin(take(weights, kept), ABOVE_ZERO));
    const recorded = takeComplex(values, own);
    return {
      reference: id,
      used: !excluded.has(id),
      scanOrder: toList(scaled(take(scan.time, own), 1 / scan.interval)),
      amplitude: toList(magnitudes(recorded)),
      phaseDeg: toList(scaled(phasesRad(recorded), 1 / RAD_PER_DEG)),
    };
  });
}

export function windowReferences({ calibration: { used, excluded } }: Measurement): WindowReference[] {
  const total = sum(used.map(({ share }) => share));
  return [
    ...used.map(({ id, share, excessVariance }) => ({ reference: id, share: share / total, excessVariance })),
    ...[...excluded].map(([reference, cause]) => ({ reference, cause })),
  ];
}

/** Several times faster than Array.from, which goes through an iterator. */
function toList(values: Float64Array): number[] {
  const list: number[] = [];
  for (let i = 0; i < values.length; i++) list.push(values[i]);
  return list;
}
