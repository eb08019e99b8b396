import { EXCLUSION_REASONS } from "../findings/reduction-messages.ts";
import type { BeamSamples, Directions } from "../imaging/beam-samples.ts";
import { powerProfile, profileAt, ringsOf } from "../imaging/beam-samples.ts";
import { InputError } from "../input-error.ts";
import {
  ABOVE_ZERO,
  addScaled,
  exponentials,
  filled,
  indicesWithin,
  lengths,
  logarithms,
  product,
  scaled,
  valuesWithin,
  versines,
} from "../numerics/arrays.ts";
import { fromPolar, magnitudes, rotated, takeComplex } from "../numerics/complex.ts";
import { floats, floatsFrom, withScratch } from "../numerics/scratch.ts";
import { splineAt } from "../numerics/spline.ts";
import { leastPositive, median, rms, sum } from "../numerics/statistics.ts";
import type { ReductionOptions } from "../settings.ts";
import { type CalibratedReference, calibrateReference, type Gains } from "./gains.ts";
import type { Integrations } from "./integrations.ts";
import { type ReferenceSelection, selectReferences, type UsedReference } from "./select-references.ts";
import { cubicStencils, findVisits, MIN_VISITS, NO_VISITS, type Visits } from "./visits.ts";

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
  const visits = input.isCalibrated ? NO_VISITS : withScratch(() => findVisits(scan));
  const spline = splineAt(visits.times, scan.time);
  const beam = model ? takeComplex(model, visits.members) : usualPeak(visits);
  const all = scan.references.map((reference) =>
    withScratch(() => calibrateReference(reference, visits, beam, spline)),
  );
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
  return fromPolar(exponentials(scaled(product(distances, distances), -PEAK_CURVATURE)), filled(distances.length, 0));
}

/** Eq. 10: the dish swings about an axis behind it, which delays the signal by da · (1 - cos θ). */
export function axisDelaysRad(
  { u, v }: Directions,
  { axisDelayRad, beamRad }: Pick<CalibrationInput, "axisDelayRad" | "beamRad">,
): Float64Array {
  return scaled(versines(scaled(lengths(u, v), beamRad)), axisDelayRad);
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
  const stencils = cubicStencils(times);
  const total = sum(references.map(({ share }) => share));
  const variance = (valuesOf: (gains: Gains) => Float64Array): number => {
    const average = floats(times.length);
    for (const { gains, share } of references) if (gains) addScaled(average, valuesOf(gains), share / total);
    const misses = floats(times.length - 4);
    for (const [i, weights] of stencils.entries()) addScaled(misses, product(weights, average.subarray(i)), 1);
    return rms(misses) ** 2;
  };
  return {
    phaseRad2: variance(({ phaseRad }) => phaseRad),
    amplitude: variance(({ amplitude }) => logarithms(amplitude)),
  };
}
