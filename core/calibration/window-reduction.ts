import type { AntennaId } from "../antenna-id.ts";
import type { Finding } from "../findings/finding.ts";
import type { ExclusionCause } from "../findings/reduction-messages.ts";
import type { Directions } from "../imaging/beam-samples.ts";
import type { Beam } from "../imaging/beam-to-map.ts";
import type { ApertureMaps } from "../imaging/map-aperture.ts";
import type { CentralPointings, ScanPath } from "../results/reduction.ts";
import type { ScanSummary } from "../results/scan-summary.ts";
import type { SelfCalibration } from "./self-calibrate.ts";

export type WindowReference =
  { reference: AntennaId; share: number; excessVariance: number } | { reference: AntennaId; cause: ExclusionCause };

/** The places of the largest errors of a kind, with the variance of each, and the power of all the others. */
export interface LocalErrors extends Directions {
  variance: Float64Array;
  restPower: number;
}

/** Errors that are independent from cell to cell, as powers in the beam's units summed over all cells. */
export interface WindowNoise {
  thermalPower: number;
  /** Its relative uncertainty. */
  thermalPowerError: number;
  /** The same, if every cell were as noisy as those near the peak. Those set the focus. */
  centralThermalPower: number;
  /** The gain errors of the faint samples. All windows share them, and the three that follow. */
  sharedPower: number;
  /** Whatever else the residuals hold. */
  unexplainedPower: number;
  /** What gaps or sparse sampling leave uncertain, and the steps in gain that came at unknown times. */
  gaps: LocalErrors;
  gainSteps: LocalErrors;
}

/** What one window hands to the combining step. Plain data, so that it can be stored. */
export interface WindowReduction extends ApertureMaps {
  window: number;
  frequencyGHz: number;
  /** The references' average, with the axis delay removed and missing cells solved for. */
  beam: Beam;
  /** The angle of one unit of the beam's grid. */
  beamRad: number;
  noise: WindowNoise;
  /** The thermal noise of the path where the amplitude is 1. */
  pathNoiseUm: number;
  selfCalibration: Pick<SelfCalibration, "errors" | "constraints" | "removedRad">;
  diffractionRemoved: boolean;
  references: WindowReference[];
  centralPointings: CentralPointings[];
  scan: ScanSummary;
  scanPath: ScanPath;
  findings: Finding[];
}
