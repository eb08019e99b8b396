import type { Calibration, CalibrationInput } from "../calibration/calibrate.ts";
import type { GainRange } from "../calibration/gain-ranges.ts";
import type { Integrations } from "../calibration/integrations.ts";
import { type Refusals, refuseUnusable } from "../calibration/refusals.ts";
import type { SelfCalibration } from "../calibration/self-calibrate.ts";
import type { Flagged } from "../flagging/flag-samples.ts";
import type { Observation } from "../formats/observation.ts";
import { toWavelengthM, toWavenumberPerM } from "../numerics/units.ts";
import type { ReductionOptions } from "../settings.ts";
import { resolveDish } from "../telescope/built-in.ts";
import { parallax } from "../telescope/near-field.ts";
import { type Optics, opticsOf } from "../telescope/optics.ts";

/** What a window's steps need to know of the dish and the scan before they start. */
export interface Setup extends CalibrationInput {
  optics: Optics;
  frequencyGHz: number;
  refuse: Refusals;
}

/** One window's samples, calibrated and flagged, and the field that fits them. */
export interface Measurement extends Flagged {
  /** At the positions that the data belong to. */
  scan: Integrations;
  /** In the scan's unit of time. */
  lag: number;
  /** The angle of one beam, as the dish turns. */
  beamRad: number;
  calibration: Calibration;
  gains: SelfCalibration;
  /** A step in the gain with amplitude, which was removed. */
  gainRange?: GainRange;
}

export function setUp(observation: Observation, options: ReductionOptions): Setup {
  const { antenna, frequencyGHz, calibrated: isCalibrated, reading } = observation;
  const optics = opticsOf(resolveDish(antenna, options.dish), options);
  const widening = parallax(optics);
  const axisDelayM = observation.axisDelayRemoved ? 0 : (observation.axisDelayM ?? optics.dish.axisToApertureM);
  return {
    optics,
    options,
    frequencyGHz,
    isCalibrated,
    file: reading.files[0],
    beamRad: toWavelengthM(frequencyGHz) / optics.widthM / widening,
    axisDelayRad: toWavenumberPerM(frequencyGHz) * axisDelayM * widening,
    refuse: refuseUnusable(observation, optics),
  };
}
