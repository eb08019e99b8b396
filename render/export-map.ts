import type { AntennaReduction } from "../core/results/reduction.ts";
import { exportLayer } from "./export-layer.ts";
import type { Exported } from "./exported.ts";
import type { MapOptions } from "./figure/map-figure.ts";
import { selectLayer, selectWindow } from "./layer/select-layer.ts";
import type { FigureOptions } from "./layer/subject.ts";
import type { MapFormat, MapKind } from "./map-kinds.ts";

interface MapRequest extends FigureOptions, MapOptions {
  reduction: AntennaReduction;
  kind: MapKind;
  format: MapFormat;
  /** Without it, the map of all windows combined. InputError if that window was not used. */
  window?: number;
}

export async function exportMap(request: MapRequest): Promise<Exported> {
  const { reduction, kind, format, window, label, observedAt, title, ...options } = request;
  const { result } = reduction;
  const view = window === undefined ? undefined : selectWindow(reduction, window);
  const surfaceRmsUm = view ? result.windows.find((w) => w.window === window)?.surfaceRmsUm : result.surfaceRmsUm.final;
  return exportLayer(format, {
    ...options,
    layer: selectLayer((view ?? reduction).maps, kind),
    subject: { result, window: view, label, observedAt, title },
    rmsUm: kind === "surface" ? surfaceRmsUm : null,
  });
}
