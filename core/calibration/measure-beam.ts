import type { Observation } from "../formats/observation.ts";
import { fieldExtent } from "../imaging/beam-to-map.ts";
import { findGrid } from "../imaging/find-grid.ts";
import { type Image, imageBeam } from "../imaging/image-beam.ts";
import { lengths } from "../numerics/arrays.ts";
import { withScratch } from "../numerics/scratch.ts";
import { quantile } from "../numerics/statistics.ts";
import { toWavelengthM, toWavenumberPerM } from "../numerics/units.ts";
import type { ReductionOptions } from "../settings.ts";
import { parallax } from "../telescope/near-field.ts";
import type { Optics } from "../telescope/optics.ts";
import { type Calibration, calibrate } from "./calibrate.ts";
import { type Integrations, integrate } from "./integrations.ts";
import { solveLag, withLag } from "./lag.ts";
import { refuseUnusable } from "./refusals.ts";
import { expectedGainVariance } from "./self-calibrate.ts";
import { areScattered } from "./visits.ts";

/** One window's samples, calibrated, and the field that fits them. */
export interface Measurement {
  /** At the positions that the data belong to. */
  scan: Integrations;
  /** In the scan's unit of time. */
  lag: number;
  /** The angle of one beam, as the dish turns. */
  beamRad: number;
  calibration: Calibration;
  image: Image;
}

export function measureBeam(observation: Observation, optics: Optics, options: ReductionOptions): Measurement {
  const { frequencyGHz, calibrated: isCalibrated } = observation;
  const widening = parallax(optics);
  const beamRad = toWavelengthM(frequencyGHz) / optics.widthM / widening;
  const refuse = refuseUnusable(observation, optics);
  refuse.ifEmpty();
  const recorded = integrate(observation, 1 / beamRad);
  withScratch(() => refuse.ifOutOfScale(recorded));
  withScratch(() => refuse.ifSorted(recorded));

  const axisDelayRad = observation.axisDelayRemoved
    ? 0
    : toWavenumberPerM(frequencyGHz) * (observation.axisDelayM ?? optics.dish.axisToApertureM) * widening;
  const input = { file: observation.reading.files[0], options, isCalibrated, axisDelayRad, beamRad };
  const extent = fieldExtent(optics, frequencyGHz, quantile(lengths(recorded.u, recorded.v), 0.8));
  const lag = isCalibrated
    ? 0
    : withScratch(() => solveLag(recorded, (trial) => calibrate(trial, input).samples, extent));
  const scan = withLag(recorded, lag);
  const places = withScratch(() => findGrid(scan)) ?? null;

  const imageOf = (calibration: Calibration, start?: Float64Array): Image => {
    const { samples, noiseVariance, zeros } = calibration;
    const gainVariance = expectedGainVariance(calibration);
    return imageBeam({ samples, places, extent, noiseVariance, gainVariance, zeros }, refuse.ifUncovered, start);
  };
  const first = calibrate(scan, input);
  if (!areScattered(first.visits)) return { scan, lag, beamRad, calibration: first, image: imageOf(first) };

  // Visits that pass the source at different places need the beam's own shape there.
  const [model, field] = withScratch(() => {
    const rough = imageOf(first);
    return [rough.model, rough.field];
  });
  const calibration = calibrate(scan, input, model);
  return { scan, lag, beamRad, calibration, image: imageOf(calibration, field) };
}
