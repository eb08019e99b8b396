import { type Calibration, calibrate } from "../calibration/calibrate.ts";
import { withoutGainRange } from "../calibration/gain-ranges.ts";
import { integrate } from "../calibration/integrations.ts";
import { solveLag, withLag } from "../calibration/lag.ts";
import { expectedGainVariance, selfCalibrate } from "../calibration/self-calibrate.ts";
import type { WindowReduction } from "../calibration/window-reduction.ts";
import { flagByHand } from "../flagging/flag-by-hand.ts";
import { type Flagged, flagSamples } from "../flagging/flag-samples.ts";
import type { Observation } from "../formats/observation.ts";
import type { BeamSamples } from "../imaging/beam-samples.ts";
import { type Beam, fieldExtent } from "../imaging/beam-to-map.ts";
import { elementsAcross } from "../imaging/coverage.ts";
import { findGrid } from "../imaging/find-grid.ts";
import { type Image, imageBeam } from "../imaging/image-beam.ts";
import { mapAperture } from "../imaging/map-aperture.ts";
import { mapAxisM } from "../imaging/map-grid.ts";
import { samplingErrors } from "../imaging/observe.ts";
import { areScattered } from "../imaging/visits.ts";
import { lengths, scaled } from "../numerics/arrays.ts";
import { rotated } from "../numerics/complex.ts";
import { step } from "../numerics/scratch.ts";
import { quantile } from "../numerics/statistics.ts";
import { pathUmPerRad } from "../numerics/units.ts";
import type { ReductionOptions } from "../settings.ts";
import { removesDiffraction } from "../telescope/diffraction.ts";
import { centralPointings, scanPath, summariseScan, windowReferences } from "./describe-scan.ts";
import { type Measurement, type Setup, setUp } from "./measurement.ts";
import { checkWindow } from "./window-checks.ts";
import { windowNoise } from "./window-noise.ts";

export interface ObservationInput {
  observation: Observation;
  window: number;
  options: ReductionOptions;
}

/** The memo's §4.3: from one window's samples to its path error and amplitude. Throws InputError if it is unusable. */
export function reduceWindow({ observation: recorded, window, options }: ObservationInput): WindowReduction {
  const observation = flagByHand(recorded, window, options);
  const setup = setUp(observation, options);
  const measurement = measureBeam(observation, setup);
  const { optics, beamRad } = setup;
  const { frequencyGHz } = observation;
  const { image, gains } = measurement;
  const beam = step(beamWithout, gains.phasesRad, image);
  const diffractionRemoved = removesDiffraction(optics.dish, frequencyGHz, options.removeDiffraction);
  const maps = step(
    mapAperture,
    optics,
    frequencyGHz,
    image,
    beam,
    mapAxisM(optics, pointsAcross(image)),
    diffractionRemoved,
  );
  const gapErrors = step(samplingErrors, image);
  const noise = step(windowNoise, measurement, gapErrors);
  const findings = step(checkWindow, setup, measurement, gapErrors);

  return {
    window,
    frequencyGHz,
    beam,
    beamRad,
    ...maps,
    noise,
    pathNoiseUm: (pathUmPerRad(frequencyGHz) * Math.sqrt(noise.thermalPower / 2)) / maps.level,
    selfCalibration: { errors: gains.errors, constraints: gains.constraints, removedRad: gains.removedRad },
    diffractionRemoved,
    references: windowReferences(measurement),
    centralPointings: centralPointings(measurement),
    scan: step(summariseScan, observation, optics, measurement),
    scanPath: step(scanPath, recorded, observation, measurement),
    findings: [...observation.findings, ...findings],
  };
}

function measureBeam(observation: Observation, setup: Setup): Measurement {
  const { optics, options, beamRad, refuse } = setup;
  refuse.ifEmpty();
  const recorded = integrate(observation, 1 / beamRad);
  step(refuse.ifOutOfScale, recorded);
  step(refuse.ifSorted, recorded);
  const extent = fieldExtent(optics, observation.frequencyGHz, quantile(lengths(recorded.u, recorded.v), 0.8));
  const lag = setup.isCalibrated
    ? 0
    : step(solveLag, recorded, (trial) => step(calibrate, trial, setup).samples, extent);
  const scan = withLag(recorded, lag);
  const places = step(findGrid, scan) ?? null;

  const solveAndFlag = (calibration: Calibration, samples: BeamSamples, start?: Image): Flagged => {
    const solve = (own: BeamSamples, earlier?: Image): Image =>
      imageBeam(
        { samples: own, places, extent, noiseVariance: calibration.noiseVariance },
        refuse.ifUncovered,
        earlier,
      );
    return flagSamples(solve(samples, start), calibration.visits.members, expectedGainVariance(calibration), solve);
  };
  let calibration = step(calibrate, scan, setup);
  let flagged = solveAndFlag(calibration, calibration.samples);
  // Visits that pass the source at different places need the beam's own shape there.
  if (areScattered(calibration.visits)) {
    calibration = step(calibrate, scan, setup, flagged.image.model);
    flagged = solveAndFlag(calibration, calibration.samples, flagged.image);
  }
  let gains = step(selfCalibrate, flagged.image, calibration, scan.time, options.selfCalibrate ?? true);
  const { gainRange } = gains;
  if (gainRange) {
    flagged = solveAndFlag(calibration, withoutGainRange(calibration.samples, gainRange), flagged.image);
    gains = step(selfCalibrate, flagged.image, calibration, scan.time, options.selfCalibrate ?? true);
  }
  return { ...flagged, scan, lag, beamRad, calibration, gains, gainRange };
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
