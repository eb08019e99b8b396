import { centralPointings, scanPath, summariseScan, windowReferences } from "./calibration/describe-scan.ts";
import { measureBeam } from "./calibration/measure-beam.ts";
import { selfCalibrate } from "./calibration/self-calibrate.ts";
import type { WindowReduction } from "./calibration/window-reduction.ts";
import { checkWindow } from "./checks/window-checks.ts";
import type { Observation } from "./formats/observation.ts";
import type { Beam } from "./imaging/beam-to-map.ts";
import { elementsAcross } from "./imaging/coverage.ts";
import type { Image } from "./imaging/image-beam.ts";
import { mapAperture } from "./imaging/map-aperture.ts";
import { mapAxisM } from "./imaging/map-grid.ts";
import { samplingErrors } from "./imaging/observe.ts";
import { scaled } from "./numerics/arrays.ts";
import { rotated } from "./numerics/complex.ts";
import { withScratch } from "./numerics/scratch.ts";
import { pathUmPerRad } from "./numerics/units.ts";
import type { ReductionOptions } from "./settings.ts";
import { resolveDish } from "./telescope/built-in.ts";
import { removesDiffraction } from "./telescope/diffraction.ts";
import { opticsOf } from "./telescope/optics.ts";
import { windowNoise } from "./uncertainty/window-noise.ts";

export interface ObservationInput {
  observation: Observation;
  window: number;
  options: ReductionOptions;
}

/** The memo's §4.3: from one window's samples to its path error and amplitude. Throws InputError if it is unusable. */
export function reduceObservation(input: ObservationInput): WindowReduction {
  return withScratch(() => reduce(input));
}

/** The same, and faster, because the samples are read straight into scratch arrays. */
export function readAndReduce(read: () => Observation, input: Omit<ObservationInput, "observation">): WindowReduction {
  return withScratch(() => reduce({ ...input, observation: read() }));
}

function reduce({ observation, window, options }: ObservationInput): WindowReduction {
  const { antenna, frequencyGHz } = observation;
  const optics = opticsOf(resolveDish(antenna, options.dish), options);
  const measurement = measureBeam(observation, optics, options);
  const { scan, calibration, image, beamRad } = measurement;
  const solved = withScratch(() => selfCalibrate(image, calibration, scan.time, options.selfCalibrate ?? true));
  const beam = withScratch(() => beamWithout(solved.phasesRad, image));

  const removeDiffraction = removesDiffraction(optics.dish, frequencyGHz, options.removeDiffraction);
  const axisM = mapAxisM(optics, pointsAcross(image));
  const maps = withScratch(() => mapAperture(optics, frequencyGHz, image, beam, axisM, removeDiffraction));
  const lost = withScratch(() => samplingErrors(image));
  const noise = withScratch(() => windowNoise(image, solved, lost));

  return {
    window,
    frequencyGHz,
    beam,
    beamRad,
    ...maps,
    noise,
    pathNoiseUm: (pathUmPerRad(frequencyGHz) * Math.sqrt(noise.thermalPower / 2)) / maps.level,
    selfCalibration: { errors: solved.errors, constraints: solved.constraints, removedRad: solved.removedRad },
    diffractionRemoved: removeDiffraction,
    references: windowReferences(measurement),
    centralPointings: centralPointings(measurement),
    scan: summariseScan(observation, optics, measurement),
    scanPath: scanPath(measurement),
    findings: [...observation.findings, ...checkWindow(optics, measurement, solved, lost, observation.calibrated)],
  };
}

function beamWithout(phasesRad: Float64Array, { samples, solver, field, model }: Image): Beam {
  const values = rotated(samples.values, scaled(phasesRad, -1));
  const { grid, cells } = solver.coverage;
  return {
    grid,
    cells,
    values: solver.isComplete ? solver.beam(values, field, model) : solver.beam(values, solver.solve(values, field)),
  };
}

/** It hardly depends on the frequency, so that a run's windows share one map. */
function pointsAcross({ solver: { places, coverage } }: Image): number {
  return places ? Math.max(places.grid.x.count, places.grid.y.count) : 8 * Math.ceil(elementsAcross(coverage) / 8);
}
