import type { CombinedMaps } from "../core/campaign/combine-maps.ts";
import { InputError } from "../core/input-error.ts";
import { exportLayer } from "./export-layer.ts";
import type { Exported } from "./exported.ts";
import type { MapOptions } from "./figure/map-figure.ts";
import type { RoundsSubject } from "./figure/rounds-figure.ts";
import { apertureLayer } from "./layer/select-layer.ts";
import type { FigureOptions } from "./layer/subject.ts";
import type { FigureFormat, MapFormat } from "./map-kinds.ts";

type ScatterRequest = Pick<CombinedMaps, "reduction" | "scatterUm"> &
  FigureOptions &
  MapOptions & { format: MapFormat };

/** How far an antenna's maps disagree. */
export function exportScatter(request: ScatterRequest): Promise<Exported> {
  const { reduction, scatterUm, format, label, title, rangeUm, outlines, bare } = request;
  if (!scatterUm)
    throw new InputError("The fit passes through every map, so it takes one more to show how they disagree.");
  const subject = { result: reduction.result, label, title };
  return exportLayer(format, {
    layer: apertureLayer("scatter", scatterUm),
    subject,
    rmsUm: null,
    rangeUm,
    outlines,
    bare,
  });
}

export async function exportRounds(request: RoundsSubject & { format: FigureFormat }): Promise<Exported> {
  const { exportFigure, roundsFigure } = await import("./figure/index.ts");
  return exportFigure(roundsFigure(request), request.format);
}
