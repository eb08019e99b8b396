import { findBlockage } from "./aperture/blockage.ts";
import { fieldOnMap } from "./aperture/field-on-map.ts";
import { iterateBlockage } from "./aperture/iterate-blockage.ts";
import { removeDiffraction, removeNearField } from "./aperture/known-phases.ts";
import { aperturePlane } from "./aperture/plane.ts";
import { repairBeam } from "./aperture/repair-beam.ts";
import { unwrapPhaseRad } from "./aperture/unwrap.ts";
import { removeAxisDelay } from "./beam/axis-delay.ts";
import { type Beam, CELL, countCells } from "./beam/beam.ts";
import { measureBeam } from "./beam/measure-beam.ts";
import { centralPointings, schedule, windowReferences } from "./beam/reference-records.ts";
import { markSilentLines } from "./beam/silent-lines.ts";
import type { Observation } from "./formats/observation.ts";
import type { Scan } from "./formats/types.ts";
import { mapAxisM, pixelsBetween, scatter } from "./imaging/map-grid.ts";
import { scaled } from "./numerics/arrays.ts";
import { magnitudes } from "./numerics/complex.ts";
import { mean } from "./numerics/statistics.ts";
import { pathUmPerRad } from "./numerics/units.ts";
import { expectedVariance, gainStatistics } from "./quality/gain-statistics.ts";
import { checkWindow } from "./quality/window-checks.ts";
import { windowNoise } from "./quality/window-noise.ts";
import type { WindowReduction } from "./results/window-reduction.ts";
import type { ReductionOptions } from "./settings.ts";
import { resolveDish } from "./telescope/built-in.ts";
import { DIFFRACTION_LIMIT_GHZ } from "./telescope/diffraction.ts";

/** Room for the blockage iteration to extend the beam into. */
const PADDING = 1.5;

export interface WindowInput {
  scan: Scan;
  antenna: number;
  window: number;
  frequencyGHz: number;
  options: ReductionOptions;
}

/** The memo's §4.3: from one window's rows to its path error and amplitude. Throws InputError if it is unusable. */
export function reduceWindow({ scan, antenna, window, frequencyGHz, options }: WindowInput): WindowReduction {
  const dish = resolveDish(antenna, options.dish);
  const measurement = measureBeam(scan, antenna, dish, frequencyGHz, options);
  const references = windowReferences(measurement);
  const { beam } = measurement;
  markSilentLines(beam, measurement.thermalNoise);
  removeAxisDelay(dish, beam);

  const plane = aperturePlane(beam, PADDING);
  const gain = gainStatistics(measurement);
  const badPoints = repairBeam(dish, beam, plane, { ...measurement, gainVariance: expectedVariance(gain) });
  const noise = windowNoise(dish, measurement, plane, gain);

  const blockage = findBlockage(dish, beam, plane);
  const disc = pixelsBetween(mapAxisM(dish, beam.grid), 0, dish.diameterM / 2);
  const iterated = iterateBlockage(beam, plane, blockage.open, noise);
  const field = fieldOnMap(beam, plane.size, iterated.field, disc);

  const likeTheData = (model: Beam): Float64Array => {
    const { field: modelField } = iterateBlockage(model, plane, blockage.open, { mostRounds: iterated.rounds });
    return fieldOnMap(model, plane.size, modelField, disc);
  };
  const diffractionRemoved = options.removeDiffraction ?? frequencyGHz < DIFFRACTION_LIMIT_GHZ;
  if (diffractionRemoved) removeDiffraction(dish, beam, likeTheData, field);
  if (options.transmitter) removeNearField(dish, options.transmitter, frequencyGHz, field, disc);
  const phaseRad = unwrapPhaseRad(dish, field, disc);

  const umPerRad = pathUmPerRad(frequencyGHz);
  const amplitude = magnitudes(field);
  const level = mean(amplitude);
  return {
    window,
    beam,
    ...noise,
    schedule: schedule(measurement),
    references,
    centralPointings: centralPointings(measurement),
    axisM: disc.axisM,
    pathUm: scatter(scaled(phaseRad, umPerRad), disc),
    amplitude: scatter(scaled(amplitude, 1 / level), disc),
    pathNoiseUm: (umPerRad * noise.thermalNoise * Math.sqrt(countCells(beam, CELL.measured))) / level,
    diffractionRemoved,
    ...checkWindow(dish, measurement, noise, badPoints, blockage.warnings),
  };
}

export interface ObservationInput {
  observation: Observation;
  window: number;
  options: ReductionOptions;
}

/** Reduces an Observation whose samples lie on a grid. */
export function reduceObservation({ observation, window, options }: ObservationInput): WindowReduction {
  const { l, m, visibility, references, reference, line, antenna, frequencyGHz, weight } = observation;
  const kept = [...l.keys()].filter((i) => weight?.[i] !== 0);
  const column = (value: (i: number) => number): Float64Array => Float64Array.from(kept, value);
  const toArcmin = (sine: number): number => Number(((Math.asin(sine) * 10800) / Math.PI).toFixed(9));
  const scan = {
    file: observation.reading.files[0],
    line: Uint32Array.from(kept, (i) => line[i]),
    reference: Uint16Array.from(kept, (i) => Number(references[reference[i]]) || reference[i]),
    azimuthArcmin: column((i) => toArcmin(l[i])),
    elevationArcmin: column((i) => toArcmin(-m[i])),
    amplitude: column((i) => Number(Math.hypot(visibility[2 * i], visibility[2 * i + 1]).toPrecision(12))),
    phaseDeg: column((i) => (Math.atan2(visibility[2 * i + 1], visibility[2 * i]) * 180) / Math.PI),
    warnings: observation.findings.map(({ message }) => message),
  };
  return reduceWindow({ scan, antenna: antenna as number, window, frequencyGHz, options });
}
