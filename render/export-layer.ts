import { layerCsv } from "./data/layer-csv.ts";
import { layerFits } from "./data/layer-fits.ts";
import { layerJson } from "./data/layer-json.ts";
import type { Exported } from "./exported.ts";
import type { MapFigure } from "./figure/map-figure.ts";
import type { MapFormat } from "./map-kinds.ts";

export async function exportLayer(format: MapFormat, figure: MapFigure): Promise<Exported> {
  if (format === "json") return layerJson(figure.layer);
  if (format === "csv") return layerCsv(figure.layer);
  if (format === "fits") return layerFits(figure.layer, figure.subject);
  const { drawMap } = await import("./figure/index.ts");
  return drawMap(figure, format);
}
