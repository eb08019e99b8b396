import { type Exported, exportedText } from "../exported.ts";
import { LAYER_STYLES, type Layer } from "../layer/layer.ts";
import { rounded } from "./csv.ts";

export function layerJson({ kind, x, y, values, missing }: Layer): Exported {
  const { farField, unit, decimals } = LAYER_STYLES[kind];
  const rows = y.map((_, row) => x.map((_, column) => rounded(values[row * x.length + column], decimals)));
  const axes = farField ? { xArcmin: x, yArcmin: y, missingArcmin: missing } : { xM: x, yM: y };
  return exportedText(JSON.stringify({ unit: unit || "relative", ...axes, values: rows }), "application/json");
}
