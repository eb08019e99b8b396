import { EXCLUSION_REASONS } from "../findings/reduction-messages.ts";
import type { BeamSamples, Directions } from "../imaging/beam-samples.ts";
import { cubicStencils, findVisits, MIN_VISITS, NO_VISITS, type Visits } from "../imaging/visits.ts";
import { InputError } from "../input-error.ts";
import {
  ABOVE_ZERO,
  addScaled,
  difference,
  exponentials,
  filled,
  lengths,
  logarithms,
  product,
  scaled,
  valuesWithin,
  versines,
} from "../numerics/arrays.ts";
import { fromPolar, magnitudes, rotated, takeComplex } from "../numerics/complex.ts";
import { floats, withScratch } from "../numerics/scratch.ts";
import { splineAt } from "../numerics/spline.ts";
import { median, rms, sum } from "../numerics/statistics.ts";
import type { ReductionOptions } from "../settings.ts";
import { fitCrossTalk } from "./cross-talk.ts";
import { calibrateReference, type Gains } from "./gains.ts";
import type { Integrations } from "./integrations.ts";
import { type ReferenceSelection, selectReferences, type UsedReference } from "./select-references.ts";

/** Near the peak of a tapered dish's beam, the amplitude falls as exp(-1.05 r²), with r in beams. */
const PEAK_CURVATURE = 1.05;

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
  /** The references' average, with the cross-talk and the axis delay removed. */
  samples: BeamSamples;
  visits: Visits;
  /** Null where there are too few visits. */
  visitVariances: VisitVariances | null;
  /** The weight of the usual visit in the average. */
  visitWeight: number;
  /** The amplitude of the cross-talk, as a fraction of the peak. */
  crossTalk: number;
}

/** §4.3, up to the averaged beam. `model` is the beam at each integration, where an earlier solve has given it. */
export function calibrate(scan: Integrations, input: CalibrationInput, model?: Float64Array): Calibration {
  const { u, v, time, references } = scan;
  const visits = input.isCalibrated ? NO_VISITS : findVisits(scan);
  const onSource = {
    visits,
    time,
    spline: splineAt(visits.times, time),
    beam: model ? takeComplex(model, visits.members) : usualPeak(visits),
  };
  const all = references.map((reference) =>
    withScratch(() => calibrateReference(reference, onSource, references.length)),
  );
  const { average, ...selection } = selectReferences(all, input.options);
  if (!average) {
    const reasons = [...selection.excluded].map(([id, cause]) => `${id}: ${EXCLUSION_REASONS[cause]}`);
    throw new InputError(`no reference is usable (${reasons.join("; ")})`, { file: input.file });
  }
  const leak = fitCrossTalk({ u, v, ...average }, () =>
    selection.used.map(({ id, values }) => [references[all.findIndex((own) => own.id === id)].values, values]),
  );
  const values = rotated(leak ? difference(average.values, leak) : average.values, axisDelaysRad(scan, input));

  const calibrated = selection.used.filter(({ gains }) => gains);
  const visitWeight = sum(
    calibrated.map(({ gains, share }) => share * median(valuesWithin(gains?.weights ?? filled(0, 0), ABOVE_ZERO))),
  );
  return {
    ...selection,
    samples: { u, v, values, weights: average.weights },
    visits: calibrated.length ? visits : NO_VISITS,
    visitVariances:
      calibrated.length && visits.times.length >= MIN_VISITS ? visitVariances(calibrated, visits.times) : null,
    visitWeight,
    crossTalk: leak ? median(magnitudes(leak)) : 0,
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
