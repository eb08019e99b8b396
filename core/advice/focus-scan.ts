import type { AntennaResult } from "../results/antenna-result.ts";
import { perAxis, type Xyz } from "../results/vectors.ts";
import type { ReductionOptions } from "../settings.ts";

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
  };
}

/** The options that say what an offset means. */
export function focusOptions(options: FocusScan["options"]): FocusScan["options"] {
  const { secondaryPositionMm, transmitter, flipAzimuth, flipElevation, conjugate } = options;
  return { secondaryPositionMm, transmitter, flipAzimuth, flipElevation, conjugate };
}

export function refocusOf({ options }: FocusScan): number {
  return options.transmitter?.refocusMm ?? 0;
}

/**
 * Where the mirror stood, measured from the best focus for a distant source. An offset has the stated refocus taken
 * out, so it changes with `refocusMm` even when the mirror stands still; their sum does not.
 */
export function displacementMm(scan: FocusScan): Xyz {
  return { ...scan.secondaryOffsetMm, z: scan.secondaryOffsetMm.z + refocusOf(scan) };
}

/** best = position − offset − refocus */
export function bestPosition(scan: FocusScan): Xyz | null {
  const positionMm = scan.options.secondaryPositionMm;
  return positionMm ? perAxis((axis) => positionMm[axis] - displacementMm(scan)[axis]) : null;
}

/** A move, as a finding's numbers. */
export function moveNumbers({ x, y, z }: Xyz): { xMm: number; yMm: number; zMm: number } {
  return { xMm: x, yMm: y, zMm: z };
}
