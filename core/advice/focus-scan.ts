import { applied, inverse } from "../numerics/three-vectors.ts";
import type { AntennaResult } from "../results/antenna-result.ts";
import type { ActuatorName } from "../results/focus-recommendation.ts";
import { type Axis, perAxis, type Xyz } from "../results/vectors.ts";
import type { ReductionOptions } from "../settings.ts";
import { opticsOf } from "../telescope/optics.ts";
import type { Dish } from "../telescope/schema.ts";
import { type ActuatorAxes, mmPerUnitOf, toMoveMm } from "./actuator-moves.ts";

/** The settings that reverse a sign. */
export const SIGN_SETTINGS = ["flipAzimuth", "flipElevation", "conjugate"] as const;
export type SignSetting = (typeof SIGN_SETTINGS)[number];

/** What one scan says about the focus. */
export interface FocusScan {
  runId: string;
  trusted: boolean;
  elevationDeg: number | null;
  secondaryOffsetMm: Xyz;
  uncertaintyMm: Xyz;
  repeatabilityMm: Xyz;
  options: Pick<ReductionOptions, "secondaryPositionMm" | "transmitter" | SignSetting>;
  actuators?: ActuatorAxes;
  isOffset?: boolean;
}

const TILTS = { x: "tiltYArcmin", y: "tiltXArcmin", z: "zMm" } as const;

function actuatorsOf(dish: Dish): ActuatorAxes | undefined {
  const mmPerUnit = dish.actuators && opticsOf(dish).mmPerUnit;
  const nameOf = (axis: Axis): ActuatorName => (dish.actuators?.pivotM ? TILTS[axis] : `${axis}Mm`);
  return mmPerUnit && perAxis((axis) => ({ name: nameOf(axis), mmPerUnit: mmPerUnit[axis] }));
}

/** No offset is known better than this, however low the noise: a finite map leaves errors of its own. */
export const MIN_SIGMA_MM = 0.01;

export function focusScanOf(result: AntennaResult, runId = ""): FocusScan {
  const { quality, elevationDeg = null, secondaryOffsetMm, uncertainty, options = {} } = result;
  const { secondaryOffsetMm: uncertaintyMm, repeatabilityMm } = uncertainty;
  const { trusted } = quality;
  return {
    runId,
    trusted,
    elevationDeg,
    secondaryOffsetMm,
    uncertaintyMm,
    repeatabilityMm,
    options: focusOptions(options),
    actuators: actuatorsOf(result.dish),
    isOffset: Boolean(result.dish.apertureOffsetM),
  };
}

/** The options that say what an offset means. */
export function focusOptions(options: FocusScan["options"]): FocusScan["options"] {
  const { secondaryPositionMm, transmitter, flipAzimuth, flipElevation, conjugate } = options;
  return { secondaryPositionMm, transmitter, flipAzimuth, flipElevation, conjugate };
}

export function refocusMoveMm({ options: { transmitter } }: FocusScan): Xyz {
  return { x: 0, y: transmitter?.refocusYMm ?? 0, z: transmitter?.refocusMm ?? 0 };
}

/**
 * Where the mirror stood, measured from the best focus for a distant source. An offset has the stated refocus taken
 * out, so it changes with `refocusMm` even when the mirror stands still; their sum does not.
 */
export function displacementMm(scan: FocusScan): Xyz {
  return perAxis((axis) => scan.secondaryOffsetMm[axis] + refocusMoveMm(scan)[axis]);
}

/** Where the control system had the mirror, in the dish's axes. Three lengths cannot place a mirror that tilts. */
export function positionMm({ options: { secondaryPositionMm }, actuators }: FocusScan): Xyz | undefined {
  if (!secondaryPositionMm || !actuators) return secondaryPositionMm;
  const { x: xMm, y: yMm, z: zMm } = secondaryPositionMm;
  return toMoveMm(actuators, { xMm, yMm, zMm });
}

/** best = position − offset − refocus, in the control system's axes */
export function bestPosition(scan: FocusScan): Xyz | null {
  const fromMm = positionMm(scan);
  if (!fromMm) return null;
  const bestMm = perAxis((axis) => fromMm[axis] - displacementMm(scan)[axis]);
  return scan.actuators ? applied(inverse(mmPerUnitOf(scan.actuators)), bestMm) : bestMm;
}

/** A move, as a finding's numbers. */
export function moveNumbers({ x, y, z }: Xyz): { xMm: number; yMm: number; zMm: number } {
  return { xMm: x, yMm: y, zMm: z };
}
