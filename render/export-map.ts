import type { AntennaReduction } from "../core/results/reduction.ts";
import { exportLayer } from "./export-layer.ts";
import type { Exported } from "./exported.ts";
import { selectLayer, selectWindow } from "./layer/select-layer.ts";
import type { MapFormat, MapKind } from "./map-kinds.ts";

interface MapRequest {
  reduction: AntennaReduction;
  kind: MapKind;
  format: MapFormat;
  /** Without it, the map of all windows combined. InputError if that window was not used. */
  window?: number;
  label?: string | null;
  /** The end of a PNG's colour scale, for maps in µm. */
  rangeUm?: number;
}

export async function exportMap({ reduction, kind, format, window, label, rangeUm }: MapRequest): Promise<Exported> {
  const { result } = reduction;
  const view = window === undefined ? undefined : selectWindow(reduction, window);
  const surfaceRmsUm = view ? result.windows.find((w) => w.window === window)?.surfaceRmsUm : result.surfaceRmsUm.final;
  return exportLayer(format, {
    layer: selectLayer((view ?? reduction).maps, kind),
    subject: { result, window: view, label },
    rmsUm: kind === "surface" ? surfaceRmsUm : null,
    rangeUm,
  });
}
