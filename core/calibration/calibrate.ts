import { EXCLUSION_REASONS } from "../findings/reduction-messages.ts";
import type { BeamSamples, Directions } from "../imaging/beam-samples.ts";
import { powerProfile, profileAt, ringsOf } from "../imaging/beam-samples.ts";
import { InputError } from "../input-error.ts";
import {
  ABOVE_ZERO,
  addScaled,
  filled,
  indicesWithin,
  lengths,
  product,
  scaled,
  valuesWithin,
} from "../numerics/arrays.ts";
import { fromPolar, magnitudes, rotated, takeComplex } from "../numerics/complex.ts";
import { floats, floatsFrom } from "../numerics/scratch.ts";
import { splineAt } from "../numerics/spline.ts";
import { dot, leastPositive, mean, median, sum } from "../numerics/statistics.ts";
import type { ReductionOptions } from "../settings.ts";
import { type CalibratedReference, calibrateReference } from "./gains.ts";
import type { Integrations } from "./integrations.ts";
import { type ReferenceSelection, selectReferences, type UsedReference } from "./select-references.ts";
import { cubicStencil, findVisits, MIN_VISITS, NO_VISITS, type Visits } from "./visits.ts";

/** Near the peak of a tapered dish's beam, the amplitude falls as exp(-1.05 r²), with r in beams. */
const PEAK_CURVATURE = 1.05;
/** A longer run of zeros is a dropout, not a null. */
const MAX_NULL_RUN = 8;
/** Signal of under this many of the file's last digit often rounds to zero. */
const FAINT_DIGITS = 4;

export interface CalibrationInput {
  file: string;
  options: ReductionOptions;
  /** The samples are a finished map, whose order is not that of time. */
  isCalibrated: boolean;
  /** k · da, and λ/D. */
  axisDelayRad: number;
  beamRad: number;
}

/** How far the average's gain lies, at a visit, from the cubic through its neighbours. */
export interface VisitVariances {
  phaseRad2: number;
  amplitude: number;
}

export interface Calibration extends Omit<ReferenceSelection, "average"> {
  /** The references' average, with the axis delay removed. */
  samples: BeamSamples;
  all: CalibratedReference[];
  visits: Visits;
  /** Null where there are too few visits. */
  visitVariances: VisitVariances | null;
  /** The weight of the usual visit in the average. */
  visitWeight: number;
  /** Lone zeros, which may be nulls or flagged samples. */
  zeros: Int32Array;
}

/** §4.3, up to the averaged beam. `model` is the beam at each integration, where an earlier solve has given it. */
export function calibrate(scan: Integrations, input: CalibrationInput, model?: Float64Array): Calibration {
  const visits = input.isCalibrated ? NO_VISITS : findVisits(scan);
  const spline = splineAt(visits.times, scan.time);
  const beam = model ? takeComplex(model, visits.members) : usualPeak(visits);
  const all = scan.references.map((reference) => calibrateReference(reference, visits, beam, spline));
  const { average, ...selection } = selectReferences(all, input.options);
  if (!average) {
    const reasons = [...selection.excluded].map(([id, cause]) => `${id}: ${EXCLUSION_REASONS[cause]}`);
    throw new InputError(`no reference is usable (${reasons.join("; ")})`, { file: input.file });
  }

  const { u, v } = scan;
  const samples = { u, v, values: rotated(average.values, axisDelaysRad(scan, input)), weights: average.weights };
  const calibrated = selection.used.filter(({ gains }) => gains);
  const visitWeight = sum(
    calibrated.map(({ gains, share }) => share * median(valuesWithin(gains?.weights ?? filled(0, 0), ABOVE_ZERO))),
  );
  return {
    ...selection,
    ...sortZeros(samples, scan.isZero),
    all,
    visits: calibrated.length ? visits : NO_VISITS,
    visitVariances:
      calibrated.length && visits.times.length >= MIN_VISITS ? visitVariances(calibrated, visits.times) : null,
    visitWeight,
  };
}

function usualPeak({ distances }: Visits): Float64Array {
  return fromPolar(scaled(product(distances, distances), -PEAK_CURVATURE).map(Math.exp), filled(distances.length, 0));
}

/** Eq. 10: the dish swings about an axis behind it, which delays the signal by da · (1 - cos θ). */
export function axisDelaysRad(
  { u, v }: Directions,
  { axisDelayRad, beamRad }: Pick<CalibrationInput, "axisDelayRad" | "beamRad">,
): Float64Array {
  const delaysRad = scaled(lengths(u, v), beamRad);
  for (let i = 0; i < delaysRad.length; i++)
    delaysRad[i] = axisDelayRad * (1 - Math.sqrt(Math.max(0, 1 - delaysRad[i] ** 2)));
  return delaysRad;
}

/** Zeros where the beam is only a few digits strong are data. Other lone ones are for the solve to judge. */
function sortZeros(samples: BeamSamples, isZero: Uint8Array): Pick<Calibration, "samples" | "zeros"> {
  if (!isZero.includes(1)) return { samples, zeros: new Int32Array() };
  const usualPowers = profileAt(powerProfile(samples.values, ringsOf(samples)), samples);
  const faintPower = (FAINT_DIGITS * leastPositive(magnitudes(samples.values))) ** 2;
  const usualWeight = median(valuesWithin(samples.weights, ABOVE_ZERO));
  const weights = samples.weights.slice();
  const zeros = indicesWithin(floatsFrom(isZero), 1).filter((i) => {
    if (usualPowers[i] < faintPower) weights[i] = usualWeight;
    const [start, end] = [isZero.lastIndexOf(0, i), isZero.indexOf(0, i)];
    return weights[i] === 0 && end >= 0 && end - start - 1 <= MAX_NULL_RUN;
  });
  return { samples: { ...samples, weights }, zeros };
}

function visitVariances(references: UsedReference[], times: Float64Array): VisitVariances {
  const stencils = Array.from({ length: times.length - 4 }, (_, k) => cubicStencil(times, k + 2));
  const total = sum(references.map(({ share }) => share));
  const variance = (valuesOf: (reference: UsedReference) => Float64Array | undefined): number => {
    const average = floats(times.length);
    for (const reference of references) {
      addScaled(average, valuesOf(reference) ?? average, reference.share / total);
    }
    return mean(stencils.map((stencil, k) => dot(stencil, average.subarray(k)) ** 2));
  };
  return {
    phaseRad2: variance(({ gains }) => gains?.phaseRad),
    amplitude: variance(({ gains }) => gains?.amplitude.map(Math.log)),
  };
}
