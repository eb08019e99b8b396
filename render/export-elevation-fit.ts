import type { ElevationFit } from "../core/results/elevation-fit.ts";
import { AXES } from "../core/results/vectors.ts";
import { csv, rounded } from "./data/csv.ts";
import type { Exported } from "./exported.ts";
import type { ElevationSubject } from "./figure/elevation-figure.ts";
import type { FigureFormat } from "./map-kinds.ts";

function lookUpTable({ quantity, table }: ElevationFit): Exported {
  const perAxis = (name: string): string[] => AXES.map((axis) => name.replace(/Mm$/, `${axis.toUpperCase()}Mm`));
  return csv(
    ["elevationDeg", ...perAxis(quantity), ...perAxis("uncertaintyMm"), "extrapolated"],
    table.map(({ elevationDeg, valueMm, uncertaintyMm, extrapolated }) => [
      elevationDeg,
      ...[valueMm, uncertaintyMm].flatMap((mm) => AXES.map((axis) => rounded(mm[axis], 4))),
      extrapolated,
    ]),
  );
}

/** Focus against elevation, as a look-up table or a plot. */
export async function exportElevationFit(
  request: ElevationSubject & { format: "csv" | FigureFormat },
): Promise<Exported> {
  if (request.format === "csv") return lookUpTable(request.fit);
  const { exportFigure, elevationFigure } = await import("./figure/index.ts");
  return exportFigure(elevationFigure(request), request.format);
}
