import { flagVisits, type GainStep } from "../flagging/flag-visits.ts";
import { type Flag, withoutFlagged } from "../flagging/flags.ts";
import { MIN_VISITS, type Visits } from "../imaging/visits.ts";
import {
  ABOVE_ZERO,
  clamped,
  exponentials,
  filled,
  indicesWithin,
  logarithms,
  product,
  quotient,
  reciprocal,
  scaled,
  steps,
  take,
  weightedSum,
} from "../numerics/arrays.ts";
import {
  fromPolar,
  groupMeans,
  magnitudes,
  meanPhaseRad,
  parts,
  phasesRad,
  powers,
  rotated,
  takeComplex,
  timesConjugate,
  timesReal,
} from "../numerics/complex.ts";
import { interpolate, type Spline } from "../numerics/spline.ts";
import { dot, groupSums, largest, rms, sum } from "../numerics/statistics.ts";
import { wrapRad } from "../numerics/units.ts";
import type { ReferenceSamples } from "./integrations.ts";

/** One reference's gain at each visit. */
export interface Gains {
  amplitude: Float64Array;
  /** Unwrapped. */
  phaseRad: Float64Array;
  /** The weight behind each, and 0 where the gain is interpolated for want of a live visit. */
  weights: Float64Array;
  /** Of one visit's gain. Infinite where there are too few visits to tell. */
  scatter: number;
}

export interface CalibratedReference extends ReferenceSamples {
  /** With its steps taken out. Null where it has under two live visits. */
  gains: Gains | null;
  steps: GainStep[];
  flags: Flag[];
}

/** `beam` is the beam's own value at each integration of a visit, and `spline` takes values at the visits to every `time`. */
export interface OnSource {
  visits: Visits;
  time: Float64Array;
  beam: Float64Array;
  spline: Spline;
}

/** §4.3: divides one of so many references by its gain's steps, and by splines through its gains at the visits. */
export function calibrateReference(recorded: ReferenceSamples, onSource: OnSource, count: number): CalibratedReference {
  const { visits, time, beam, spline } = onSource;
  const { members, visit, times } = visits;
  const seen = ratiosAt(recorded.values, members, beam);
  const { flags, steps: gainSteps } = flagVisits(recorded, seen, visits, time, count);
  const reference = {
    ...withoutFlagged(recorded, flags),
    values: withoutSteps(recorded.values, gainSteps, time),
    steps: gainSteps,
    flags,
  };

  const ratios = gainSteps.length ? ratiosAt(reference.values, members, beam) : seen;
  const live = take(reference.weights, members);
  const weights = groupSums(live, visit, times.length);
  const alive = indicesWithin(weights, ABOVE_ZERO);
  if (alive.length < 2) return { ...reference, gains: null };

  const phaseRad = phasesRad(groupMeans(ratios, live, visit, weights));
  for (let k = 1; k < alive.length; k++) {
    phaseRad[alive[k]] = phaseRad[alive[k - 1]] + wrapRad(phaseRad[alive[k]] - phaseRad[alive[k - 1]]);
  }
  const amplitude = quotient(groupSums(product(magnitudes(ratios), live), visit, times.length), weights);
  const gains = { amplitude: fillGaps(amplitude, alive, times), phaseRad: fillGaps(phaseRad, alive, times), weights };

  // The inverse is what multiplies the data, so an overshoot of the spline cannot divide by zero.
  const inverse = interpolate(spline, reciprocal(gains.amplitude));
  const values = timesReal(rotated(reference.values, interpolate(spline, scaled(gains.phaseRad, -1))), inverse);
  return { ...reference, values, gains: { ...gains, scatter: visitScatter(gains) } };
}

/** A step is as likely to have come at any time between its two ends, so its expected part rises evenly there. */
export function partOfStep({ from, to }: GainStep, time: Float64Array): Float64Array {
  return clamped(scaled(time, 1 / (to - from), -from / (to - from)), 0, 1);
}

function withoutSteps(values: Float64Array, found: GainStep[], time: Float64Array): Float64Array {
  if (!found.length) return values;
  const shares = found.map((step) => partOfStep(step, time));
  const total = (key: "logAmplitude" | "phaseRad"): Float64Array =>
    weightedSum(
      shares,
      found.map((step) => -step[key]),
    );
  return timesReal(rotated(values, total("phaseRad")), exponentials(total("logAmplitude")));
}

function ratiosAt(values: Float64Array, members: Int32Array, beam: Float64Array): Float64Array {
  return timesReal(timesConjugate(takeComplex(values, members), beam), reciprocal(powers(beam)));
}

/** Linear between the live visits, and level beyond them. */
function fillGaps(values: Float64Array, alive: Int32Array, times: Float64Array): Float64Array {
  if (alive.length === values.length) return values;
  for (let k = 0, next = 0; k < values.length; k++) {
    if (alive[next] === k) next++;
    if (alive[next - 1] === k) continue;
    const [from, to] = [alive[Math.max(0, next - 1)], alive[Math.min(alive.length - 1, next)]];
    values[k] =
      values[from] +
      (from === to ? 0 : ((values[to] - values[from]) * (times[k] - times[from])) / (times[to] - times[from]));
  }
  return values;
}

/** References without visits are scaled to one that has them. If none has, the first is scaled to a peak of 1. */
export function alignGains(references: CalibratedReference[]): CalibratedReference[] {
  if (references.every(({ gains }) => gains)) return references;
  const anchor = references.find(({ gains }) => gains) ?? references[0];
  const target = scaled(anchor.values, anchor.gains ? 1 : 1 / largest(magnitudes(anchor.values)));
  return references.map((reference) => {
    if (reference.gains) return reference;
    // Bright integrations count most, and those that either one lacks not at all.
    const cross = timesConjugate(target, reference.values);
    const weights = magnitudes(cross);
    const scale = Math.sqrt(dot(weights, powers(target)) / dot(weights, powers(reference.values)));
    if (!Number.isFinite(scale))
      return { ...reference, values: scaled(reference.values, 1 / largest(magnitudes(reference.values))) };
    const turnRad = filled(weights.length, meanPhaseRad(timesReal(cross, weights)));
    return { ...reference, values: rotated(scaled(reference.values, scale), turnRad) };
  });
}

function liveValues({ weights }: Gains, values: Float64Array): Float64Array {
  return take(values, indicesWithin(weights, ABOVE_ZERO));
}

/** How far a visit's gain lies from the line through its neighbours, scaled to one visit's own scatter. */
function visitScatter(gains: Omit<Gains, "scatter">): number {
  if (gains.weights.length < MIN_VISITS) return Number.POSITIVE_INFINITY;
  const bends = (values: Float64Array): Float64Array => steps(steps(values));
  return Math.hypot(rms(bends(gains.phaseRad)), rms(bends(logarithms(gains.amplitude)))) / Math.sqrt(6);
}

/** False when the phase jumps at random from visit to visit, so that nothing between them can be calibrated. */
export function isCoherent(gains: Gains | null): boolean {
  const phaseRad = gains ? liveValues(gains, gains.phaseRad) : new Float64Array();
  if (phaseRad.length < MIN_VISITS) return true;
  const turns = fromPolar(filled(phaseRad.length - 1, 1), steps(phaseRad));
  return Math.hypot(sum(parts(turns, 0)), sum(parts(turns, 1))) > 0.5 * (phaseRad.length - 1);
}
