import type { Comparison } from "../../core/results/comparison.ts";
import { AXES } from "../../core/results/vectors.ts";
import { fixed, plusMinus, signed } from "../../render/format.ts";
import { entry, regionSentences } from "./layout.ts";

export function comparisonText(change: Comparison & { antenna: number }): string[] {
  const focus = AXES.map(
    (axis) => `${axis} ${plusMinus(change.focusChangeMm[axis], change.focusChangeUncertaintyMm[axis], 2)}`,
  );
  const { x, y } = change.pointingChangeArcmin;
  const expected = `noise accounts for ${fixed(change.expectedDifferenceRmsUm, 1)} µm`;
  return [
    `Antenna ${change.antenna} (resolution ${fixed(change.resolutionM, 2)} m)`,
    "",
    ...entry("Secondary moved", `${focus.join(", ")} mm (+z is away from the primary)`),
    ...entry("Pointing moved", `x ${signed(x, 3)}, y ${signed(y, 3)} arcmin`),
    ...entry("Surface RMS", `changed by ${signed(change.surfaceRmsChangeUm, 1)} µm`),
    ...entry("Difference map", `RMS ${fixed(change.differenceRmsUm, 1)} µm; ${expected}`),
    ...entry("Noise per map", `${fixed(change.noisePerMapUm, 1)} µm, if the dish did not change`),
    ...entry("Regions", ...regionSentences(change.regions, { high: "higher", low: "lower" })),
    ...change.warnings.flatMap((warning) => entry("Warning", warning)),
  ];
}
