import { movedPart } from "../../core/advice/focus-constants.ts";
import type { AntennaId } from "../../core/antenna-id.ts";
import type { Comparison } from "../../core/results/comparison.ts";
import type { Dish } from "../../core/telescope/schema.ts";
import { fixed, signed } from "../../render/format.ts";
import { axes, axesWithErrors, entry, regionSentences } from "./layout.ts";

export type Compared = Comparison & { antenna: AntennaId; status: "done"; optics: Dish["optics"] };

export function comparisonText(change: Compared): string[] {
  const { moveCheck } = change;
  const movedMm = axesWithErrors(change.focusChangeMm, change.focusChangeUncertaintyMm);
  const { x, y } = change.pointingChangeArcmin;
  const expected = `noise accounts for ${fixed(change.expectedDifferenceRmsUm, 1)} µm`;
  return [
    `Antenna ${change.antenna} (resolution ${fixed(change.resolutionM, 2)} m)`,
    "",
    ...entry(
      movedPart(change) === "feed" ? "Feed moved" : "Secondary moved",
      `${movedMm} (+z is away from the primary)`,
    ),
    ...(moveCheck ? entry("Known move", axes(moveCheck.knownMoveMm), moveCheck.summary) : []),
    ...entry("Pointing moved", `x ${signed(x, 3)}, y ${signed(y, 3)} arcmin`),
    ...entry("Surface RMS", `changed by ${signed(change.surfaceRmsChangeUm, 1)} µm`),
    ...entry("Difference map", `RMS ${fixed(change.differenceRmsUm, 1)} µm; ${expected}`),
    ...entry("Noise per map", `${fixed(change.noisePerMapUm, 1)} µm, if the dish did not change`),
    ...entry("Regions", ...regionSentences(change.regions, { high: "higher", low: "lower" })),
    ...change.warnings.flatMap((warning) => entry("Warning", warning)),
  ];
}
