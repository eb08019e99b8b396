import { type Calibration, calibrate } from "../calibration/calibrate.ts";
import { withoutGainRange } from "../calibration/gain-ranges.ts";
import { type Integrations, integrate } from "../calibration/integrations.ts";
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
import { type Image, type ImagingInput, imageBeam } from "../imaging/image-beam.ts";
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
  const { optics, beamRad, frequencyGHz } = setup;
  const integrations = integrateUsable(observation, setup);
  const positions = solvePositions(integrations, setup);
  const calibrated = calibrateAndFlag(positions, setup);
  const measurement = solveGains(calibrated, positions, setup);
  const { image, gains } = measurement;
  const beam = step(beamWithout, gains.phasesRad, image);
  const axisM = mapAxisM(optics, pointsAcross(image));
  const diffractionRemoved = removesDiffraction(optics.dish, frequencyGHz, options.removeDiffraction);
  const maps = step(mapAperture, optics, frequencyGHz, image, beam, axisM, diffractionRemoved);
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

function integrateUsable(observation: Observation, { beamRad, refuse }: Setup): Integrations {
  refuse.ifEmpty();
  const integrations = integrate(observation, 1 / beamRad);
  step(refuse.ifOutOfScale, integrations);
  step(refuse.ifSorted, integrations);
  return integrations;
}

/** Where the data belong, and where the field that gave them can lie. */
type Positions = Pick<Measurement, "scan" | "lag"> & Pick<ImagingInput, "places" | "extent">;
type Calibrated = Flagged & { calibration: Calibration };

function solvePositions(recorded: Integrations, setup: Setup): Positions {
  const extent = fieldExtent(setup.optics, setup.frequencyGHz, quantile(lengths(recorded.u, recorded.v), 0.8));
  const samplesOf = (trial: Integrations): BeamSamples => step(calibrate, trial, setup).samples;
  const lag = setup.isCalibrated ? 0 : step(solveLag, recorded, samplesOf, extent);
  const scan = withLag(recorded, lag);
  return { scan, lag, extent, places: step(findGrid, scan) ?? null };
}

function calibrateAndFlag(positions: Positions, setup: Setup): Calibrated {
  const first = imageAndFlag(step(calibrate, positions.scan, setup), positions, setup);
  if (!areScattered(first.calibration.visits)) return first;
  // Visits that pass the source at different places need the beam's own shape there.
  return imageAndFlag(step(calibrate, positions.scan, setup, first.image.model), positions, setup, first.image);
}

function imageAndFlag(
  calibration: Calibration,
  { places, extent }: Positions,
  { refuse }: Setup,
  start?: Image,
): Calibrated {
  const { noiseVariance, visits } = calibration;
  const solve = (samples: BeamSamples, earlier?: Image): Image =>
    imageBeam({ samples, places, extent, noiseVariance }, refuse.ifUncovered, earlier);
  const image = solve(calibration.samples, start);
  return { ...flagSamples(image, visits.members, expectedGainVariance(calibration), solve), calibration };
}

/** Self-calibration. If that finds a second gain range, the samples are flagged and solved again without it. */
function solveGains(first: Calibrated, positions: Positions, setup: Setup): Measurement {
  const { scan, lag } = positions;
  const solve = (own: Calibrated): Measurement => {
    const gains = step(selfCalibrate, own.image, own.calibration, scan.time, setup.options.selfCalibrate ?? true);
    return { ...own, gains, scan, lag, beamRad: setup.beamRad };
  };
  const measurement = solve(first);
  const { gainRange } = measurement.gains;
  if (!gainRange) return measurement;
  const calibration = { ...first.calibration, samples: withoutGainRange(first.calibration.samples, gainRange) };
  return { ...solve(imageAndFlag(calibration, positions, setup, first.image)), gainRange };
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
