import { AXES } from "../../core/results/vectors.ts";
import type { AntennaFocus } from "../../functions/api/schemas/history.ts";
import { counted, fixed, millimetres, signed } from "../../render/format.ts";
import { axesWithErrors, entry, table } from "./layout.ts";

export type FittedAntenna = AntennaFocus & { status: "done" };

export function elevationText(fit: FittedAntenna): string[] {
  const { antenna, coefficients, points, elevationDeg, uncertaintyMm } = fit;
  const quantity = fit.bestPositionMm ? "Best position" : "Correction";
  const valueMm = fit.bestPositionMm ?? fit.correctionMm;
  const where = elevationDeg === null ? "" : ` at ${fixed(elevationDeg, 1)}° elevation`;
  const terms = AXES.map((axis) => [
    axis,
    ...(["constant", "sin", "cos"] as const).map((name) => {
      const term = coefficients[axis][name];
      return term ? millimetres(term.valueMm, term.uncertaintyMm) : "not fitted";
    }),
  ]);
  const runs = points.map((point) => [
    point.runId,
    fixed(point.elevationDeg, 1),
    ...AXES.map((axis) => signed(point.valueMm[axis], 2)),
  ]);
  return [
    `Antenna ${antenna} (${counted(points.length, "run")})`,
    "",
    ...entry(quantity, ...(valueMm ? [`${axesWithErrors(valueMm, uncertaintyMm)}${where}`] : [])),
    "",
    `  ${quantity} = a + b sin E + c cos E, at elevation E:`,
    ...table("lrrr", [["Axis", "a (mm)", "b (mm)", "c (mm)"], ...terms]),
    "",
    ...table("lrrrr", [["Run", "Elevation (°)", ...AXES.map((axis) => `${axis} (mm)`)], ...runs]),
    ...(fit.warnings.length > 0 ? [""] : []),
    ...fit.warnings.flatMap((warning) => entry("Warning", warning)),
  ];
}
