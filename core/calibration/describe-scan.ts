import type { Observation } from "../formats/observation.ts";
import { elementsAcross } from "../imaging/coverage.ts";
import {
  ABOVE_ZERO,
  addScaled,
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
import { floats, withScratch } from "../numerics/scratch.ts";
import { dot, sum } from "../numerics/statistics.ts";
import { RAD_PER_ARCMIN, RAD_PER_DEG } from "../numerics/units.ts";
import type { CentralPointings, ScanPath } from "../results/reduction.ts";
import type { ScanSummary } from "../results/scan-summary.ts";
import type { Optics } from "../telescope/optics.ts";
import type { Measurement } from "./measure-beam.ts";
import type { WindowReference } from "./window-reduction.ts";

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
  for (const { weights } of references) withScratch(() => addScaled(counts, maskWithin(weights, ABOVE_ZERO), 1));
  return counts;
}

function everyNth(count: number, max: number): Int32Array {
  const stride = Math.ceil(count / max) || 1;
  return truncated(evenlySpaced(Math.ceil(count / stride), 0, stride));
}

export function scanPath({ scan, beamRad, calibration, image }: Measurement): ScanPath {
  const states = maskWithin(image.samples.weights, ABOVE_ZERO);
  for (const i of calibration.visits.members) if (calibration.samples.weights[i] > 0) states[i] = 2;
  const shown = everyNth(states.length, MAX_PATH_POINTS);
  const toArcmin = (beams: Float64Array): Float32Array =>
    new Float32Array(scaled(take(beams, shown), beamRad / RAD_PER_ARCMIN));
  return { xArcmin: toArcmin(scan.u), yArcmin: toArcmin(scan.v), state: new Uint8Array(take(states, shown)) };
}

export function centralPointings({ scan, calibration: { visits, excluded } }: Measurement): CentralPointings[] {
  const shown = takeIntegers(visits.members, everyNth(visits.members.length, MAX_CENTRAL_POINTINGS));
  return scan.references.map(({ id, values, weights }) => {
    const own = takeIntegers(shown, indicesWithin(take(weights, shown), ABOVE_ZERO));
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
