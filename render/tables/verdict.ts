import { DEFAULT_SCIENCE_FREQUENCY_GHZ } from "../../core/advice/focus-constants.ts";
import type { FocusRecommendation } from "../../core/results/focus-recommendation.ts";
import type { Verdict } from "../../core/results/verdict.ts";

/** Not core's own list, whose module would bring zod into the browser. */
export const AXES = ["x", "y", "z"] as const;

export const VERDICT_WORDS: Record<Verdict["action"], string> = {
  adjust: "Adjust",
  optional: "Optional",
  leave: "Leave",
  superseded: "Superseded",
  untrusted: "Not trusted",
  "sign-reversed": "Sign reversed",
};

export const MAP_DOUBTED = "Map not trusted";

/** The action is of the focus alone, so a view that gives it must say this beside it. */
export function isOnlyMapDoubted(verdict: Verdict | null): boolean {
  return verdict?.surfaceTrusted === false && verdict.action !== "untrusted" && verdict.action !== "sign-reversed";
}

/** The summary, for where it follows its verdict and "Optional" would stand twice. */
export function summaryAfterVerdict({ summary }: FocusRecommendation): string {
  return summary.replace(/^Optional: (.)/, (_, first: string) => first.toUpperCase());
}

/** Millimetre dishes are measured at 3 mm and used at 1.3 mm. Beyond that, the default may not suit the dish at all. */
const MAX_FREQUENCY_RATIO = 3;

export interface JudgedScan {
  frequencyGHz: number;
  focus: FocusRecommendation;
}

/** Where the default science frequency is far above a scan's, says so, and that `setting` changes it. */
export function defaultFrequencyNote(scans: JudgedScan[], setting: string): string | undefined {
  const scan = scans.find(
    ({ frequencyGHz, focus: { scienceFrequencyGHz, trusted } }) =>
      trusted &&
      scienceFrequencyGHz === DEFAULT_SCIENCE_FREQUENCY_GHZ &&
      scienceFrequencyGHz > MAX_FREQUENCY_RATIO * frequencyGHz,
  );
  return (
    scan &&
    `Gains and actions are judged at ${DEFAULT_SCIENCE_FREQUENCY_GHZ} GHz, the default, but the scan was made at ${Number(scan.frequencyGHz.toPrecision(3))} GHz. If the dish is not used that high, give its highest frequency with ${setting}. The corrections stay the same.`
  );
}

/** Gravity moves the best focus, so a position never goes without its elevation. */
export function positionNotes({ bestPositionMm, elevationDeg }: FocusRecommendation): string[] {
  const where =
    typeof elevationDeg === "number"
      ? `an elevation of ${elevationDeg.toFixed(1)}°`
      : "the scan’s elevation, which is not known";
  return bestPositionMm ? [`The best position is for ${where}.`] : [];
}
