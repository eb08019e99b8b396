import type { Xy } from "../../core/results/vectors.ts";
import type { Layer, LayerKind } from "../../render/layer/layer.ts";

type MapJson = { values: (number | null)[][] } & (
  | { xM: number[]; yM: number[] }
  | { xArcmin: number[]; yArcmin: number[]; missingArcmin: Xy[] }
);

export async function readLayer(kind: LayerKind, response: Response): Promise<Layer> {
  const json: MapJson = await response.json();
  const values = Float32Array.from(json.values.flat(), (value) => value ?? Number.NaN);
  if ("xM" in json) return { kind, x: json.xM, y: json.yM, values, missing: [] };
  return { kind, x: json.xArcmin, y: json.yArcmin, values, missing: json.missingArcmin };
}
